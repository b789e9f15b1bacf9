/** The name of the file that is looked for. */
export const CONFIGURATION_NAME = 'ontime.config.json';

/** A mistake in a configuration or its table. The message names the file, the line and the cure. */
export class ConfigurationError extends Error {
  constructor({ file, line }: { file: string; line?: number }, fault: string) {
    super(`${file}${line ? `:${line}` : ''}: ${fault}`);
  }
}
