/** Remembers which element of the model each time-point and each set of runs stands for. */
import type { FlowNode, ModelElement, Process } from '../model.js';
import type { Choice } from '../translation.js';
import type { Runs } from './draft/bdd.js';
import type { DraftPoint, Moment } from './draft/draft.js';
import type { Place } from './place.js';

export interface DraftVisit {
  element: string;
  start: DraftPoint;
  end: DraftPoint;
  runs: Runs;
  /** As in `Happening`. */
  calledFile?: Process;
}

export interface DraftChoice {
  element: ModelElement;
  by: Choice['by'];
  points: DraftPoint[];
  branches: { element: ModelElement; runs: Runs }[];
  selection?: Choice['selection'];
}

/** A start or end of an element, or the passing of a flow: what a limit can refer to. */
export interface Happening extends Moment {
  place: Place;
  /** If the element is in another file, the process that stands for that file. Ids are unique only within a file. */
  calledFile?: Process;
  /** For the start of a task that has a calendar: the task, and the point at which that opens, once a limit needs it. */
  task?: FlowNode;
  opening?: DraftPoint;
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

  add(element: string, side: Side, happening: Happening): void {
    const known = this.happenings[side].get(element);
    if (known) known.push(happening);
    else this.happenings[side].set(element, [happening]);
  }

  happeningsOf(element: string, side: Side, calledFile: Process | undefined): Happening[] {
    return this.happenings[side].get(element)?.filter((happening) => happening.calledFile === calledFile) ?? [];
  }
}
