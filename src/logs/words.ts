/** The words for counts from a log, which the command line and the modeler share. */
import { MILLISECONDS } from '../bpmn/time/quantity.js';
import { formatTime } from '../bpmn/time/share.js';
import type { CaseFit, Contradiction, LimitAudit } from './audit/report.js';

const { second, minute, hour, day } = MILLISECONDS;

export const count = (number: number): string => number.toLocaleString('en');

export const countOf = (number: number, noun: string): string => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** To a tenth, but never 0% or 100% unless that is exact. */
export function percentToATenth(share: number): string {
  if (share > 0 && share < 0.0005) return 'under 0.1%';
  return share < 1 && share >= 0.9995 ? 'over 99.9%' : `${Number((100 * share).toFixed(1))}%`;
}

/** With no more precision than a reader can use: `45 s`, `92 min`, `3 days 4 h`. */
export function roughly(time: number, inWorkingDays?: boolean): string {
  const length = Math.abs(time);
  const unit = length >= 2 * day ? hour : length >= 100 * second ? minute : length >= second ? second : 1;
  return formatTime(Math.round(time / unit) * unit, inWorkingDays && length >= day);
}

export function fitInWords({ fitting, unfinished, deviating }: CaseFit): string {
  if (unfinished + deviating === 0) return 'All of them fit the model.';
  const parts = [
    `${count(fitting)} ${fitting === 1 ? 'fits' : 'fit'} the model`,
    unfinished > 0 && `${count(unfinished)} ${unfinished === 1 ? 'stops' : 'stop'} before its end`,
    deviating > 0 && `${count(deviating)} ${deviating === 1 ? 'deviates' : 'deviate'} from it`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

/** `Missed in 481 of 823 cases (58.4%).` */
export function missesInWords({ applies, missed, overdue, target, passed }: LimitAudit): string {
  if (applies === 0) return 'It applies in no case of the log.';
  const counted = `in ${count(missed || applies)} of ${countOf(applies, 'case')}`;
  const sentence = missed === 0 ? `Met ${counted}.` : `Missed ${counted} (${percentToATenth(missed / applies)}).`;
  if (target === undefined) return sentence;
  const subject = overdue > 0 ? `With ${countOf(overdue, 'unfinished case')} already late, that` : 'That';
  return `${sentence} ${subject} ${passed ? 'reaches' : 'falls short of'} its target of ${percentToATenth(target)} in time.`;
}

/** The cases that are not counted for the limit, in a sentence for each reason. */
export function uncountedInWords({ onlyFrom, overdue, undecided }: LimitAudit): string[] {
  const late = overdue > 0 ? ` Of these, ${count(overdue)} ${overdue === 1 ? 'is' : 'are'} already late.` : '';
  return [
    ...(onlyFrom > 0 ? [`Not counted: ${countOf(onlyFrom, 'case')} with only its first end.${late}`] : []),
    ...(undecided > 0
      ? [`Not counted: ${countOf(undecided, 'case')} in which the log cannot tell if it applies.`]
      : []),
  ];
}

/** `at most 25 min, but up to 41 min in 12 cases` */
export function contradictionInWords({ setting, stated, found, inWorkingDays, cases }: Contradiction): string {
  const bound = (): string => formatTime(stated, inWorkingDays);
  const furthest = (): string => (roughly(found) === roughly(stated) ? formatTime : roughly)(found, inWorkingDays);
  const claim = {
    min: () => `at least ${bound()}, but down to ${furthest()}`,
    max: () => `at most ${bound()}, but up to ${furthest()}`,
    repeats: () => `at most ${countOf(stated, 'repeat')}, but up to ${count(found)}`,
  }[setting]();
  return `${claim} in ${countOf(cases, 'case')}`;
}
