/**
 * What a configuration file says about one model. It is plain data, so that it can travel with the model's file to a
 * thread, a worker of the queue or the page.
 */
import type { Calendar } from '../../calendar/calendar.js';
import type { Reaction } from '../../network/network.js';
import type { Severity } from '../diagnostic.js';
import type { Control, TimeRange } from '../model.js';

/** Where an entry stands: in the configuration or in its table. */
export interface EntryPlace {
  /** Tells it from all other entries, also from those on its line. */
  entry: number;
  file: string;
  line: number;
}

/** An entry for all elements that have a name. */
export interface NamedEntry extends EntryPlace {
  name: string;
  /** The name of the pool or sub-process that they must lie in. */
  in?: string;
}

export interface TimeEntry extends NamedEntry {
  /** Without it, the entry is for steps and for waits at events, unless they stand on a boundary or in a race, or are timers that are set. */
  kind?: 'step' | 'wait';
  range: TimeRange;
  control?: Control;
}

export interface NamedEnd {
  /** It may state the point too, as in "start of Triage". */
  name: string;
  point?: 'start' | 'end';
}

export interface LimitEntry extends EntryPlace {
  name?: string;
  from: NamedEnd;
  to: NamedEnd;
  range: TimeRange;
  /** The id of a shared calendar. */
  calendar?: string;
  target?: number;
}

/** The flags that change what is asked of a model. */
export interface QuestionFlags {
  decisions?: 'online' | 'offline';
  reaction?: Reaction;
  maxRepeats?: number;
}

export type SeverityLevel = Severity | 'off';

export interface ModelConfiguration {
  path: string;
  flags: QuestionFlags;
  /** By the code of a diagnostic. */
  severities: Record<string, SeverityLevel>;
  calendars: (EntryPlace & { calendar: Calendar })[];
  /** Each gives lanes a shared calendar, by its id. */
  lanes: (NamedEntry & { calendar: string })[];
  times: TimeEntry[];
  otherTasks?: EntryPlace & { range: TimeRange };
  gateways: (NamedEntry & { control: Control })[];
  limits: LimitEntry[];
  /** Limits on processes and sub-processes as a whole. */
  scopeLimits: (NamedEntry & { range: TimeRange })[];
  processLimit?: EntryPlace & { range: TimeRange };
}

export function onlyCalendarsOf({ path, calendars, lanes }: ModelConfiguration): ModelConfiguration {
  return { path, flags: {}, severities: {}, calendars, lanes, times: [], gateways: [], limits: [], scopeLimits: [] };
}

/** Just the entries that gave a model these settings. A report holds no more than that, to draw the model with. */
export function usedPartOf(configuration: ModelConfiguration, settings: ConfiguredSetting[]): ModelConfiguration {
  const places = new Set(settings.map(({ file, line }) => `${file}:${line}`));
  const used = <Entry extends EntryPlace>(entries: Entry[]): Entry[] =>
    entries.filter(({ file, line }) => places.has(`${file}:${line}`));
  const { lanes, times, gateways, limits, scopeLimits } = configuration;
  const lists = { times: used(times), gateways: used(gateways), limits: used(limits), scopeLimits: used(scopeLimits) };
  return { ...configuration, severities: {}, lanes: used(lanes), ...lists };
}

/** A setting that a model has from the configuration. */
export interface ConfiguredSetting {
  /** The id of an element or a limit. */
  element: string;
  setting: 'time' | 'control' | 'calendar' | 'limit';
  /** The configuration or its table, and the line of the entry there. */
  file: string;
  line: number;
  /** If the element stands in a called file, that file. */
  calledFile?: string;
}

/** What it takes to tell, after many models, which entries match nothing and what they may have meant. */
export interface EntryUsage {
  /** The entries that match something, even if the model's own setting wins there. */
  matched: number[];
  /** The names of the model's elements. */
  names: string[];
}

/** An element that is one end of a limit, in a file that lacks the other. */
export interface LoneEnd {
  entry: LimitEntry;
  element: string;
  process: string;
  missing: 'from' | 'to';
}

export interface ConfiguredReading extends EntryUsage {
  loneEnds: LoneEnd[];
  settings: ConfiguredSetting[];
  /** The ids of the lanes and limits that get a calendar without naming it, each with that of the calendar. */
  calendars: [user: string, calendar: string][];
}
