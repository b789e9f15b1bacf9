/** Tells of the limits of a configuration that a model does not get, though it seems to be meant. */
import { grouped } from '../../common/grouped.js';
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import { diagnostic } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';
import type { FlowNode } from '../model.js';
import { pointedName } from '../times-table/limit-ends.js';
import { nameKey } from '../times-table/match.js';
import type { LoneEnd } from './model-configuration.js';

const limitInWords = ({ entry: { from, to } }: LoneEnd): string =>
  `The configuration's limit from ${quoted(from.name)} to ${quoted(to.name)}`;

function missingKeysOf({ entry, missing }: LoneEnd): string[] {
  const { name } = entry[missing];
  return [name, pointedName(name)?.name ?? []].flat().map(nameKey);
}

const byName = (nodes: FlowNode[]): Map<string, FlowNode> =>
  new Map(nodes.flatMap((node) => (node.name ? [[nameKey(node.name), node] as const] : [])));

/** One for each limit, however many elements have its names. */
const oncePerLimit = <End extends LoneEnd>(ends: End[]): End[] =>
  [...grouped(ends, limitInWords).values()].map(([first]) => first);

/** The limits whose other end is one slip away from the name of one of these nodes. */
export function misspeltEnds(ends: LoneEnd[], nodes: FlowNode[]): { message: string; node: FlowNode }[] {
  return oncePerLimit(ends).flatMap((end) => {
    const named = byName(nodes.filter(({ id }) => id !== end.element));
    const [likely] = missingKeysOf(end).flatMap((key) => likelySpelling(key, named.keys(), () => 1) ?? []);
    if (likely === undefined) return [];
    const node = named.get(likely)!;
    const message = `${limitInWords(end)} is not checked, since this model has ${quoted(node.name!)} instead. If that is meant, spell the two alike.`;
    return { message, node };
  });
}

/** The limits whose other end is among these nodes of a caller and all that it calls. `via` is where to report each. */
export function endsInOtherFiles(ends: (LoneEnd & { via: string })[], nodes: FlowNode[]): Diagnostic[] {
  const named = byName(nodes);
  return oncePerLimit(ends.filter((end) => missingKeysOf(end).some((key) => named.has(key)))).map((end) => {
    const message = `${limitInWords(end)} is not checked, since a call leads to another file between its ends. Limit the time to the call activity, or draw both ends in one file.`;
    return diagnostic('limit-across-files', message, [end.via]);
  });
}
