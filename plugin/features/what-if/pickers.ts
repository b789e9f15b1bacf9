/** The controls for what is not the user's choice. Whatever is not picked shows its worst case. */
import { calendarOfSide } from '../../../src/bpmn/time/range.js';
import type { Scenario } from '../../../src/check/findings.js';
import { durationOn } from '../../../src/check/words/sentence.js';
import { isolated } from '../../../src/common/isolated.js';
import type { Uncertainties } from '../../../src/explain/runs/scenario.js';
import type { Timeline } from '../../../src/explain/simulation/findings.js';
import { sideOfDuration } from '../../../src/network/bound-calendars.js';
import type { Translate } from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';
import { roundStep, sliderStep } from './axis.js';

/** The slider for a duration with no upper bound has about this many steps. */
const UNBOUNDED_STEPS = 60;

export interface Picker {
  node: HTMLElement;
  /** Shows what happened in this run. The controls stay in place, so a slider can be dragged meanwhile. */
  update(timeline: Timeline): void;
}

const firstRound = <Value>(value: Value | Value[]): Value => (Array.isArray(value) ? value[0] : value);

function mark(node: HTMLElement, picked: boolean, happens: boolean): void {
  node.classList.toggle('ontime-picked', picked);
  node.classList.toggle('ontime-unused', !happens);
}

function outcomePicker(
  { element, name, several, branches }: Uncertainties['outcomes'][number],
  picks: Scenario,
  changed: () => void,
): Picker {
  const group = `ontime-outcome-${Math.random()}`;
  const change = (): void => {
    const taken = inputs.filter((input) => input.checked).map((input) => input.value);
    if (taken.length > 0) picks.outcomes[element] = several ? [taken] : taken[0];
    changed();
  };
  const inputs = branches.map((branch) =>
    html('input', { type: several ? 'checkbox' : 'radio', name: group, value: branch.element, change }),
  );
  const node = html(
    'fieldset',
    { class: 'ontime-picker', 'data-element': element },
    html('legend', {}, isolated(name)),
    html(
      'div',
      { class: 'ontime-options' },
      branches.map((branch, place) => html('label', {}, inputs[place], isolated(branch.name))),
    ),
  );
  return {
    node,
    update({ choices }) {
      const made = choices.find((choice) => choice.element === element);
      const taken = [firstRound(picks.outcomes[element]) ?? made?.taken ?? []].flat();
      for (const input of inputs) input.checked = taken.includes(input.value);
      mark(node, Object.hasOwn(picks.outcomes, element), made !== undefined);
    },
  };
}

/** For an event that need not come, the slider's far end means that it does not. */
function durationPicker(
  range: Uncertainties['durations'][number],
  horizon: number,
  picks: Scenario,
  changed: () => void,
  t: Translate,
): Picker {
  const { element, name, min, max } = range;
  const inWords = (time: number): string => durationOn(time, calendarOfSide(range, sideOfDuration(range, time))).text;
  const step = max === undefined ? roundStep(horizon, UNBOUNDED_STEPS) : sliderStep(min, max);
  const end = max ?? min + (Math.ceil(horizon / step) + 1) * step;
  const figure = html('span', { class: 'ontime-figure', 'aria-hidden': 'true' });
  const say = (time: number | null | undefined): void => {
    const text = time === undefined ? t('not in this run') : time === null ? t('never') : inWords(time);
    slider.value = String(time ?? end);
    slider.setAttribute('aria-valuetext', (figure.textContent = text));
  };
  const input = (): void => {
    const time = slider.valueAsNumber;
    say((picks.durations[element] = max === undefined && time === end ? null : time));
    changed();
  };
  const slider = html('input', { type: 'range', min, max: end, step, input });
  const node = html(
    'label',
    { class: 'ontime-picker', 'data-element': element },
    html('span', {}, isolated(name)),
    figure,
    slider,
  );
  return {
    node,
    update({ scenario }) {
      const picked = Object.hasOwn(picks.durations, element);
      say(firstRound((picked ? picks : scenario).durations[element]));
      mark(node, picked, Object.hasOwn(scenario.durations, element));
    },
  };
}

export function pickersFor(
  { outcomes, durations }: Uncertainties,
  horizon: number,
  picks: Scenario,
  changed: () => void,
  t: Translate,
): Picker[] {
  return [
    ...outcomes.map((outcome) => outcomePicker(outcome, picks, changed)),
    ...durations.map((duration) => durationPicker(duration, horizon, picks, changed, t)),
  ];
}

/** The picks that an edit has left possible. */
export function stillPossible(picks: Scenario, { outcomes, durations }: Uncertainties): Scenario {
  const possible: Scenario = { outcomes: {}, durations: {} };
  for (const { element, several, branches } of outcomes) {
    const pick = picks.outcomes[element];
    const exists = (flow: string): boolean => branches.some((branch) => branch.element === flow);
    if (Object.hasOwn(picks.outcomes, element) && Array.isArray(pick) === several && [pick].flat(2).every(exists))
      possible.outcomes[element] = pick;
  }
  for (const { element, min, max } of durations) {
    const pick = picks.durations[element];
    if (pick === null ? max === undefined : typeof pick === 'number' && pick >= min && pick <= (max ?? Infinity))
      possible.durations[element] = pick;
  }
  return possible;
}
