/** An engine follows a timer's definition and not its `ontime:` range, so a repair of the wait has to change that. */
import type { TimeRange } from '../../../src/bpmn/model.js';
import { formatIsoDuration, parseDuration } from '../../../src/bpmn/time/duration.js';
import { hasCalendar } from '../../../src/bpmn/time/range.js';
import type { Semantic } from '../../bpmn-js.js';

const ISO_DURATION = /\bP(?=T?\d)[\d.,YMWDTHS]*[YMWDHS]\b/gi;

/** The expressions that define the event's timers: with `shared`, those that other events may refer to as well. */
function expressionsOf(event: Semantic, shared: boolean): Semantic[] {
  const definitions = event.get<Semantic[] | undefined>(shared ? 'eventDefinitionRef' : 'eventDefinitions') ?? [];
  return definitions
    .flatMap((definition) =>
      ['timeDuration', 'timeCycle', 'timeDate'].map((kind) => definition.get<Semantic | undefined>(kind) ?? []),
    )
    .flat()
    .filter((expression) => expression.get('body')?.trim());
}

export const hasTimerDefinition = (event: Semantic): boolean =>
  expressionsOf(event, false).length + expressionsOf(event, true).length > 0;

/** The definition with `wanted` for its wait of `current`. Nothing unless it holds that wait as one plain duration. */
export function redefinedTimer(
  event: Semantic,
  current: TimeRange,
  wanted: TimeRange,
): { expression: Semantic; body: string } | undefined {
  const [expression, ...others] = expressionsOf(event, false);
  if (!expression || others.length > 0 || expressionsOf(event, true).length > 0) return undefined;
  if (current.min !== current.max || wanted.min !== wanted.max || hasCalendar(wanted)) return undefined;
  const written = expression.get('body')!;
  const durations = parseDuration(written) === undefined ? (written.match(ISO_DURATION) ?? []) : [written.trim()];
  if (durations.length !== 1 || parseDuration(durations[0]) !== current.max) return undefined;
  return { expression, body: written.replace(durations[0], formatIsoDuration(wanted.max!)) };
}
