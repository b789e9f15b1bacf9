/** Limits that hold only because the agent takes a branch on which they do not apply. */
import { diagnostic } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { Dependence, Unit } from '../../bpmn/translation.js';
import type { Sentence } from '../findings.js';
import { acceptInGroups } from '../group-testing.js';
import { withStructure } from '../holds/prompt-game.js';
import { unlessUnfinished, type SolverQueries } from '../solver-queries.js';
import type { Catalog } from '../words/catalog.js';
import { boundInWords, capitalized, listed, plainText, say } from '../words/sentence.js';
import { withOnlyLimit, withoutLimits } from './dropping.js';

export const avoidableIn = ({ dependences }: Unit): Dependence[] =>
  dependences.filter(({ unavoided }) => unavoided.length > 0);

/** The unit in which the agent has to let these limits apply wherever it can. */
export function withoutAvoiding(unit: Unit, dependences: Dependence[]): Unit {
  const constraints = dependences.flatMap(({ unavoided }) => unavoided);
  return withStructure(unit, constraints);
}

/**
 * Whether the limit holds only because the agent keeps it from applying. The unit must be consistent. A branch that is
 * left out for the sake of another limit does not count.
 */
export async function isAvoided(
  unit: Unit,
  dependence: Dependence,
  limits: string[],
  queries: SolverQueries,
): Promise<boolean> {
  if (await queries.holds(withoutAvoiding(unit, [dependence]).network)) return false;
  return isAvoidedForItself(unit, dependence, limits, queries);
}

/** For a limit that the agent has to keep from applying: whether that is for the sake of the limit itself. */
async function isAvoidedForItself(
  unit: Unit,
  dependence: Dependence,
  limits: string[],
  queries: SolverQueries,
): Promise<boolean> {
  const unavoided = withoutAvoiding(unit, [dependence]);
  if (await queries.holds(withoutLimits(unavoided, [dependence.limit]))) return true;
  const failsAlone = !(await queries.holds(withOnlyLimit(unavoided, dependence.limit, limits)));
  return failsAlone && queries.holds(withoutLimits(unavoided, limits));
}

export interface Avoidance {
  avoided: Dependence[];
  /** The limits that could be avoided, and for which the checks did not suffice. */
  unexamined: Dependence[];
}

export async function findAvoided(unit: Unit, limits: string[], queries: SolverQueries): Promise<Avoidance> {
  const holdsUnavoided = (some: Dependence[]): Promise<boolean> => queries.holds(withoutAvoiding(unit, some).network);
  const { refused, untried } = await acceptInGroups(avoidableIn(unit), holdsUnavoided);
  const avoidance: Avoidance = { avoided: [], unexamined: untried };
  for (const dependence of refused) {
    const avoided = await unlessUnfinished(() => isAvoidedForItself(unit, dependence, limits, queries));
    if (avoided !== false) avoidance[avoided ? 'avoided' : 'unexamined'].push(dependence);
  }
  return avoidance;
}

/** `"Treat" is not done whenever it would come more than 62 days after "Referral"` */
export function omissionInWords(id: string, catalog: Catalog): Sentence {
  const range = catalog.rangeOf(id);
  const { min, max } = range;
  const limit = catalog.limit(id);
  const element = limit?.to ?? id;
  const isActivity = catalog.kindOf(element) === 'activity';
  const step = catalog.mention(element);
  const omitted = limit?.when.length
    ? say`this way to ${step} is not taken`
    : say`${step} is not ${isActivity ? 'done' : 'reached'}`;
  const bounds = [
    ...(min ? [say`less than ${boundInWords(range, 'min')}`] : []),
    ...(max !== undefined ? [say`more than ${boundInWords(range, 'max')}`] : []),
  ];
  const subject = say`${omitted} whenever it would`;
  if (bounds.length === 0 || (min ?? 0) < 0 || (max ?? 0) < 0) return say`${subject} come at the wrong time`;
  if (!limit) return say`${subject} take ${listed(bounds, 'or')}`;
  const origin = catalog.moment(limit.from, limit.fromPoint);
  return say`${subject} ${isActivity ? limit.toPoint : 'come'} ${listed(bounds, 'or')} after ${origin}`;
}

export function avoidedInWords({ limit }: Dependence, catalog: Catalog): Sentence {
  return say`${catalog.limitWithRange(limit)} holds only because ${omissionInWords(limit, catalog)}`;
}

export function avoidanceDiagnostics({ avoided, unexamined }: Avoidance, catalog: Catalog): Diagnostic[] {
  const diagnostics = avoided.map((dependence) => {
    const { limit, avoidedAt } = dependence;
    const cure = say`If it must not be left out, do not mark ${catalog.mentionAll(avoidedAt)} as your choice.`;
    const text = capitalized(say`${avoidedInWords(dependence, catalog)}. ${cure}`);
    return diagnostic('limit-avoided', plainText(text), [limit, ...avoidedAt]);
  });
  if (unexamined.length === 0) return diagnostics;
  const limits = unexamined.map(({ limit }) => limit);
  const text = say`Your choices can keep ${catalog.mentionAll(limits)} from applying, and the model is too large to tell at once whether they have to. The result for each limit says more.`;
  return [...diagnostics, diagnostic('limit-avoided', plainText(text), limits)];
}
