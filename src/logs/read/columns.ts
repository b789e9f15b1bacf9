/** Finds the columns of a log by the headings that pm4py, Disco, bupaR, Celonis, engines and people give them. */
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';
import type { LogColumns } from '../log.js';
import { LifecycleEvidence, transitionOf } from './lifecycle.js';

/** `date` is a column that the times of day in other columns belong to. `instance` pairs a start with its end. */
export type Purpose = keyof LogColumns | 'date' | 'instance';

/** The place of each column among the headings. */
export type Places = Partial<Record<Purpose, number>>;

/** In lower case and without anything but letters. An earlier one wins over a later one. */
const HEADINGS: Record<Purpose, string> = {
  case: `caseconceptname caseid case casekey caseidentifier casenumber caseno casenr traceid trace procinstid
    processinstanceid processinstancekey processinstance fallid fall fallnummer fallnr vorgangsid vorgangsnummer
    vorgangsnr vorgang encounterid encounter visitid stayid patientid patient patientenid patientennummer instanceid`,
  activity: `conceptname activity activityname actid activityid actname elementid flownodeid flownodename elementname
    activityen activityde aktivität aktivitaet aktivitat aktivitätsname tätigkeit taetigkeit task taskname event eventname
    ereignis step schritt prozessschritt arbeitsschritt aufgabe handling action aktion`,
  start: `starttimestamp starttime start startdatetime startedat started startts timestampstart timestart timestarted
    eventstart activitystart begin begintime beginn startzeit startzeitpunkt startzeitstempel anfang anfangszeit
    startuhrzeit beginnzeit beginnuhrzeit uhrzeitbeginn uhrzeitvon startdate startdatum von`,
  end: `completetimestamp endtimestamp endtime end complete completetime completiontime enddatetime endedat ended endts
    completedat completed finish finishtime finishedat finished timestampend timeend eventend activityend eventtimeend stop
    stoptime ende endzeit endezeit endzeitpunkt endzeitstempel enduhrzeit endeuhrzeit uhrzeitende uhrzeitbis
    abschluss enddate enddatum endedatum bis`,
  time: `timetimestamp timestamp eventtime eventtimestamp datetime time zeitstempel zeitpunkt datumuhrzeit datumzeit
    uhrzeit zeit ereigniszeit`,
  date: 'date eventdate datum',
  lifecycle: `lifecycletransition lifecycle lifecycleid transition lebenszyklus registrationtype eventtype ereignistyp
    intent status state`,
  instance: 'conceptinstance activityinstanceid activityinstance actinstid',
};
const USUAL = Object.fromEntries(
  Object.entries(HEADINGS).map(([purpose, words]) => [purpose, words.split(/\s+/)]),
) as Record<Purpose, string[]>;

/** These name the activity only if nothing else does. "Vorgang" is the case in some logs. */
const DOUBTFUL_ACTIVITY = ['vorgang', 'vorgangsname', 'vorgangsbezeichnung'];
const SURE_LIFECYCLE = /^(lifecycle|lebenszyklus)/;
const DATE_WORD = /date|datum/;
const TIME_WORD = /time|uhrzeit|zeit/;

const MAX_HEADINGS_SHOWN = 12;

const plain = (heading: string): string =>
  heading
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export interface ColumnClues {
  /** The columns that the user has named. */
  named?: LogColumns;
  /** Whether the model has an element for this activity. */
  isInModel?: (activity: string) => boolean;
}

/** A row that may be the headings, and what the rows under it hold. */
interface Sample {
  headings: string[];
  plainHeadings: string[];
  rowCount: number;
  cellsAt(place: number): string[];
  /** How many cells of the column name an element of the model. */
  matchesAt(place: number): number;
  /** The columns that have one of these headings, in their order, except those that the user has named. */
  headed(words: readonly string[]): number[];
}

/** The columns that can be told from the headings and from some rows under them. Some may be missing. */
export function findColumns(headings: string[], rows: string[][], { named = {}, isInModel }: ColumnClues): Places {
  const plainHeadings = headings.map(plain);
  const places = placesOfNamed(named, headings, plainHeadings);
  const taken = new Set(Object.values(places));
  const cellsAt = (place: number): string[] => rows.map((row) => row[place]?.trim() ?? '');
  const sample: Sample = {
    headings,
    plainHeadings,
    rowCount: rows.length,
    cellsAt,
    matchesAt: (place) => cellsAt(place).filter((cell) => isInModel?.(cell)).length,
    headed: (words) =>
      words.map((word) => plainHeadings.indexOf(word)).filter((place) => place >= 0 && !taken.has(place)),
  };
  addByHeadings(places, sample, named);
  // Only a row that names the case is worth a look at the cells of all columns.
  if (places.case !== undefined) {
    if (places.activity === undefined && named.activity === undefined) addActivityByCells(places, sample, named);
    if (named.lifecycle === undefined) addLifecycleByCells(places, sample);
  }
  return withTimesSettled(places);
}

function placesOfNamed(named: LogColumns, headings: string[], plainHeadings: string[]): Places {
  const places: Places = {};
  for (const [purpose, heading] of Object.entries(named) as [Purpose, string | undefined][]) {
    if (!heading) continue;
    const place = headings.includes(heading) ? headings.indexOf(heading) : plainHeadings.indexOf(plain(heading));
    if (place >= 0) places[purpose] = place;
  }
  return places;
}

