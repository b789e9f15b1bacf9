/** The section that lists what the model has from the configuration. */
import type { ConfiguredSetting } from '../../../src/bpmn/configured/model-configuration.js';
import { grouped } from '../../../src/common/grouped.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { hint, list, section, type SectionContext } from './section.js';

const MAX_CHIPS = 12;

const HEADINGS: Record<ConfiguredSetting['setting'], string> = {
  limit: 'Limits',
  time: 'Times',
  control: 'Choices',
  calendar: 'Calendars',
};

export function configuredSection({ t, model, navigation }: SectionContext): Child {
  const values = model.configuration?.values;
  const settings = grouped(model.reading.configured?.settings ?? [], ({ setting }) => setting);
  const flags = Object.entries(values?.flags ?? {}).map(([name, value]) => `${name} ${value}`);
  if (!values || settings.size + flags.length === 0) return undefined;
  const rows = Object.entries(HEADINGS).flatMap(([setting, heading]) => {
    const all = settings.get(setting as ConfiguredSetting['setting']) ?? [];
    const links = all.slice(0, MAX_CHIPS).map(({ element }) => navigation.link(element));
    const label = `${t(heading)} (${all.length}):`;
    return all.length > 0
      ? html('p', { class: 'ontime-chips' }, html('b', {}, label), links, all.length > MAX_CHIPS && '…')
      : [];
  });
  const meaning = t('marks what {file} gives. It is not saved in the model, and what you set here wins.', {
    file: values.path,
  });
  return section(
    'configured',
    t('From the configuration'),
    html('p', { class: 'ontime-hint' }, icon('configured'), ' ', meaning),
    list(rows),
    flags.length > 0 && hint(t('Checked with {flags}.', { flags: flags.join(', ') })),
  );
}
