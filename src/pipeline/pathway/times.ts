/** What the verdict was given: the time of each step and wait with its source, and who chooses at each gateway. */
import { elementsWith } from '../../bpmn/diagnostic.js';
import type { FlowNode, SequenceFlow } from '../../bpmn/model.js';
import { formatRange } from '../../bpmn/time/duration.js';
import { hasBound, isFixedRange } from '../../bpmn/time/range.js';
import { formatShare } from '../../bpmn/time/share.js';
import type { Entry } from '../../bpmn/times-table/entries.js';
import { ORDINARY_WEEK } from '../../calendar/calendar.js';
import { writeMoment } from '../../calendar/moments.js';
import type { Catalog } from '../../check/words/catalog.js';
import { counted, listed, plainText, say } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import { markup, type Markup } from '../../common/markup.js';
import { calendarLabel, calendarsUsedBy } from './calendars.js';
import { holds, type PathwayFile } from './files.js';
import type { Pathway } from './findings.js';
import { CALLED_FILE, sourcesInWords } from './sources.js';
import { all, hint, name, row, section, sentence, table, type Content, type RowGroup } from './text.js';

const MAX_TICKS_TOLD = 3;

export function timesSection(pathway: Pathway, files: PathwayFile[]): Content {
  const { diagnostics, stated } = pathway.checked;
  const untimed = new Set(elementsWith('untimed', diagnostics));
  const faulty = new Set(diagnostics.flatMap(({ severity, elements }) => (severity === 'error' ? elements : [])));
  const addressed = new Set(stated.model.messageFlows.map(({ target }) => target));
  const isTimed = ({ kind, isListed, range }: Entry): boolean =>
    kind === 'gateway' ? hasBound(range) : isListed && kind !== 'limit';
  const cellsOf = (entry: Entry, isOwn: boolean): Content[] => {
    const { id, kind, range, node, flow } = entry;
    const isUntimed = untimed.has(id) && range.max === undefined;
    if (hasBound(range))
      return [timeOf(entry, isUntimed), whoPicks(entry), isOwn ? sourcesInWords(id, pathway) : CALLED_FILE];
    if (isOwn && faulty.has(id)) return [markup`<span class="lacking">needs fixing</span>`, '–', '–'];
    const onlyReceives = isOwn && addressed.has(id) && !isUntimed && (kind === 'wait' || node?.kind === 'receive');
    if (onlyReceives) return ['until its message comes', '–', 'the diagram'];
    // An event on a boundary or in a race need not come at all, so it lacks nothing.
    if (kind === 'wait' && !isUntimed && !flow) return ['at any time', 'not you', '–'];
    return [markup`<span class="lacking">no time yet</span>`, '–', 'none yet'];
  };
  const groups = byParent(files, isTimed, (entry, { calledPath }) => cellsOf(entry, calledPath === undefined));
  const rows = table(['Step or wait', 'Time', 'Who decides', 'Source'], ...groups);
  const meaning =
    '“You” is the team that runs the pathway. Where you do not decide, the check allows for every possibility.';
  return rows && section('times', 'Times, and where they came from', hint(meaning), rows);
}

export function choicesSection(files: PathwayFile[]): Content {
  const isChoice = ({ kind, takesControl }: Entry): boolean => kind === 'gateway' && takesControl;
  const groups = byParent(files, isChoice, ({ id, node }, file) => {
    const flows = file.catalog.flowsOutOf(id).filter((flow) => holds(file, flow.id));
    const branches = flows.map((flow, place) => [place > 0 && ' · ', branchOf(flow, file.catalog)]);
    return [branches, whoChooses(node!, flows, file.catalog)];
  });
  return section('choices', 'Choices', table(['Gateway', 'Branches', 'Who decides'], ...groups));
}

/** A row for each wanted entry, in a group for each pool and sub-process. A single group needs no title. */
function byParent(
  files: PathwayFile[],
  isWanted: (entry: Entry) => boolean,
  cellsOf: (entry: Entry, file: PathwayFile) => Content[],
): RowGroup[] {
  const groups = files.flatMap((file) =>
    [...grouped(file.entries.filter(isWanted), ({ parent }) => parent!)].map(([parent, entries]) => ({
      title: name(parent.label),
      rows: entries.map((entry) => row([name(entry.label), ...cellsOf(entry, file)])),
    })),
  );
  return groups.length > 1 ? groups : groups.map(({ rows }) => ({ rows }));
}

function timeOf(entry: Entry, isUntimed: boolean): Content {
  const { range, node } = entry;
  const calendar = calendarsUsedBy(entry).find(({ countsDays }) => !countsDays);
  const remarks = [
    calendar && ['on the calendar ', calendarLabel(calendar)],
    node?.weeklyTicks && ticksInWords(node.weeklyTicks),
    node?.repetition && 'for each round',
    isUntimed && markup`<span class="lacking">no longest time yet</span>`,
  ];
  return [formatRange(range), remarks.map((remark) => remark && markup`<small>${all(remark)}</small>`)];
}

function ticksInWords(ticks: number[]): string {
  const moments = ticks.map((tick) => writeMoment(ORDINARY_WEEK + tick));
  return `until the next ${plainText(listed(moments, 'or', MAX_TICKS_TOLD))}`;
}

function whoPicks({ range, node, flow, kind }: Entry): string {
  if (range.min !== undefined && isFixedRange(range)) return 'nobody: it is fixed';
  if (flow ? flow.control === undefined : kind === 'gateway') return 'taken to be you';
  return (flow ?? node)!.control === 'agent' ? 'you' : 'not you';
}

function whoChooses({ control, isControlStated }: FlowNode, flows: SequenceFlow[], catalog: Catalog): Content {
  const earlier = new Set(
    flows.flatMap(({ when = [] }) => when.flatMap(({ flow }) => catalog.flow(flow)?.source ?? [])),
  );
  const who = control === 'agent' ? 'you' : isControlStated ? 'never you' : 'not you';
  return [
    who,
    earlier.size > 0 && markup`<small>${sentence(say`depending on ${catalog.mentionAll([...earlier])}`)}</small>`,
  ];
}

function branchOf({ id, share, maxRepeats }: SequenceFlow, catalog: Catalog): Markup {
  const remarks = [
    ...(share === undefined ? [] : [`${formatShare(share)} of cases`]),
    ...(maxRepeats === undefined ? [] : [`at most ${counted(maxRepeats, 'time')}`]),
  ];
  return all(name(catalog.branch(id).text), remarks.length > 0 && ` (${remarks.join(', ')})`);
}
