/** What the open diagram has from a configuration. Only the page of `ontime serve` has one. */
import type { ConfiguredSetting, ModelConfiguration } from '../../../src/bpmn/configured/model-configuration.js';
import type { Model, Scope } from '../../../src/bpmn/model.js';
import type { OptionalInput } from '../../../src/bpmn/read/model-of.js';
import { calendarsOf } from '../../../src/bpmn/time/range.js';
import type { Moddle, Semantic, Translate } from '../../bpmn-js.js';
import { CALENDAR } from './document.js';

/** The host brings the code that applies it, so that a host without one loads none. */
export interface HostConfiguration {
  values: ModelConfiguration;
  configurer: OptionalInput['configurer'];
}

/** The shared calendars as elements, so that the forms can show them. They belong to no document, and are never saved. */
export function sharedCalendarsOf(configuration: HostConfiguration | undefined, moddle: Moddle): Semantic[] {
  return (configuration?.values.calendars ?? []).map(({ calendar: { id, name, open, closed } }) =>
    moddle.create(CALENDAR, { id, name, open, closed: closed?.join(' ') }),
  );
}

/** The model with only the times that it has of its own. */
export function withOwnTimes(model: Model, settings: ConfiguredSetting[] = []): Model {
  const timed = new Set(settings.flatMap(({ element, setting }) => (setting === 'time' ? element : [])));
  const own = <Part extends Scope>(scope: Part): Part => ({
    ...scope,
    nodes: scope.nodes.map((node) => {
      if (timed.has(node.id)) return { ...node, range: calendarsOf(node.range) };
      return node.contents ? { ...node, contents: own(node.contents) } : node;
    }),
  });
  return timed.size > 0 ? { ...model, processes: model.processes.map(own) } : model;
}

const SOURCES: Record<ConfiguredSetting['setting'], string> = {
  time: 'The time is from the configuration ({place}).',
  control: 'Who chooses is from the configuration ({place}).',
  calendar: 'The calendar is from the configuration ({place}).',
  limit: 'The limit is from the configuration ({place}).',
};

export const sourceInWords = ({ setting, file, line }: ConfiguredSetting, t: Translate): string =>
  t(SOURCES[setting], { place: `${file}:${line}` });
