/** What the steps of `modelOf` share: the ids of elements, their names in messages, and the list of diagnostics. */
import { diagnostic, type Code } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';
import type { ExpressionReader } from '../expressions/expression-reader.js';
import type { Model, ModelElement, TimeRange } from '../model.js';
import { isMadeUp } from '../naming/element-index.js';
import { ElementNames } from '../naming/element-names.js';
import { fillPlaceholders, quotedName, withSubject } from '../naming/placeholders.js';
import { readDuration, reversedInWords } from '../time/duration.js';
import { boundOf, isEmptyRange } from '../time/range.js';
import type { TimeSource, TimeSources } from '../time-source.js';
import { checkMemory } from '../../common/memory-watch.js';
import { quoted } from '../../common/quoted.js';
import { text, type TreeElement } from './moddle-tree.js';

const MAX_LABELS = 3;

export class ReadContext {
  readonly diagnostics: Diagnostic[] = [];
  readonly timeSources: TimeSources = new Map();
  private readonly nameless = new Map<string, TreeElement>();
  private readonly generatedIds = new Map<TreeElement, string>();

  /** `modelId` turns an id of the tree into the id of the model. */
  constructor(
    readonly modelId: (id: string) => string,
    readonly expressions: ExpressionReader,
  ) {}

  /** An element with no id gets one like `task#1`. */
  idOf(element: TreeElement): string {
    const id = text(element, 'id') ?? text(element, 'id_relativeConstraint');
    if (id) return this.modelId(id);
    if (!this.generatedIds.has(element))
      this.generatedIds.set(element, `${tagOf(element)}#${this.generatedIds.size + 1}`);
    return this.generatedIds.get(element)!;
  }

  identify(element: TreeElement): ModelElement {
    checkMemory();
    const name = text(element, 'name')?.replace(/\s+/g, ' ');
    return name ? { id: this.idOf(element), name } : { id: this.idOf(element) };
  }

  /** Its name in quotes, or else a placeholder, which `diagnosticsOf` fills. */
  label(element: TreeElement): string {
    const identity = this.identify(element);
    if (!identity.name) this.nameless.set(identity.id, element);
    return quotedName(identity);
  }

  /** All that was reported. An element that the model leaves out has no neighbours there, and goes by its kind. */
  diagnosticsOf(model: Model): Diagnostic[] {
    const byKind = (id: string): string | undefined => {
      const element = isMadeUp(id) ? this.nameless.get(id) : undefined;
      const kind = element && tagOf(element).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
      return kind && `an unnamed ${kind.replace(/^(relative )?constraint$/, 'limit').replace('participant', 'pool')}`;
    };
    return fillPlaceholders(this.diagnostics, () => new ElementNames(model), byKind);
  }

  /** The labels of the first few, and how many more there are. */
  labelAll(elements: TreeElement[]): string {
    const labels = elements.slice(0, MAX_LABELS).map((element) => this.label(element));
    const last = elements.length > MAX_LABELS ? `${elements.length - MAX_LABELS} more` : labels.pop()!;
    return labels.length > 0 ? `${labels.join(', ')} and ${last}` : last;
  }

  report(code: Code, message: string, ...elements: TreeElement[]): Diagnostic {
    const found = diagnostic(
      code,
      message,
      elements.map((element) => this.idOf(element)),
    );
    this.diagnostics.push(withSubject(found, elements[0] && this.label(elements[0])));
    return found;
  }

  /** Records what gives the element its range. `joins`: the range had an end before, and keeps it. */
  takesTimeFrom(source: TimeSource, element: TreeElement, joins = false): void {
    const id = this.idOf(element);
    this.timeSources.set(id, joins ? [...(this.timeSources.get(id) ?? ['entered']), source] : [source]);
  }

  /** Reports that a time in months or years is counted with assumed lengths. */
  assumeMonths(written: string, element: TreeElement): void {
    const message = `${quoted(written)} on ${this.label(element)} is counted with months of 30 days and years of 365. Give it in days to be exact.`;
    this.report('calendar-length', message, element);
  }

  /** Reads the two ends of a range, and reports what is wrong with them. Only a limit between elements may be negative. */
  range(written: { min?: string; max?: string }, element: TreeElement, mayBeNegative = false): TimeRange {
    const range: TimeRange = {};
    for (const side of ['min', 'max'] as const) {
      const value = written[side];
      if (value === undefined) continue;
      const read = readDuration(value);
      if ('problem' in read || (read.milliseconds < 0 && !mayBeNegative)) {
        const problem = 'problem' in read ? read.problem : 'is negative. Remove the sign.';
        this.report('bad-duration', `The ${side} of ${this.label(element)}, ${quoted(value)}, ${problem}`, element);
        continue;
      }
      Object.assign(range, boundOf(side, read));
      if (read.hasMonths) this.assumeMonths(value, element);
    }
    return this.nonEmpty(range, element);
  }

  /** The range, or no bounds at all and a diagnostic if its min is above its max. */
  nonEmpty(range: TimeRange, element: TreeElement): TimeRange {
    if (!isEmptyRange(range)) return range;
    this.report('empty-range', `The range of ${this.label(element)} ${reversedInWords(range)}`, element);
    return {};
  }
}

/** As in the file, without the prefix: `userTask`. */
export function tagOf(element: TreeElement): string {
  return element.$descriptor.ns.localName.replace(/^./, (letter) => letter.toLowerCase());
}
