/**
 * Writes sets of runs as labels. A diagram is cut at the nodes that all of its paths pass; each piece is one literal, or
 * else a named condition. So the label of a branch is that of its context and a little more, and grows with the diagram
 * and not with the number of its paths.
 */
import type { Condition, Label } from '../../../network/network.js';
import { ALWAYS, NEVER, type Logic, type Runs } from './logic.js';

/** A label with more literals gets a name for its first ones. */
const MAX_LITERALS = 64;

export class Labels {
  readonly conditions: Condition[] = [];
  private readonly letters = new Map<string, string>();
  private readonly plain = new Map<Runs, Label>();
  private readonly prompt = new Map<Runs, Label>();

  constructor(
    private readonly logic: Logic,
    private readonly letterOf: (variable: number) => string,
  ) {}

  /**
   * A `prompt` label is true as soon as the letters known so far imply it, whichever are still unknown. Calling a point
   * off needs that; a constraint does not.
   */
  of(runs: Runs, prompt = false): Label {
    const known = prompt ? this.prompt : this.plain;
    let label = known.get(runs);
    if (label === undefined) known.set(runs, (label = runs === NEVER ? this.named([]) : this.write(runs, prompt)));
    return label;
  }

  private write(runs: Runs, prompt: boolean): Label {
    const { variable, low, high } = this.logic;
    let literals: string[] = [];
    for (let node = runs; node !== ALWAYS;) {
      if (literals.length === MAX_LITERALS) literals = [this.named([literals.join(' ')])];
      if (low[node] === NEVER || high[node] === NEVER) {
        literals.push(`${low[node] === NEVER ? '' : '!'}${this.letterOf(variable[node])}`);
        node = low[node] === NEVER ? high[node] : low[node];
      } else {
        const { piece, rest } = this.cut(node);
        literals.push(this.named(this.casesOf(piece, prompt)));
        node = rest;
      }
    }
    return literals.join(' ');
  }

  private casesOf(piece: Runs, prompt: boolean): Label[] {
    const { logic } = this;
    const letter = this.letterOf(logic.variable[piece]);
    const [low, high] = [logic.low[piece], logic.high[piece]];
    const cases = [`${letter} ${this.of(high, prompt)}`.trim(), `!${letter} ${this.of(low, prompt)}`.trim()];
    return prompt && logic.overlap(low, high) ? [...cases, this.of(logic.and(low, high), prompt)] : cases;
  }

  /** The next node that every path to `ALWAYS` passes, and the diagram down to there. */
  private cut(root: Runs): { piece: Runs; rest: Runs } {
    const { logic } = this;
    const passed: Runs[] = [];
    const front = new Set([root]);
    do {
      const top = [...front].reduce((least, node) => Math.min(least, logic.variable[node]), Infinity);
      for (const node of front) {
        if (logic.variable[node] !== top) continue;
        passed.push(node);
        front.add(logic.low[node]).add(logic.high[node]).delete(node);
      }
      front.delete(NEVER);
    } while (front.size > 1 && !front.has(ALWAYS));
    if (front.has(ALWAYS)) return { piece: root, rest: ALWAYS };

    const [rest] = front;
    const copies = new Map([
      [NEVER, NEVER],
      [rest, ALWAYS],
    ]);
    for (const node of passed.reverse())
      copies.set(node, logic.node(logic.variable[node], copies.get(logic.low[node])!, copies.get(logic.high[node])!));
    return { piece: copies.get(root)!, rest };
  }

  private named(anyOf: Label[]): string {
    const key = anyOf.join('|');
    let letter = this.letters.get(key);
    if (letter === undefined) {
      this.letters.set(key, (letter = `c${this.conditions.length + 1}`));
      this.conditions.push({ letter, anyOf });
    }
    return letter;
  }
}