function addByHeadings(places: Places, { plainHeadings, cellsAt, matchesAt, headed }: Sample, named: LogColumns): void {
  for (const purpose of Object.keys(USUAL) as Purpose[]) {
    if (named[purpose as keyof LogColumns] !== undefined) continue;
    if (named.time && (purpose === 'start' || purpose === 'end')) continue;
    let candidates = headed(USUAL[purpose]);
    // Engines export both the id and the name of an element, and other logs number their activities.
    if (purpose === 'activity') candidates.sort((a, b) => matchesAt(b) - matchesAt(a));
    if (purpose === 'lifecycle')
      candidates = candidates.filter((place) => isLifecycle(plainHeadings[place], cellsAt(place)));
    if (candidates.length > 0) places[purpose] = candidates[0];
  }
}

/** The column that was taken for the case may turn out to be the activity, if another one can be the case. */
function addActivityByCells(
  places: Places,
  { headings, rowCount, matchesAt, headed }: Sample,
  named: LogColumns,
): void {
  const otherCase = named.case === undefined ? headed(USUAL.case)[1] : undefined;
  const possible = [...unusedColumns(headings, places), ...(otherCase === undefined ? [] : [places.case!])];
  const best = possible.find((place) => matchesAt(place) > rowCount / 2);
  places.activity = best ?? headed(DOUBTFUL_ACTIVITY).find((place) => place !== places.case);
  if (places.activity === places.case) places.case = otherCase;
}

function addLifecycleByCells(places: Places, { headings, plainHeadings, cellsAt }: Sample): void {
  if (SURE_LIFECYCLE.test(plainHeadings[places.lifecycle!] ?? '')) return;
  const possible = [places.lifecycle ?? [], unusedColumns(headings, places)].flat();
  places.lifecycle = possible.find((place) => holdsLifecycle(cellsAt(place))) ?? places.lifecycle;
}

/** The columns that have a heading and no purpose. */
export const unusedColumns = (headings: string[], places: Places): number[] =>
  [...headings.keys()].filter((place) => headings[place] && !Object.values(places).includes(place));

const holdsLifecycle = (cells: string[]): boolean =>
  cells.reduce((evidence, cell) => evidence.add(cell), new LifecycleEvidence()).isLifecycle;

export const isUsualLifecycle = (heading: string): boolean => USUAL.lifecycle.includes(plain(heading));

/** The columns with the dates of a start and an end that are only times of day, as "End Date" is for "End Time". */
export function datesFor(headings: string[], { start, end, time, date }: Places): { start?: number; end?: number } {
  const plainHeadings = headings.map(plain);
  const dateOf = (place: number | undefined, purpose: Purpose): number | undefined => {
    if (place === undefined) return undefined;
    const stem = plainHeadings[place].replace(TIME_WORD, '');
    const dates = [...headings.keys()].filter((other) => other !== place && DATE_WORD.test(plainHeadings[other]));
    return (
      dates.find((other) => plainHeadings[other].replace(DATE_WORD, '') === stem) ??
      dates.find((other) => USUAL[purpose].includes(plainHeadings[other]))
    );
  };
  const ofStart = dateOf(start, 'start') ?? date;
  return { start: ofStart, end: dateOf(end, 'end') ?? dateOf(time, 'date') ?? date ?? ofStart };
}

/** A heading such as "Status" may mean anything, so most of its cells have to be transitions. */
const isLifecycle = (heading: string, cells: string[]): boolean =>
  SURE_LIFECYCLE.test(heading) || cells.filter((cell) => cell && transitionOf(cell)).length > cells.length / 2;

/** Leaves either a start and an end, or one time. Beside a start, pm4py's one time is the end, and Celonis's the reverse. */
function withTimesSettled({ start, end, time, date, lifecycle, ...others }: Places): Places {
  const [first, second] = [
    start ?? (end === undefined ? undefined : time),
    end ?? (start === undefined ? undefined : time),
  ];
  if (first !== undefined && second !== undefined) return { ...others, date, start: first, end: second };
  return { ...others, date, lifecycle, time: time ?? start ?? end ?? date };
}

export function columnsAt(headings: string[], places: Places): LogColumns {
  const purposes = ['case', 'activity', 'start', 'end', 'time', 'lifecycle'] as const;
  return Object.fromEntries(
    purposes.flatMap((purpose) => (places[purpose]! >= 0 ? [[purpose, headings[places[purpose]!]]] : [])),
  );
}

/** What is wrong with the columns that were found, if anything. */
export function columnFault(headings: string[], places: Places, named: LogColumns = {}): LogError | undefined {
  const fault = (problem: string): LogError => {
    const shown = headings.filter(Boolean).slice(0, MAX_HEADINGS_SHOWN).map(quoted).join(', ');
    const list = `Its columns are ${shown}${headings.length > MAX_HEADINGS_SHOWN ? ' and more' : ''}.`;
    // A first row that holds a time is data, and no message shows the cases of a log.
    const isData = headings.some((heading) => /\d\d:\d\d|\d[-/.]\d\d?[-/.]\d/.test(heading));
    if (isData) return new LogError(`${problem} Put a row of headings above its first row.`);
    return new LogError(`${problem} ${list}`, 'columns', { headings, columns: columnsAt(headings, places) });
  };
  const absent = Object.values(named).find(
    (name) => name && !headings.some((heading) => plain(heading) === plain(name)),
  );
  if (absent) return fault(`The log has no column ${quoted(absent)}.`);
  const missing = (['case', 'activity', 'time'] as const).filter(
    (purpose) => (places[purpose] ?? (purpose === 'time' ? places.start : undefined)) === undefined,
  );
  if (missing.length > 0) return fault(`No column of the log is known to hold the ${missing.join(' or the ')}.`);
  const twice = Object.values(columnsAt(headings, places)).find(
    (name) => headings.indexOf(name) !== headings.lastIndexOf(name),
  );
  return twice === undefined ? undefined : new LogError(`Two columns are called ${quoted(twice)}. Rename one of them.`);
}
