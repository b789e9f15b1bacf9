/** The fields that say how often: a typical time, quantiles, the share of a branch, and the target of a limit. */
import { writtenTime } from '../../../src/bpmn/time/duration.js';
import {
  formatIsoQuantiles,
  formatQuantiles,
  formatShare,
  formatTime,
  isTypicalOf,
  readQuantiles,
  readShare,
  readTarget,
  readTime,
  unitProblem,
  type Read,
} from '../../../src/bpmn/time/share.js';
import type { TimeRange } from '../../../src/bpmn/model.js';
import type { Translate } from '../../bpmn-js.js';
import type { Properties } from '../editing/editing.js';
import { differ, type FormField, type Values } from './form.js';

export type EstimateKey = keyof typeof SETTINGS;

/** A typed text as the form shows it and as the file holds it. */
type Spelling = Read<{ shown: string; written: string }>;

const spelledBy =
  <T>(read: (text: string) => Read<T>, show: (value: T, inWorkingDays?: boolean) => string, write = show) =>
  (text: string): Spelling => {
    const found = read(text);
    if ('problem' in found) return found;
    const { value, inWorkingDays } = found;
    return { value: { shown: show(value, inWorkingDays), written: write(value, inWorkingDays) } };
  };

const SETTINGS = {
  share: {
    label: 'Taken in this share of cases',
    example: 'e.g. 30%',
    spell: spelledBy(readShare, formatShare),
    hint: undefined,
  },
  typical: {
    label: 'Most often',
    example: 'e.g. 30 min',
    spell: spelledBy(readTime, formatTime, writtenTime),
    hint: undefined,
  },
  quantiles: {
    label: 'Or: how many take at most how long',
    example: 'e.g. 50% 30 min; 90% 55 min',
    spell: spelledBy(readQuantiles, formatQuantiles, formatIsoQuantiles),
    hint: 'For estimates only. No guarantee depends on these.',
  },
  target: {
    label: 'Must hold in this share of cases',
    example: 'every case, or e.g. 85%',
    spell: spelledBy(readTarget, formatShare),
    hint: 'With a share, the limit is judged by an estimate and is no longer guaranteed.',
  },
};

export class EstimateFields {
  /** As the document has them. What cannot be read is shown as it stands, to be corrected. */
  readonly values: Values = {};
  private readonly keys: EstimateKey[];

  /** A setting that does not belong on the element gets a field too if it is written, to clear it. */
  constructor(
    offered: EstimateKey[],
    writtenAs: (key: EstimateKey) => string | undefined,
    private readonly t: Translate,
  ) {
    this.keys = (Object.keys(SETTINGS) as EstimateKey[]).filter(
      (key) => offered.includes(key) || writtenAs(key) !== undefined,
    );
    for (const key of this.keys) {
      const spelling = SETTINGS[key].spell(writtenAs(key) ?? '');
      this.values[key] = 'value' in spelling ? spelling.value.shown : (writtenAs(key) ?? '');
    }
  }

  get fields(): FormField[] {
    const { t } = this;
    return this.keys.map((key) => {
      const { label, example, hint } = SETTINGS[key];
      return { key, label: t(label), placeholder: t(example), hint: hint && t(hint), fold: t('How often') };
    });
  }

  /** `range` is the one that the element has once the form is saved. */
  problems(typed: Values, range: TimeRange = {}): Values {
    const problems: Values = {};
    for (const key of this.keys.filter((key) => typed[key].trim())) {
      const spelling = SETTINGS[key].spell(typed[key]);
      if ('problem' in spelling) problems[key] = `"${typed[key].trim()}" ${this.t(spelling.problem)}`;
    }
    const reads = { typical: readTime(typed.typical ?? ''), quantiles: readQuantiles(typed.quantiles ?? '') };
    for (const [key, read] of Object.entries(reads)) {
      const problem = unitProblem(read, range);
      if (problem) problems[key] = `"${typed[key].trim()}" ${this.t(problem)}`;
    }
    // A typical time that the user has not touched follows a new range by itself.
    if (differ(typed, this.values, ['typical']) && !isTypicalOf(typed.typical, range))
      problems.typical ??= this.t(
        range.max === undefined ? 'Give a longest time first.' : 'This lies outside the range.',
      );
    return problems;
  }

  /** Only those whose fields the user has changed. */
  changes(typed: Values): Properties {
    const changed = this.keys.filter((key) => differ(typed, this.values, [key]));
    return Object.fromEntries(
      changed.map((key) => {
        const spelling = SETTINGS[key].spell(typed[key]);
        return [key, 'value' in spelling ? spelling.value.written : undefined];
      }),
    );
  }
}
