/** The flags that several commands have alike. */
import { Option } from 'commander';
import { wholeNumber } from './values.js';

/** The first choice is the default. */
export const choice = (flags: string, description: string, choices: string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

export const textOrJsonOption = (): Option =>
  choice('-f, --format <format>', 'the form of the output', ['text', 'json']);

export const maxRepeatsOption = (otherwise = '1'): Option =>
  new Option('--max-repeats <count>', `how often a loop without a bound repeats (default: ${otherwise})`).argParser(
    wholeNumber(0),
  );
