/** The options of a rule in `.bpmnlintrc`. They mean what the flags of `ontime check` mean. */
export interface LintOptions {
  decisions?: 'online' | 'offline';
  maxRepeats?: number;
  explain?: boolean;
  timeout?: number;
  /** The configuration to use, or `false` for none. By default, the nearest one above the working folder. */
  config?: string | false;
  /** Files, folders and globs with the processes that the models call. */
  called: string[];
}

const KINDS: Record<keyof LintOptions, [isRight: (value: unknown) => boolean, wanted: string]> = {
  decisions: [(value) => value === 'online' || value === 'offline', '"online" or "offline"'],
  maxRepeats: [(value) => Number.isSafeInteger(value) && Number(value) >= 0, 'a whole number, such as 3'],
  explain: [(value) => typeof value === 'boolean', 'true or false'],
  timeout: [(value) => Number.isFinite(value) && Number(value) > 0, 'a number of seconds above 0'],
  config: [(value) => value === false || (typeof value === 'string' && value !== ''), 'the path of a file, or false'],
  called: [
    (value) => Array.isArray(value) && value.every((path) => typeof path === 'string' && path !== ''),
    'a list of files, folders or globs, such as ["models"]',
  ],
};

export function optionsFrom(config: unknown = {}): LintOptions {
  if (typeof config !== 'object' || config === null || Array.isArray(config))
    throw new Error('The options of an ontime rule are an object, such as { "maxRepeats": 3 }.');
  for (const [name, value] of Object.entries(config)) {
    if (!Object.hasOwn(KINDS, name))
      throw new Error(`The ontime rules have no option "${name}". They take ${Object.keys(KINDS).join(', ')}.`);
    const [isRight, wanted] = KINDS[name as keyof LintOptions];
    if (!isRight(value)) throw new Error(`The option "${name}" of an ontime rule must be ${wanted}.`);
  }
  return { called: [], ...config };
}
