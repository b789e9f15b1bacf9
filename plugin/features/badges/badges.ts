/** Draws the pills for durations, waits and choices. */
import type { FlowNode, SequenceFlow } from '../../../src/bpmn/model.js';
import { hasBound, isFixedRange } from '../../../src/bpmn/time/range.js';
import { formatShare } from '../../../src/bpmn/time/share.js';
import { isAnyOf, type EventBus, type Translate } from '../../bpmn-js.js';
import type { Pill } from '../../ui/pill.js';
import { displayName, rangeText, withCalendarName } from '../../ui/words.js';
import { DRAW_PRIORITY } from '../drawing/drawing.js';
import type { Sheet } from '../drawing/sheet.js';
import type { OntimeModel } from '../model/model.js';
import { isDetermined } from '../model/ties.js';
import { drawOpeningHours, ticksText } from './calendar-badges.js';

const CONTROLLED = { tone: 'controlled', icon: 'person' } as const;
const UNCERTAIN = { tone: 'uncertain', icon: 'uncertain' } as const;
const FIXED = { tone: 'fixed', icon: 'clock' } as const;
const UNTIMED = { tone: 'untimed', icon: 'clock' } as const;

/** Shows who chooses at each gateway, and every duration, wait and delay, wherever in the file it is written. */
export class OntimeBadges {
  static $inject = ['eventBus', 'ontimeModel', 'translate'];

  constructor(
    eventBus: EventBus,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    eventBus.on('ontime.draw', DRAW_PRIORITY.badges, ({ sheet }: { sheet: Sheet }) => {
      const nodes = [...model.reading.nodes.values()];
      for (const node of nodes) this.drawDuration(sheet, node);
      for (const node of nodes) this.drawChoice(sheet, node);
      for (const flow of model.reading.flows.values()) this.drawFlow(sheet, flow);
      drawOpeningHours(sheet, model, translate);
      // A diagram on which nobody has begun to time the tasks stays as it is.
      const tasks = nodes.filter(({ id }) => model.hasDuration(id) && isAnyOf(model.find(id), 'bpmn:Activity'));
      const { limits, processes } = model.reading.model;
      if (
        limits.length > 0 ||
        processes.some(({ limit }) => hasBound(limit)) ||
        tasks.some(({ range }) => hasBound(range))
      )
        for (const task of tasks) this.drawUntimed(sheet, task);
    });
  }

  private draw(sheet: Sheet, id: string, kind: 'choice' | 'range', pill: Pill, template: string): void {
    const shape = sheet.own(id);
    if (!shape) return;
    const title = this.translate(template, { name: this.model.nameOf(id), text: pill.text });
    sheet.place(pill, shape, { kind, id, title });
  }

  /** Draws a time, with the calendar on which it counts. */
  private drawTime(sheet: Sheet, id: string, pill: Pill, template: string): void {
    const [shape, calendar, t] = [sheet.own(id), this.model.calendarOf(id), this.translate];
    if (!shape || !calendar) return this.draw(sheet, id, 'range', pill, template);
    const hours = { name: displayName(calendar, t), hours: calendar.get('open') ?? '' };
    const title = `${t(template, { name: this.model.nameOf(id), text: pill.text })} ${t('It counts on the calendar {name}: {hours}.', hours)}`;
    sheet.place({ ...pill, text: withCalendarName(pill.text, calendar, t) }, shape, { kind: 'range', id, title });
  }

  private drawChoice(sheet: Sheet, { id, kind, control, isControlStated }: FlowNode): void {
    const draw = (look: Omit<Pill, 'text'>, text: string, template: string): void =>
      this.draw(
        sheet,
        id,
        kind === 'eventBased' ? 'range' : 'choice',
        { ...look, text: this.translate(text) },
        template,
      );
    if (kind === 'eventBased') draw(UNCERTAIN, 'First event wins', '{name}: the first event picks the branch.');
    else if (!this.model.isChoice(id) || isDetermined(this.model, id)) return;
    else if (control === 'agent') draw(CONTROLLED, 'Your choice', '{name}: you pick the branch.');
    else if (isControlStated)
      draw(UNCERTAIN, 'Never your choice', '{name}: any branch may be taken, and no repair will make it your choice.');
    else draw(UNCERTAIN, 'Not your choice', '{name}: any branch may be taken, and you must cope with each.');
  }

  private drawDuration(sheet: Sheet, { id, range, control, contents, weeklyTicks }: FlowNode): void {
    if (contents || !hasBound(range)) return;
    const draw = (look: Omit<Pill, 'text'>, template: string): void =>
      this.drawTime(sheet, id, { ...look, text: rangeText(range) }, template);
    const ticks = weeklyTicks && ticksText(weeklyTicks, this.translate);
    if (ticks)
      return this.drawTime(sheet, id, { ...FIXED, icon: 'calendar', text: ticks }, '{name} waits for the {text}.');
    const yours = control === 'agent' || range.max === undefined || !this.model.hasDuration(id);
    if (isFixedRange(range) && range.min !== undefined) draw(FIXED, '{name} takes exactly {text}.');
    else if (yours) draw(CONTROLLED, '{name} takes {text}, as you choose.');
    else draw(UNCERTAIN, '{name} takes {text}; how long is not up to you.');
  }

  private drawUntimed(sheet: Sheet, { id, range, calls }: FlowNode): void {
    if (hasBound(range) || calls !== undefined) return;
    const pill: Pill = { ...UNTIMED, text: this.translate('No time yet') };
    this.draw(sheet, id, 'range', pill, '{name} has no duration, and is taken to fit.');
  }

  private drawWait(sheet: Sheet, { id, delay, control }: SequenceFlow): void {
    const draw = (look: Omit<Pill, 'text'>, template: string, text = 'wait {range}'): void =>
      this.drawTime(sheet, id, { ...look, text: this.translate(text, { range: rangeText(delay) }) }, template);
    if (!hasBound(delay)) {
      if (control === 'environment')
        draw(UNTIMED, 'This wait is not up to you. It has no time, and is taken to fit.', 'wait: no time yet');
    } else if (isFixedRange(delay) && delay.min !== undefined) draw(FIXED, 'You {text} before the next step starts.');
    else if (control === 'agent') draw(CONTROLLED, 'You {text} before the next step starts, as you choose.');
    else if (control === undefined)
      draw(
        CONTROLLED,
        'You {text} before the next step starts. The file does not say who picks, so it is taken to be you.',
      );
    else if (delay.max === undefined)
      draw(UNCERTAIN, 'You {text}; how long is not up to you. With no longest time, it is taken to fit.');
    else draw(UNCERTAIN, 'You {text} before the next step starts; how long is not up to you.');
  }

  private drawFlow(sheet: Sheet, flow: SequenceFlow): void {
    const { id, maxRepeats } = flow;
    this.drawWait(sheet, flow);
    if (flow.share !== undefined) {
      const pill: Pill = { tone: 'estimate', icon: 'estimate', text: formatShare(flow.share) };
      this.draw(sheet, id, 'range', pill, 'For estimates, this flow is taken in {text} of the cases that get here.');
    }
    if (maxRepeats !== undefined) {
      const text = this.translate('at most {count}×', { count: String(maxRepeats) });
      this.draw(sheet, id, 'range', { tone: 'fixed', icon: 'repeat', text }, 'The loop goes round again {text}.');
    }
  }
}
