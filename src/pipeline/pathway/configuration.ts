/** What the pathway has from the configuration. Times and limits say so in their own rows too. */
import type { ConfiguredSetting } from '../../bpmn/configured/model-configuration.js';
import { grouped } from '../../common/grouped.js';
import { holds, type PathwayFile } from './files.js';
import type { Pathway } from './findings.js';
import { hint, name, row, section, table, type Content } from './text.js';

const SETTINGS: Record<ConfiguredSetting['setting'], string> = {
  limit: 'The limit',
  time: 'The time',
  control: 'Who decides',
  calendar: 'The opening hours',
};

export function configurationSection({ configured }: Pathway, files: PathwayFile[]): Content {
  if (!configured) return undefined;
  const { configuration, settings } = configured;
  const flags = Object.entries(configuration.flags).map(([flag, value]) => `${flag} ${value}`);
  const byEntry = grouped(settings, ({ setting, file, line }) => `${setting} ${file}:${line}`);
  const rows = [...byEntry.values()].flatMap((alike) => {
    const [{ setting, file, line }] = alike;
    const labels = new Set(alike.flatMap((each) => subjectOf(each, files) ?? []));
    const elements = [...labels].map((label, place) => [place > 0 && ', ', name(label)]);
    return labels.size > 0 ? row([SETTINGS[setting], elements, name(`${baseNameOf(file)}, line ${line}`)]) : [];
  });
  if (rows.length + flags.length === 0) return undefined;
  return section(
    'configuration',
    'From the configuration',
    hint('These settings are shared between models, and do not stand in the file of this one.'),
    rows.length > 0 && table(['Setting', 'Of', 'Entry'], { rows }),
    flags.length > 0 && hint(`It was checked with ${flags.join(', ')}.`),
  );
}

const baseNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');

/** Nothing for an element of a called file that stands in a process which is not called. */
function subjectOf({ element, setting, calledFile }: ConfiguredSetting, files: PathwayFile[]): string | undefined {
  const file = files.find(({ calledPath }) => calledPath === calledFile);
  // A model knows no lanes.
  const label = file && holds(file, element) ? file.catalog.label(element) : setting === 'calendar' && 'a lane';
  if (!label) return undefined;
  return calledFile === undefined ? label : `${label} (${baseNameOf(calledFile)})`;
}
