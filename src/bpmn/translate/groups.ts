/** Which processes are checked as one: those that message flows or limits join. */
import { grouped } from '../../common/grouped.js';
import type { Limit, Process } from '../model.js';
import type { Channel } from './constructs/messages.js';
import { byId } from './graph/graph.js';
import type { Library } from './library.js';
import { nameOf, type Notes } from './notes.js';

export interface Group {
  processes: Process[];
  channels: Channel[];
  /** The limits that reach from one of the processes to another. */
  crossings: Limit[];
}

export function groupsOf(library: Library, notes: Notes): Group[] {
  const { messageFlows, limits } = library.model;
  const processes = library.model.processes.filter(({ nodes }) => nodes.length > 0);
  const owners = new Map(processes.flatMap((process) => library.nodesIn(process).map(({ id }) => [id, process])));
  const pools = new Set(processes.map(({ pool }) => pool?.id));

  const channels = messageFlows.toSorted(byId).flatMap((flow) => {
    const [sender, receiver] = [owners.get(flow.source), owners.get(flow.target)];
    if (sender && receiver) return [{ flow, sender, receiver }];
    if ([flow.source, flow.target].every((id) => owners.has(id) || pools.has(id))) {
      const message = `The message flow ${nameOf(flow)} has an end at the edge of a pool, so nobody is taken to wait for it. Connect it to a task or an event.`;
      notes.report('messages-unpaired', message, flow);
    }
    return [];
  });

  const called = new Set(processes.flatMap((process) => library.reach(process).slice(1)));
  for (const { flow, receiver } of channels.filter(({ receiver }) => called.has(receiver))) {
    const message = `Where ${nameOf(receiver)} is called, it is not taken to wait for the message flow ${nameOf(flow)}. Give the receiver a range that includes the wait.`;
    notes.report('messages-unpaired', message, flow);
  }

  for (const process of processes) owners.set(process.id, process);
  const crossings = limits.flatMap((limit) => {
    const [from, to] = [owners.get(limit.from), owners.get(limit.to)];
    if (!from || !to || from === to) return [];
    const isCalled = processes.some((process) => [from, to].every((end) => library.reach(process).includes(end)));
    return isCalled ? [] : [{ limit, from, to }];
  });

  const leaders = new Map<Process, Process>();
  const leaderOf = (process: Process): Process => {
    while (leaders.has(process)) process = leaders.get(process)!;
    return process;
  };
  const unite = (a: Process, b: Process): void => {
    if (leaderOf(a) !== leaderOf(b)) leaders.set(leaderOf(a), leaderOf(b));
  };
  for (const { sender, receiver } of channels) unite(sender, receiver);
  for (const { from, to } of crossings) unite(from, to);
  return [...grouped(processes, leaderOf)].map(([leader, members]) => ({
    processes: members.sort(byId),
    channels: channels.filter(({ sender }) => leaderOf(sender) === leader),
    crossings: crossings.filter(({ from }) => leaderOf(from) === leader).map(({ limit }) => limit),
  }));
}
