/** The text format of Kappa and Esse (Zavatteri): named sections of bracketed entries, and comments after `#`. */
import { quotedExactly } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import { NetworkError } from '../../network/network-error.js';
import { createNetwork, type Constraint, type Label, type Network, type TimePoint } from '../../network/network.js';
import { readDecimal } from '../decimal.js';
import { lineAt, validateByLine, type Offsets } from '../lines.js';
import { orderLabelledPoints } from '../point-labels.js';
import { REACTION_COMMENT, readReaction } from '../reaction-comment.js';

const NAME = String.raw`([^\s(){}:,!?<=-]+)`;
const NUMBER = String.raw`([^\s(){}:,]+)`;
const LABEL = String.raw`(?::([^(){}:]*))?`;
const entry = (...parts: string[]): RegExp => new RegExp(String.raw`\(\s*${parts.join(String.raw`\s*`)}\)`, 'y');

/** The entries of each section, and how to write one. */
const SECTIONS = new Map<string, { pattern: RegExp; example: string }>([
  ['Propositions', { pattern: new RegExp(NAME, 'y'), example: 'p q' }],
  [
    'TimePoints',
    {
      pattern: entry(NAME, String.raw`(?:([!?])\s*:\s*${NAME}\s*)?${LABEL}`),
      example: '(X : label), (P? : p : label) or (D! : d : label)',
    },
  ],
  ['ContingentLinks', { pattern: entry(NAME, ',', NUMBER, ',', NUMBER, ',', NAME, ''), example: '(A,1,3,C)' }],
  ['Constraints', { pattern: entry(NAME, '-', NAME, '<=', NUMBER, LABEL), example: '(Y - X <= 5 : a !b)' }],
]);

/** Without these a file that is cut short would pass for a network with nothing to meet. */
const REQUIRED = ['TimePoints', 'Constraints'];

export function readCstnud(text: string): Network {
  return new Reader(text).read();
}

class Reader {
  private readonly network = createNetwork();
  private readonly offsets: Offsets = new Map();
  private readonly labels = new Map<TimePoint, Label>();
  private readonly text: string;
  private at = 0;

  constructor(original: string) {
    this.text = original.replace(/#(.*)/g, (_, comment: string, offset: number) => {
      const words = comment.trimStart();
      if (words.startsWith(REACTION_COMMENT))
        this.network.reaction = readReaction(words.slice(REACTION_COMMENT.length), (reason) => {
          throw new NetworkError(reason, { line: lineAt(original, offset) });
        });
      return ' ';
    });
  }

  read(): Network {
    const seen = new Set<string>();
    while (this.peek() !== undefined) this.readSection(seen);
    for (const name of REQUIRED)
      if (!seen.has(name)) this.fail(`The section ${name} is missing. Is the file cut short? If not, add ${name} { }.`);
    orderLabelledPoints(this.network, this.labels, this.offsets);
    validateByLine(this.network, this.text, this.offsets);
    return this.network;
  }

  private readSection(seen: Set<string>): void {
    const heading = this.match(/(\w+)\s*\{/y) ?? this.unexpected('a section such as Constraints { … }');
    const name = heading[1];
    const cure = (): string => didYouMean(name, SECTIONS.keys(), `Use ${[...SECTIONS.keys()].join(', ')}.`);
    const { pattern, example } =
      SECTIONS.get(name) ?? this.fail(`There is no section ${quotedExactly(name)}. ${cure()}`);
    seen.add(name);
    this.at += heading[0].length;
    while (this.peek() !== '}') {
      const found = this.match(pattern) ?? this.unexpected(`} or an entry such as ${example}`);
      if (name === 'Constraints') this.addConstraint(found);
      else if (name === 'TimePoints') this.addPoint(found);
      else if (name === 'ContingentLinks') this.addLink(found);
      this.at += found[0].length;
    }
    this.at++;
  }

  private addPoint([, id, kind, letter, written]: string[]): void {
    const point: TimePoint = { id };
    if (kind) point[kind === '?' ? 'observes' : 'decides'] = letter;
    this.labels.set(point, tidy(written));
    this.add(this.network.timePoints, point);
  }

  private addLink([, from, min, max, to]: string[]): void {
    const link = { from, to, min: readDecimal(min, this.fail), max: readDecimal(max, this.fail) };
    this.add(this.network.contingentLinks, link);
  }

  private addConstraint([, to, from, weight, written]: string[]): void {
    const max = readDecimal(weight, this.fail);
    const label = tidy(written);
    this.add<Constraint>(this.network.constraints, label ? { from, to, max, label } : { from, to, max });
  }

  private add<T extends object>(list: T[], item: T): void {
    list.push(item);
    this.offsets.set(item, this.at);
  }

  /** Moves to the next character that is no space. */
  private peek(): string | undefined {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    this.at = SPACE.lastIndex;
    return this.text[this.at];
  }

  private match(pattern: RegExp): string[] | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private unexpected(what: string): never {
    const found = this.match(/.+/y);
    if (!found) this.fail(`The file ends where ${what} should come. Is it cut short?`);
    return this.fail(`Expected ${what}, but found ${quotedExactly(found[0].trim())}.`);
  }

  private readonly fail: (reason: string) => never = (reason) => {
    throw new NetworkError(reason, { line: lineAt(this.text, this.at) });
  };
}

const SPACE = /\s*/y;

function tidy(label = ''): Label {
  const trimmed = label.trim();
  return /[^\S ]| {2}|! /.test(trimmed) ? trimmed.replace(/\s+/g, ' ').replaceAll('! ', '!') : trimmed;
}
