/** The field for `ontime:control`. Its empty value stands for an element that does not state one. */
import { hasBound } from '../../../src/bpmn/time/range.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import type { Properties } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import { differ, typedRange, type FormField, type Values } from './form.js';

export interface ControlField {
  /** As the document has it. */
  value: string;
  field(typed: Values): FormField;
  /** What to write, given the whole form as it was typed and as it was opened. */
  changes(typed: Values, opened: Values): Properties;
}

type Options = [value: string, label: string][];

const YOURS = 'Your choice';
const UNCERTAIN = 'Not your choice (uncertain)';

const writtenOn = (semantic: Semantic): string | undefined => semantic.get('ontime:control');

const ifPicked = (typed: Values, opened: Values): Properties =>
  differ(typed, opened, ['control']) ? { control: typed.control || undefined } : {};

/** A misspelt value is added to the options, so that it shows. */
function fieldWith(label: string, options: Options, value: string, hint: string | false, t: Translate): FormField {
  const offered = options.map(([value, label]) => ({ value, label: t(label) }));
  if (!offered.some((option) => option.value === value)) offered.push({ value, label: value });
  return { key: 'control', label: t(label), options: offered, ...(hint && { hint: t(hint) }) };
}

function branchField(semantic: Semantic, model: OntimeModel, t: Translate): ControlField {
  const { control, isControlStated } = model.reading.nodes.get(semantic.id)!;
  const value = writtenOn(semantic) ?? (isControlStated ? control : '');
  // An attribute can override the control that a note states, but cannot unset it, so "not stated" is not offered.
  const isNoted = isControlStated && writtenOn(semantic) === undefined;
  const options: Options = [
    ...(isNoted ? [] : ([['', 'Not your choice']] as Options)),
    ['environment', 'Never your choice'],
    ['agent', YOURS],
  ];
  const isConfigured = model.configured(semantic.id, 'control').length > 0;
  const hintFor = (picked: string): string | false =>
    isConfigured && picked === value
      ? 'This is from the configuration. Another answer is saved in the model, and wins.'
      : picked === 'environment' && 'No repair will propose to make it your choice.';
  return {
    value,
    field: (typed) => fieldWith('Which branch is taken is', options, value, hintFor(typed.control), t),
    changes: ifPicked,
  };
}

function durationField(semantic: Semantic, model: OntimeModel, t: Translate): ControlField {
  const control = writtenOn(semantic) ?? model.reading.nodes.get(semantic.id)?.control ?? '';
  const value = control === 'environment' ? '' : control;
  const options: Options = [
    ['', UNCERTAIN],
    ['agent', YOURS],
  ];
  return { value, field: () => fieldWith('How long it takes is', options, value, false, t), changes: ifPicked };
}

/** A new wait is uncertain. One that is stored with no control is the agent's, and stays so until one is picked. */
function waitField(semantic: Semantic, model: OntimeModel, t: Translate): ControlField {
  const flow = model.reading.flows.get(semantic.id);
  const hasRange = model.hasWait(semantic.id) || ['min', 'max'].some((end) => semantic.get(`ontime:${end}`));
  const value = writtenOn(semantic) ?? flow?.control ?? (hasRange ? '' : 'environment');
  const hint = 'The file does not say, so the wait is taken as yours. Pick an answer to confirm it.';
  return {
    value,
    field(typed) {
      const options: Options = [
        ['environment', UNCERTAIN],
        ['agent', YOURS],
      ];
      if (value === '' || typed.control === '') options.unshift(['', 'Your choice (assumed)']);
      return fieldWith('Who picks the wait', options, value, typed.control === '' && hint, t);
    },
    changes(typed, opened) {
      if (!differ(typed, opened, ['min', 'max']) || differ(typed, opened, ['control'])) return ifPicked(typed, opened);
      // Clearing the range clears the control too. A control alone would state a wait of unknown length.
      return { control: (hasBound(typedRange(typed)) && typed.control) || undefined };
    },
  };
}

/** None where nobody picks anything, unless there is a misplaced attribute to clear. */
export function controlField(semantic: Semantic, model: OntimeModel, t: Translate): ControlField | undefined {
  if (isAnyOf(semantic, 'bpmn:SequenceFlow')) return waitField(semantic, model, t);
  if (model.isChoice(semantic.id)) return branchField(semantic, model, t);
  const isOffered = model.hasDuration(semantic.id) || writtenOn(semantic) !== undefined;
  return isOffered ? durationField(semantic, model, t) : undefined;
}
