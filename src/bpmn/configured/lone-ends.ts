/** Tells of the limits of a configuration that a model does not get, though it seems to be meant. */
import { grouped } from '../../common/grouped.js';
import { nameKey } from '../../common/name-key.js';
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import { diagnostic } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';
import type { FlowNode } from '../model.js';
import { pointedName } from '../times-table/limit-ends.js';
import type { LoneEnd, ModelConfiguration } from './model-configuration.js';
import { isActivity } from './placed-nodes.js';

const limitInWords = ({ entry: { from, to } }: LoneEnd): string =>
  `The configuration's limit from ${quoted(from.name)} to ${quoted(to.name)}`;

/** The name as it is written, and without a "start of" or "end of". */
function missingNamesOf({ entry, missing }: LoneEnd): string[] {
  const { name } = entry[missing];
  return [name, pointedName(name)?.name ?? []].flat();
}

const missingKeysOf = (end: LoneEnd): string[] => missingNamesOf(end).map(nameKey);

const byName = (nodes: FlowNode[]): Map<string, FlowNode> =>
  new Map(nodes.flatMap((node) => (node.name ? [[nameKey(node.name), node] as const] : [])));

/** One for each limit, however many elements have its names. */
const oncePerLimit = <End extends LoneEnd>(ends: End[]): End[] =>
  [...grouped(ends, limitInWords).values()].map(([first]) => first);

/**
 * The limits whose other end seems to be one of these nodes under another name. Most models that lack an end are not
 * meant by the limit, so nothing is said unless a name is close.
 */
export function renamedEnds(
  ends: LoneEnd[],
  nodes: FlowNode[],
  configuration: ModelConfiguration,
): { message: string; node: FlowNode }[] {
  if (ends.length === 0) return [];
  const unknown = activitiesUnknownTo(configuration, nodes);
  return oncePerLimit(ends).flatMap((end) => {
    const named = byName(nodes.filter(({ id }) => id !== end.element));
    const [misspelt] = missingKeysOf(end).flatMap((key) => likelySpelling(key, named.keys(), () => 1) ?? []);
    const words = wordsIn(missingNamesOf(end).at(-1)!);
    const node = named.get(misspelt) ?? unknown.find((each) => isReworded(words, each.words))?.node;
    if (!node) return [];
    const message = `${limitInWords(end)} is not checked, since this model has ${quoted(node.name!)} instead. If that is meant, spell the two alike.`;
    return { message, node };
  });
}

const wordsIn = (name: string): string[] =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** A step to which the configuration gives a time or a limit under its own name is no other step renamed. */
function activitiesUnknownTo(
  { times, limits }: ModelConfiguration,
  nodes: FlowNode[],
): { node: FlowNode; words: string[] }[] {
  const names = [...times, ...limits.flatMap(({ from, to }) => [from, to])].map(({ name }) => name);
  const known = new Set(names.flatMap((name) => [name, pointedName(name)?.name ?? []].flat()).map(nameKey));
  return nodes.flatMap((node) =>
    node.name && isActivity(node) && !known.has(nameKey(node.name)) ? { node, words: wordsIn(node.name) } : [],
  );
}

/** Whether words were added or moved, or left out so that at least two remain. */
function isReworded(before: string[], now: string[]): boolean {
  const hasAll = (whole: string[], part: string[]): boolean => part.every((word) => whole.includes(word));
  return (before.length > 0 && hasAll(now, before)) || (now.length > 1 && hasAll(before, now));
}

/** The limits whose other end is among these nodes of a caller and all that it calls. `via` is where to report each. */
export function endsInOtherFiles(ends: (LoneEnd & { via: string })[], nodes: FlowNode[]): Diagnostic[] {
  const named = byName(nodes);
  return oncePerLimit(ends.filter((end) => missingKeysOf(end).some((key) => named.has(key)))).map((end) => {
    const message = `${limitInWords(end)} is not checked, since a call leads to another file between its ends. Limit the time to the call activity, or draw both ends in one file.`;
    return diagnostic('limit-across-files', message, [end.via]);
  });
}
