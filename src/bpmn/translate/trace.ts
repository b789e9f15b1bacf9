/** What each point and set of runs stands for in the model. */
import type { ModelElement, Process } from '../model.js';
import type { Choice } from '../translation.js';
import type { Moment, Point } from './draft/draft.js';
import type { Runs } from './draft/logic.js';

export interface DraftVisit {
  element: string;
  start: Point;
  end: Point;
  runs: Runs;
}

export interface DraftChoice {
  element: ModelElement;
  by: Choice['by'];
  points: Point[];
  branches: { element: ModelElement; runs: Runs }[];
}

/** The round of each loop, and the instance of each scope, that something happens in. */
export type Place = ReadonlyMap<object, string | number>;

/** A start or end of an element, or the passing of a flow: what a limit can refer to. */
export interface Happening extends Moment {
  place: Place;
  /** The process of another file that holds the element. Ids are unique only within a file. */
  foreign?: Process;
}

/** An activity with a loop marker starts and ends once, and each of its runs has a `run start` and a `run end`. */
export type Side = 'start' | 'end' | 'passed' | 'run start' | 'run end';

export class Trace {
  readonly spans: DraftVisit[] = [];
  readonly visits: DraftVisit[] = [];
  readonly passages: { element: string; runs: Runs }[] = [];
  readonly choices: DraftChoice[] = [];
  /** How many instances of scopes have begun. */
  instances = 0;
  private readonly happenings: Record<Side, Map<string, Happening[]>> = {
    start: new Map(),
    end: new Map(),
    passed: new Map(),
    'run start': new Map(),
    'run end': new Map(),
  };

  record(element: string, side: Side, happening: Happening): void {
    const known = this.happenings[side].get(element);
    if (known) known.push(happening);
    else this.happenings[side].set(element, [happening]);
  }

  happeningsOf(element: string, side: Side, foreign: Process | undefined): Happening[] {
    return this.happenings[side].get(element)?.filter((happening) => happening.foreign === foreign) ?? [];
  }
}
