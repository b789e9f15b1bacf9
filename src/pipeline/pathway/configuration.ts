/** What the pathway has from the configuration. Times and limits say so in their own rows too. */
import type { ConfiguredSetting } from '../../bpmn/configured/model-configuration.js';
import { grouped } from '../../common/grouped.js';
import type { Pathway } from './findings.js';
import { hint, name, row, section, table, type Content } from './text.js';

const SETTINGS: Record<ConfiguredSetting['setting'], string> = {
  limit: 'The limit',
  time: 'The time',
  control: 'Who decides',
  calendar: 'The opening hours',
};

export function configurationSection({ configured, checked: { catalog } }: Pathway): Content {
  if (!configured) return undefined;
  const { configuration, settings } = configured;
  const flags = Object.entries(configuration.flags).map(([flag, value]) => `${flag} ${value}`);
  if (settings.length + flags.length === 0) return undefined;
  const byEntry = grouped(settings, ({ setting, file, line }) => `${setting} ${file}:${line}`);
  const rows = [...byEntry.values()].map((alike) => {
    const [{ setting, file, line }] = alike;
    // The model knows no lanes.
    const labels = new Set(alike.map(({ element }) => (catalog.get(element) ? catalog.label(element) : 'a lane')));
    const elements = [...labels].map((label, place) => [place > 0 && ', ', name(label)]);
    return row([SETTINGS[setting], elements, name(`${file.replace(/^.*[\\/]/, '')}, line ${line}`)]);
  });
  return section(
    'configuration',
    'From the configuration',
    hint('These settings are shared between models, and do not stand in the file of this one.'),
    rows.length > 0 && table(['Setting', 'Of', 'Entry'], { rows }),
    flags.length > 0 && hint(`It was checked with ${flags.join(', ')}.`),
  );
}
