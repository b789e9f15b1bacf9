/** Finds the processes that have to be checked as one, because message flows, limits or a `when` join them. */
import { grouped } from '../../common/grouped.js';
import type { Limit, Process } from '../model.js';
import { quotedName, type DiagnosticSet } from './diagnostic-set.js';
import type { Channel } from './flows/message-pairing.js';
import { compareIds } from './graph/graph.js';
import type { ModelLookup } from './model-lookup.js';

export interface ProcessGroup {
  processes: Process[];
  channels: Channel[];
  /** The limits that reach from one of the processes to another. */
  crossings: Limit[];
}

/** By the id of a node, the process that it is drawn in. */
type Owners = ReadonlyMap<string, Process>;

interface Crossing {
  limit: Limit;
  from: Process;
  to: Process;
}

export function groupsOf(lookup: ModelLookup, diagnostics: DiagnosticSet): ProcessGroup[] {
  const processes = lookup.model.processes.filter(({ nodes }) => nodes.length > 0);
  const owners = new Map<string, Process>();
  for (const process of processes) for (const { id } of lookup.nodesIn(process)) owners.set(id, process);
  const channels = channelsOf(lookup, processes, owners, diagnostics);
  reportCalledReceivers(lookup, processes, channels, diagnostics);
  const crossings = crossingsOf(lookup, processes, owners);

  const representativeOf = connectedComponents([
    ...channels.map(({ sender, receiver }) => [sender, receiver] as const),
    ...crossings.map(({ from, to }) => [from, to] as const),
    ...tiesOf(lookup, processes),
  ]);
  return [...grouped(processes, representativeOf)].map(([representative, members]) => ({
    processes: members.sort(compareIds),
    channels: channels.filter(({ sender }) => representativeOf(sender) === representative),
    crossings: crossings.filter(({ from }) => representativeOf(from) === representative).map(({ limit }) => limit),
  }));
}

/** The message flows that join two nodes. Those with an end at the edge of a pool are reported and left out. */
function channelsOf(
  { model }: ModelLookup,
  processes: Process[],
  owners: Owners,
  diagnostics: DiagnosticSet,
): Channel[] {
  const pools = new Set(processes.map(({ pool }) => pool?.id));
  return model.messageFlows.toSorted(compareIds).flatMap((flow) => {
    const [sender, receiver] = [owners.get(flow.source), owners.get(flow.target)];
    if (sender && receiver) return [{ flow, sender, receiver }];
    if ([flow.source, flow.target].every((id) => owners.has(id) || pools.has(id))) {
      const message = `The message flow ${quotedName(flow)} has an end at the edge of a pool, so nobody is taken to wait for it. Connect it to a task or an event.`;
      diagnostics.report('messages-unpaired', message, flow);
    }
    return [];
  });
}

function reportCalledReceivers(
  lookup: ModelLookup,
  processes: Process[],
  channels: Channel[],
  diagnostics: DiagnosticSet,
): void {
  const called = new Set(processes.flatMap((process) => lookup.withCalledProcesses(process).slice(1)));
  for (const { flow, receiver } of channels.filter(({ receiver }) => called.has(receiver))) {
    const message = `Where ${quotedName(receiver)} is called, it is not taken to wait for the message flow ${quotedName(flow)}. Give the receiver a range that includes the wait.`;
    diagnostics.report('messages-unpaired', message, flow);
  }
}

/** The limits between two processes, unless one process reaches both of them through calls. */
function crossingsOf(lookup: ModelLookup, processes: Process[], owners: Owners): Crossing[] {
  const processesById = new Map(processes.map((process) => [process.id, process]));
  return lookup.model.limits.flatMap((limit) => {
    const [from, to] = [limit.from, limit.to].map((id) => processesById.get(id) ?? owners.get(id));
    return from && to && areApart(lookup, processes, from, to) ? [{ limit, from, to }] : [];
  });
}

/** The pairs of processes of which the first has a flow whose `when` names a flow of the second. */
function tiesOf(lookup: ModelLookup, processes: Process[]): [Process, Process][] {
  const hasWhen = (process: Process): boolean => lookup.everythingIn(process).flows.some(({ when }) => when);
  if (processes.length < 2 || !processes.some(hasWhen)) return [];
  const flows = processes.flatMap((process) =>
    lookup.scopesIn(process).flatMap((scope) => scope.flows.map((flow) => ({ flow, process }))),
  );
  const owners = new Map(flows.map(({ flow, process }) => [flow.id, process]));
  return flows.flatMap(({ flow: { when = [] }, process }) =>
    when.flatMap(({ flow }): [Process, Process][] => {
      const other = owners.get(flow);
      return other && areApart(lookup, processes, process, other) ? [[process, other]] : [];
    }),
  );
}

/** Whether no process reaches both through calls. */
function areApart(lookup: ModelLookup, processes: Process[], a: Process, b: Process): boolean {
  const reachesBoth = (process: Process): boolean =>
    [a, b].every((end) => lookup.withCalledProcesses(process).includes(end));
  return a !== b && !processes.some(reachesBoth);
}

/** Union-find. The returned function gives the same representative for all processes that the pairs connect. */
function connectedComponents(pairs: (readonly [Process, Process])[]): (process: Process) => Process {
  const parents = new Map<Process, Process>();
  const rootOf = (process: Process): Process => {
    while (parents.has(process)) process = parents.get(process)!;
    return process;
  };
  for (const [a, b] of pairs) if (rootOf(a) !== rootOf(b)) parents.set(rootOf(a), rootOf(b));
  return rootOf;
}
