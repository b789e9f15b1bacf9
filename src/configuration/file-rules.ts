/** The parts of a configuration that go by a file's path: which files are left out, and the severities in each. */
import ignore, { type Ignore } from 'ignore';
import { CODES } from '../bpmn/codes.js';
import type { EntryPlace, SeverityLevel } from '../bpmn/configured/model-configuration.js';
import { quotedExactly } from '../common/quoted.js';
import { likelySpelling } from '../common/spelling.js';
import type { ConfigurationEntries } from './entries.js';
import type { JsonValue } from './json-value.js';
import { LEVELS, levelsOf } from './levels.js';

interface Pattern extends EntryPlace {
  /** As a line of a `.gitignore`. */
  text: string;
  matcher: Ignore;
}

const matcherOf = (lines: string[]): Ignore => ignore({ ignoreCase: false }).add(lines);

/** Paths have forward slashes, and start at the folder of the configuration. */
export class FileRules {
  private readonly leftOut: Pattern[];
  private readonly allLeftOut: Ignore;
  private readonly severities: (Pattern & { levels: Record<string, SeverityLevel> })[];

  constructor(
    ignored: JsonValue | undefined,
    severity: JsonValue | undefined,
    private readonly entries: ConfigurationEntries,
  ) {
    this.leftOut = ignored?.list('"drafts/"').map((value) => this.patternOf(value)) ?? [];
    this.allLeftOut = matcherOf(this.leftOut.map(({ text }) => text));
    this.severities = (severity?.members('"**": { "untimed": "error" }') ?? []).map(({ name, key, value }) => {
      if (Object.hasOwn(CODES, name) && typeof value.plain === 'string')
        key.fail(`Say for which files this holds. For all of them, write "**": { "${name}": … }.`);
      if (name.startsWith('!'))
        key.fail('A pattern cannot start with ! here. Add a later one that sets the severity back.');
      return { ...this.patternOf(key), levels: levelsIn(value) };
    });
  }

  leavesOut(path: string): boolean {
    this.matching(this.leftOut, path);
    return this.leftOut.length > 0 && this.allLeftOut.ignores(path);
  }

  /** Of several patterns that match, the last has the last word. */
  severitiesOf(path: string): Record<string, SeverityLevel> {
    return Object.assign({}, ...this.matching(this.severities, path).map(({ levels }) => levels));
  }

  private matching<Each extends Pattern>(patterns: Each[], path: string): Each[] {
    const matching = patterns.filter(({ matcher }) => matcher.ignores(path));
    this.entries.note({ matched: matching.map(({ entry }) => entry) });
    return matching;
  }

  private patternOf(value: JsonValue): Pattern {
    const written = value.text('drafts/');
    if (/^!?\.\.\//.test(written))
      value.fail('A pattern cannot lead out of the folder of the configuration. Remove the "../".');
    const text = written.replace(/^(!?)\.\//, '$1/');
    const place = this.entries.add(value.place, `No file matches ${quotedExactly(written)}.`);
    return { ...place, text, matcher: matcherOf([text.replace(/^!/, '')]) };
  }
}

function levelsIn(levels: JsonValue): Record<string, SeverityLevel> {
  const members = levels.members('"untimed": "error"').map(({ name, key, value }) => {
    if (!Object.hasOwn(CODES, name)) {
      const likely = likelySpelling(name, Object.keys(CODES));
      const cure = likely ? `Did you mean "${likely}"?` : 'A report shows the code in brackets after each message.';
      return key.fail(`${quotedExactly(name)} is no code of a diagnostic. ${cure}`);
    }
    const [level, allowed] = [value.oneOf(LEVELS), levelsOf(name)];
    if (allowed.includes(level)) return [name, level];
    if (allowed.length === 1)
      key.fail(
        `"${name}" keeps a model from being checked, so it cannot be lowered. To let the run pass, list the file in a baseline or under "ignore".`,
      );
    return key.fail(`A verdict rests on "${name}", so it is always listed. The lowest that it can be is "info".`);
  });
  return Object.fromEntries(members);
}
