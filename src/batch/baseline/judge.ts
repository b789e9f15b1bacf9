/** Holds the failures of one file against those that the baseline lists for it. */
import type { Calendar } from '../../calendar/calendar.js';
import { MONDAY_TO_FRIDAY } from '../../calendar/working-days.js';
import { durationOn } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { isWithinNoise } from '../estimate-noise.js';
import { assumedIn, AT, failuresInReport, isFaultOfTheRun } from './failures.js';
import {
  INCONSISTENCIES,
  LIMIT_CODES,
  MISSED_TARGET,
  type FileFailure,
  type JudgedFailure,
  type FailureState,
} from './result.js';

export interface JudgedFile {
  failures: JudgedFailure[];
  /** What the baseline lists for the file once it accepts all that the file does now. */
  updated: FileFailure[];
  /** What it lists once it is tightened: it accepts nothing that it did not accept before. */
  pruned: FileFailure[];
}

interface Pair {
  now: FileFailure;
  known?: FileFailure;
  state: FailureState;
}

const isAboutLimit = ({ code }: FileFailure): boolean =>
  code === LIMIT_CODES.missed || code === LIMIT_CODES.conflicting;

/** A limit that turns from conflicting to missed is the same failure, grown worse. */
const keyOf = (failure: FileFailure): string =>
  JSON.stringify([isAboutLimit(failure) ? LIMIT_CODES.missed : failure.code, failure.element]);

/** Without `strict` no assumption is new, but those that the baseline lists stay in it for as long as they are made. */
export function judgeFailures(report: FileReport, listed: FileFailure[], strict: boolean): JudgedFile {
  const unmatched = grouped(listed, keyOf);
  const pairOf = (now: FileFailure): Pair => {
    const known = isFaultOfTheRun(now) ? undefined : unmatched.get(keyOf(now))?.shift();
    return { now, known, state: known ? stateOf(now, known, report) : 'new' };
  };
  const assumptions = assumedIn(report).map(pairOf);
  const pairs = [...failuresInReport(report).map(pairOf), ...assumptions.filter(({ known }) => strict || known)];
  const absent = [...unmatched.values()].flat();
  const mayHide = pairs.some(({ now, state }) => state === 'new' && hidesOthers(now, report));

  const mended = mayHide ? [] : absent.map((failure) => judged({ now: failure, state: 'mended' }));
  const accepted = pairs.flatMap(({ now, known, state }) => (state === 'better' ? now : known) ?? []);
  return {
    failures: [...pairs.map(judged), ...mended],
    updated: pairs.some(({ now }) => isFaultOfTheRun(now)) ? listed : pairs.map(({ now }) => now),
    pruned: mayHide ? [...accepted, ...absent] : accepted,
  };
}

/** Whether the failure may have kept the check from finding others, whose absence then proves nothing. */
function hidesOthers({ code }: FileFailure, { verdict, cause, limitResults }: FileReport): boolean {
  if (verdict === 'inconsistent') return code === LIMIT_CODES.unknown || (!!cause && !limitResults);
  return verdict !== 'consistent';
}

function stateOf(now: FileFailure, known: FileFailure, { estimate }: FileReport): FailureState {
  if (now.code === MISSED_TARGET) {
    const change = now.shortfall! - (known.shortfall ?? Infinity);
    if (
      isWithinNoise(
        change,
        estimate!.limits.find(({ limit }) => limit === now.element)!,
      )
    )
      return 'known';
    return change > 0 ? 'worse' : 'better';
  }
  if (now.code !== known.code) return now.code === LIMIT_CODES.missed ? 'worse' : 'better';
  const [miss, knownMiss] = [now.miss ?? Infinity, known.miss ?? Infinity];
  if (miss === knownMiss) return 'known';
  return miss > knownMiss ? 'worse' : 'better';
}

function judged({ now, known, state }: Pair): JudgedFailure {
  if (state === 'mended') return { state, ...now, text: `The baseline still lists this: ${textOf(now)}` };
  if (!known || state === 'known') return { state, ...now, text: textOf(now) };
  return { state, ...now, knownMiss: known.miss, text: `${now.text} ${changeInWords(now, known)}` };
}

/** The title of a diagnostic does not say where it is. Where the text has no words for the place, its id has to do. */
function textOf(failure: FileFailure): string {
  const { code, element, text } = failure;
  const namesItself = element === undefined || INCONSISTENCIES.includes(code) || text.includes(AT);
  return namesItself ? text || code : `${text.replace(/\.$/, '') || code}${AT}${element}.`;
}

/** A calendar that counts as the limit's does. A failure has only its text to tell that, in the range of the limit. */
function calendarIn(text: string): Calendar | undefined {
  const [, unit] = /\([^()"]*(working day|open time)[^()"]*\)/.exec(text) ?? [];
  return unit === undefined ? undefined : { ...MONDAY_TO_FRIDAY, countsDays: unit === 'working day' };
}

function changeInWords(now: FileFailure, known: FileFailure): string {
  if (now.code !== known.code)
    return `In the baseline it ${known.code === LIMIT_CODES.missed ? 'is missed by itself' : 'can be met alone'}.`;
  // Only their own texts have the words for a share of cases, or for a time on a calendar.
  const calendar = calendarIn(now.text);
  if (now.code === MISSED_TARGET || (calendar && now.code !== LIMIT_CODES.conflicting))
    return `In the baseline: ${known.text}`;
  const size = ({ miss }: FileFailure): string =>
    miss === undefined ? 'an endless time' : durationOn(miss, calendar).text;
  const shortfall = now.code === LIMIT_CODES.conflicting ? `It falls short by ${size(now)}. ` : '';
  return `${shortfall}The baseline has ${size(known)}.`;
}
