/** Where the times of a model come from, for whoever has to judge how far to trust them. */

/** `entered`: an attribute of the element states it. `name`: it is read from the name of a timer. */
export type TimeSource = 'entered' | 'timer' | 'name' | 'note' | 'engine' | 'simulation' | 'log' | 'configuration';

/**
 * By the id of an element or a limit, the sources of its range. It has two where a note gives the end that an attribute
 * leaves open. A range that is not listed was entered, or else learnt from a log, which its element's `learnt` tells.
 */
export type TimeSources = Map<string, TimeSource[]>;

export const TIME_SOURCE_WORDS: Record<TimeSource, string> = {
  entered: 'entered',
  timer: 'timer',
  name: 'name of the timer',
  note: 'text of a note',
  engine: 'engine setting',
  simulation: 'simulation data',
  log: 'learnt from a log',
  configuration: 'from the configuration',
};
