/** What a check of a file is given: the file and the options. */
import type { EntryUsage, ModelConfiguration } from '../bpmn/configured/model-configuration.js';
import type { CheckOptions } from '../solver/result.js';

export interface SourceFile {
  path: string;
  bytes: Uint8Array;
}

export interface SourceText {
  path: string;
  text: string;
}

/** The commands, the server and the bpmnlint rules honour a configuration. The library does not. */
export interface ConfiguredOptions {
  configuration?: ModelConfiguration;
}

export type ConfiguredFile = SourceFile & ConfiguredOptions;

/** `rivals` are the paths of other files that define the same process differently. */
export type CalledFile = SourceFile & { rivals?: string[] };

/** `timeout` is the budget of the whole file, up to its verdict. */
export interface CheckFileOptions extends Omit<CheckOptions, 'strategy' | 'conflict'> {
  /** How often a loop without a bound is taken to repeat. Default: 1. */
  maxRepeats?: number;
  /** Checks only a case that starts then, like `Fri 14:00` or `2027-03-26T14:00`. Default: every start. */
  start?: string;
  /** Shrinks a conflict for as long as the timeout allows, rather than with a fixed effort. */
  minimize?: boolean;
  /** Plays the strategy against the constraints, with code that shares nothing with the solver. */
  verify?: boolean;
  /** Adds the strategy to the report, and the schedule if there is just one. */
  strategy?: boolean;
  /** Lists the consistent decision scenarios of a network. */
  scenarios?: boolean;
  /** Adds repairs, or guaranteed durations, slack and rules. */
  explain?: boolean;
  /** The budget of `explain` in seconds. Default: 10. */
  explainTimeout?: number;
  /** Finds the file that defines a process which this one calls. */
  findFile?: (processId: string) => CalledFile | undefined | Promise<CalledFile | undefined>;
}

/** The command line's baseline and comparison ask for more than the library offers. */
export interface CheckSourceOptions extends CheckFileOptions, ConfiguredOptions {
  /**
   * `misses` adds `limitResults` to the report on an inconsistent model. `slack` does so for a consistent one too, and
   * makes a `MeasuredReport`. Either has `explainTimeout` seconds of its own.
   */
  measure?: 'misses' | 'slack';
  /** Told which entries of the configuration the model matches. */
  onConfigured?: (usage: EntryUsage) => void;
}

/** When `timeout` ends, the estimate is made from the runs so far. */
export interface RiskOptions extends Pick<CheckFileOptions, 'decisions' | 'timeout' | 'memory' | 'findFile'> {
  /** The same seed gives the same runs. Default: 1. */
  seed?: number;
  /** How many runs to play. By default, as many as it takes to know each share to within a point. */
  runs?: number;
  /** With calendars, when every case starts: `Fri 14:00` or `2027-03-26T14:00`. By default, whenever cases may come. */
  start?: string;
  /** How often a loop without a bound repeats at most. By default, as often as hardly any run does. */
  maxRepeats?: number;
}
