/** Says which starts of a case are safe. */
import { isSubset, type Period } from '../../calendar/periods.js';
import type { Sentence, SortedStarts } from '../../check/findings.js';
import { periodInWords, weeklyInWords } from '../../check/words/moments.js';
import { joined, say } from '../../check/words/sentence.js';
import { repeatedOver } from './weekly.js';

const MAX_PERIODS_TOLD = 4;

export function startsInWords(week: SortedStarts, holidays: SortedStarts[]): Sentence {
  const claims = [
    ['A limit can be missed', 'unsafe'],
    ['There is no verdict', 'undecided'],
  ] as const;
  const sentences = claims.flatMap(([claim, result]) => {
    const isAlways = week[result].length > 0 && week.safe.length === 0 && week[otherThan(result)].length === 0;
    const weekly = isAlways ? 'whenever the case starts' : ifStarts(weeklyInWords(week[result]));
    const dated = holidays.flatMap((near) => beyondWeekly(near[result], repeatedOver(week[result], near)));
    const also = week[result].length > 0 ? 'Around holidays that is also so' : claim;
    return [
      ...(week[result].length > 0 ? [`${claim} ${weekly}.`] : []),
      ...(dated.length > 0 && !isAlways ? [`${also} ${ifStarts(dated.map(periodInWords))}.`] : []),
    ];
  });
  if (sentences.length === 0) return say`Every start is safe.`;
  return joined([...sentences, ...(week.safe.length > 0 ? ['Every other start is safe.'] : [])], ' ');
}

const otherThan = (result: 'unsafe' | 'undecided'): typeof result => (result === 'unsafe' ? 'undecided' : 'unsafe');

/** The periods that the ordinary week does not account for, each whole. */
function beyondWeekly(periods: Period[], weekly: Period[]): Period[] {
  return periods.filter((period) => !isSubset([period], weekly));
}

function ifStarts(alternatives: string[]): string {
  const untold = alternatives.length - MAX_PERIODS_TOLD;
  const told = untold > 1 ? [...alternatives.slice(0, MAX_PERIODS_TOLD), `in ${untold} other periods`] : alternatives;
  return `if the case starts ${told.join(', or ')}`;
}
