/** Finds gateways that seem to repeat the question of another, and suggests tying them together. */
import { entryOf } from '../../../common/entry-of.js';
import { grouped } from '../../../common/grouped.js';
import { quoted } from '../../../common/quoted.js';
import type { FlowNode, Process, Scope } from '../../model.js';
import { questionOf } from '../../same-answer.js';
import type { TranslationContext } from '../context.js';
import { quotedName, type DiagnosticSet } from '../diagnostic-set.js';
import type { Runs } from '../draft/bdd.js';
import type { Channel } from '../flows/message-pairing.js';
import { isGateway, reachedFrom, type Graph } from '../graph/graph.js';
import type { ModelLookup } from '../model-lookup.js';
import { variablesByNode } from '../variables/variable-tests.js';

/** A gateway is compared with at most this many earlier ones of its name or variable. */
const MAX_COMPARED = 20;

/** For the gateways of one unit that have the same name or variable, and that one run passes both. */
export function suggestWithinUnit(context: TranslationContext, processes: Process[]): void {
  const { bdd, trace, lookup, variables, diagnostics } = context;
  if (trace.choices.length < 2) return;
  const scopes = processes.map((process) => lookup.scopesIn(process));
  const splits = new Set(scopes.flat().flatMap((scope) => untiedSplitsIn(lookup, scope)));
  if (splits.size === 0) return;
  const tested = new Map(
    scopes.flatMap((own, process) => [...variablesByNode(own)].map(([id, names]) => [id, { process, names }] as const)),
  );
  const asked = new Map<string, { node: FlowNode; branches: { runs: Runs }[] }[]>();
  for (const { element, branches } of trace.choices) {
    const node = element as FlowNode;
    if (!isChoice(node)) continue;
    const { process, names = [] } = tested.get(node.id) ?? {};
    const question = questionOf(node);
    const topics = [
      ...names.map((name) => ({ key: `${process} ${name}`, why: bothTest(name) })),
      ...(question ? [{ key: `name ${question}`, why: SAME_NAME }] : []),
    ];
    for (const { key, why } of topics) {
      const earlier = entryOf(asked, key, () => []);
      const isPassedToo = (other: (typeof earlier)[number]): boolean =>
        other.node !== node && bdd.overlap(bdd.anyOf(other.branches), bdd.anyOf(branches));
      const isNew = splits.has(node) && !variables.tied.has(node) && !earlier.some((other) => other.node === node);
      const first = isNew ? earlier.slice(-MAX_COMPARED).findLast(isPassedToo) : undefined;
      if (first) suggest(diagnostics, node, first.node, why);
      earlier.push({ node, branches });
    }
  }
}

/** For pools that are checked apart: a gateway whose branches receive what those of another pool's gateway send. */
export function suggestAlongMessages(lookup: ModelLookup, channels: Channel[], diagnostics: DiagnosticSet): void {
  const sides = (process: Process): { node: FlowNode; branches: Set<string>[] }[] =>
    lookup.scopesIn(process).flatMap((scope) => {
      const graph = lookup.graphOf(scope);
      const choices = scope.nodes.filter((node) => isChoice(node) && graph.out.get(node)!.length > 1);
      return choices.map((node) => ({ node, branches: stepsOfBranches(graph, node) }));
    });
  for (const [receiver, incoming] of grouped(channels, (channel) => channel.receiver)) {
    const untied = new Set(lookup.scopesIn(receiver).flatMap((scope) => untiedSplitsIn(lookup, scope)));
    const senders = [...new Set(incoming.map(({ sender }) => sender))]
      .filter((pool) => pool !== receiver)
      .flatMap(sides);
    for (const { node, branches } of sides(receiver).filter(({ node }) => untied.has(node))) {
      const sends = incoming.filter(({ flow }) => branches.some((ids) => ids.has(flow.target)));
      const shared = senders.map((sender) => ({
        ...sender,
        count: sends.filter(({ flow }) => sender.branches.some((ids) => ids.has(flow.source))).length,
      }));
      const best = shared.reduce((a, b) => (b.count > a.count ? b : a), { node, branches, count: 0 });
      if (best.count > 0) suggest(diagnostics, node, best.node, SAME_MESSAGES);
    }
  }
}

/** For the pools of different units, which have gateways of the same name. */
export function suggestAcrossUnits(lookup: ModelLookup, units: Process[][], diagnostics: DiagnosticSet): void {
  const asked = new Map<string, FlowNode>();
  for (const processes of units.length > 1 ? units : []) {
    const scopes = processes.flatMap((process) => (process.pool ? lookup.scopesIn(process) : []));
    const splits = scopes.flatMap((scope) => untiedSplitsIn(lookup, scope)).filter(questionOf);
    const isSuggested = (node: FlowNode): boolean =>
      diagnostics.all.some(({ code, elements }) => code === 'same-answer' && elements.includes(node.id));
    for (const node of splits) {
      const first = asked.get(questionOf(node)!);
      if (first && !isSuggested(node) && !isSuggested(first)) suggest(diagnostics, node, first, SAME_NAME);
    }
    for (const node of splits) if (!asked.has(questionOf(node)!)) asked.set(questionOf(node)!, node);
  }
}

const isChoice = (node: FlowNode): boolean => node.kind === 'exclusive' || node.kind === 'inclusive';

function untiedSplitsIn(lookup: ModelLookup, scope: Scope): FlowNode[] {
  const { out } = lookup.graphOf(scope);
  return scope.nodes.filter(
    (node) => isChoice(node) && out.get(node)!.length > 1 && !out.get(node)!.some(({ flow }) => flow?.when),
  );
}

/** For each branch, the ids of the steps that lie on it and not on all the others. */
function stepsOfBranches(graph: Graph, gateway: FlowNode): Set<string>[] {
  const branches = graph.out
    .get(gateway)!
    .map(({ target }) => reachedFrom(graph, [target], (node) => node !== gateway));
  const isOwn = (node: FlowNode): boolean => !isGateway(node) && !branches.every((nodes) => nodes.has(node));
  return branches.map((nodes) => new Set([...nodes].filter(isOwn).map(({ id }) => id)));
}

/** Says what the two have in common, given their names. It ends with the word that leads on to the next clause. */
type Reason = (later: string, earlier: string) => string;

const SAME_NAME: Reason = (later) => `Two gateways are named ${later}, but`;
const SAME_MESSAGES: Reason = (later, earlier) =>
  `The branches of ${later} wait for messages that only some branches of ${earlier} send, but`;
const bothTest =
  (variable: string): Reason =>
  (later, earlier) =>
    `${later === earlier ? `Two gateways named ${later}` : `${earlier} and ${later}`} both test ${quoted(variable.replace(/ \(\w+\)$/, ''))}. Something could change it between them, so`;

function suggest(diagnostics: DiagnosticSet, later: FlowNode, earlier: FlowNode, why: Reason): void {
  const message = `${why(quotedName(later), quotedName(earlier))} their answers are taken to be independent. If they always agree, say so with "Same answer as…".`;
  diagnostics.report('same-answer', message, later, earlier);
}
