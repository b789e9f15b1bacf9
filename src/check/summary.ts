/** The verdict in one sentence. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { CheckedModel } from './checked-model.js';
import type { Sentence } from './findings.js';
import { startProviso } from './given-start.js';
import { avoidedInWords } from './limits/avoided.js';
import { neverApplyingIn } from './limits/statuses.js';
import { openInWords } from './limits/open.js';
import { capitalized, counted, joined, say } from './words/sentence.js';

/** The sentence names this many avoided limits, and counts the others. */
const MAX_AVOIDED_TOLD = 2;

type Found = Pick<
  CheckedModel,
  'verdict' | 'limits' | 'targets' | 'blame' | 'diagnostics' | 'catalog' | 'open' | 'avoided' | 'units'
>;

export function summarize(found: Found): Sentence {
  const isAnswered = found.verdict !== 'invalid' && found.limits.length > 0;
  return say`${verdictInWords(found)}${isAnswered ? startProviso(found.units.map(({ unit }) => unit.network)) : ''}`;
}

function verdictInWords(found: Found): Sentence {
  const { verdict, limits, blame, diagnostics, catalog } = found;
  if (verdict === 'invalid') return say`${diagnostics.find(({ severity }) => severity === 'error')!.message}`;
  if (verdict === 'unknown') return say`${diagnostics.find(({ blocking }) => blocking)!.message}`;
  if (limits.length === 0)
    return found.targets.length > 0 ? say`No limit has to hold in every case.` : say`There are no limits to check.`;
  if (verdict === 'consistent') return noneApplies(found) ?? promiseOf(found);
  const missed = blame.filter((id) => limits.includes(id)).map((id) => catalog.mentionLimit(id));
  if (missed.length === 0) return concluded(say`the times do not always fit together`, diagnostics);
  const [widest, ...others] = missed;
  if (others.length === 0) return concluded(say`${widest} can be missed`, diagnostics);
  const rest = others.length === 1 ? others[0] : `${others.length} other limits`;
  return concluded(say`${widest} cannot always be met together with ${rest}`, diagnostics);
}

function noneApplies({ limits, diagnostics, catalog }: Found): Sentence | undefined {
  const neverApplying = neverApplyingIn(diagnostics);
  if (!limits.every((limit) => neverApplying.includes(limit))) return undefined;
  const claim =
    limits.length === 1 ? say`${catalog.mentionLimit(limits[0])} never applies` : say`none of the limits ever applies`;
  return capitalized(say`${claim}, so there is nothing to check.`);
}

/** "Whatever happens" is said only if no limit is open or avoided, and no step has to be held back. */
function promiseOf({ limits, targets, open, avoided, units, diagnostics, catalog }: Found): Sentence {
  const all = limits.length === 2 ? 'both limits' : `all ${limits.length} limits`;
  const subject =
    limits.length === 1 ? catalog.mentionLimit(limits[0]) : `${all}${targets.length > 0 ? ' without a target' : ''}`;
  const held = [...new Set(units.flatMap((entry) => entry.held.map(({ element }) => element)))];
  const [tightest] = open.toSorted((a, b) => (a.budget ?? Number.MAX_VALUE) - (b.budget ?? Number.MAX_VALUE));
  const untold = avoided.length - MAX_AVOIDED_TOLD;
  const claims = [
    ...avoided.slice(0, MAX_AVOIDED_TOLD).map((dependence) => avoidedInWords(dependence, catalog)),
    ...(untold > 0 ? [say`${counted(untold, 'other limit')} ${untold > 1 ? 'are' : 'is'} avoided too`] : []),
    ...(held.length > 0 ? [say`${subject} can be met if you hold ${catalog.mentionAll(held)} back`] : []),
  ];
  if (tightest) {
    const others =
      open.length > 1 ? `. ${counted(open.length - 1, 'other limit')} ${open.length > 2 ? 'are' : 'is'} open too` : '';
    return joined([...claims, say`${openInWords(tightest, catalog)}${others}.`].map(capitalized), '. ');
  }
  const mayBeAvoided = diagnostics.some(({ code }) => code === 'limit-avoided');
  if (claims.length === 0)
    claims.push(
      say`${subject} can be met${mayBeAvoided ? ', perhaps only by leaving steps out' : ' whatever happens'}`,
    );
  return concluded(joined(claims.map(capitalized), '. '), diagnostics);
}

/** Ends a verdict's sentence with the number of assumptions that it rests on. */
export function concluded(claim: Sentence, diagnostics: Diagnostic[]): Sentence {
  const assumptions = diagnostics.filter(({ assumption }) => assumption).length;
  return capitalized(say`${claim}${assumptions > 0 ? `, given ${counted(assumptions, 'assumption')}` : ''}.`);
}
