/** The interface by which a program is guided through a real case. Times are milliseconds. */
import type { Sentence } from '../../check/findings.js';

/** What to do next in a run that is under way. Times count from its start. */
export type Advice =
  | {
      action: 'start' | 'finish' | 'choose' | 'observe';
      element: string;
      earliest: number;
      /** `Infinity` if there is no hurry. */
      latest: number;
      /** For `choose`, the flows to take. For `observe`, those that the gateway may take. */
      branches?: string[];
      text: Sentence;
    }
  /** Nothing is to be done until one of these ends or comes. */
  | { action: 'wait'; elements: string[]; text: Sentence };

/** One run of a consistent model's strategy. A call that is refused throws a `ScenarioError` and changes nothing. */
export interface Guide {
  /** It stands until something ends. Nothing once the run is over. */
  next(): Advice | undefined;
  /** The advice was carried out at this time. After `observe`, `taken` gives the flows that were taken. */
  act(time: number, taken?: string[]): void;
  /** A task or an event whose time is not yours to pick has ended or come. */
  ended(element: string, time: number): void;
}
