/** What the verdict was given: the time of each step and wait with its source, and who chooses at each gateway. */
import { elementsWith } from '../../bpmn/diagnostic.js';
import type { FlowNode, Process, SequenceFlow } from '../../bpmn/model.js';
import { formatRange } from '../../bpmn/time/duration.js';
import { hasBound, isFixedRange } from '../../bpmn/time/range.js';
import { formatShare } from '../../bpmn/time/share.js';
import { entriesOf, type Entry } from '../../bpmn/times-table/entries.js';
import { ORDINARY_WEEK } from '../../calendar/calendar.js';
import { writeMoment } from '../../calendar/moments.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Catalog } from '../../check/words/catalog.js';
import { counted, listed, plainText, say } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import { markup, type Markup } from '../../common/markup.js';
import { calendarLabel, calendarsUsedBy } from './calendars.js';
import type { Pathway } from './findings.js';
import { sourcesInWords } from './sources.js';
import { all, hint, name, row, section, sentence, table, type Content, type RowGroup } from './text.js';

const MAX_TICKS_TOLD = 3;

/** The rows of the model's table of times, with those of the processes that it calls in other files. */
export function entriesWithCalled({ stated: { model, findProcess }, catalog }: CheckedModel): Entry[] {
  const processes = new Map<string, Process>(model.processes.map((process) => [process.id, process]));
  const limits = new Set(model.limits);
  const follow = ({ calls, contents }: FlowNode): void => {
    contents?.nodes.forEach(follow);
    const called = calls === undefined || processes.has(calls) ? undefined : findProcess?.(calls);
    if (called) processes.set(calls!, called.process);
    for (const limit of called?.limits ?? []) limits.add(limit);
  };
  for (const { nodes } of processes.values()) nodes.forEach(follow);
  return entriesOf({ ...model, processes: [...processes.values()], limits: [...limits] }, (id) => catalog.label(id));
}

export function timesSection(pathway: Pathway, entries: Entry[]): Content {
  const { diagnostics, stated } = pathway.checked;
  const untimed = new Set(elementsWith('untimed', diagnostics));
  const faulty = new Set(diagnostics.flatMap(({ severity, elements }) => (severity === 'error' ? elements : [])));
  const addressed = new Set(stated.model.messageFlows.map(({ target }) => target));
  const timed = entries.filter(({ kind, isListed, range }) =>
    kind === 'gateway' ? hasBound(range) : isListed && kind !== 'limit',
  );
  const rowOf = (entry: Entry): Markup => {
    const { id, label, range, node } = entry;
    if (hasBound(range))
      return row([name(label), timeOf(entry, untimed.has(id)), whoPicks(entry), sourcesInWords(id, pathway)]);
    if (faulty.has(id)) return row([name(label), markup`<span class="lacking">needs fixing</span>`, '–', '–']);
    const onlyReceives = addressed.has(id) && !untimed.has(id) && (entry.kind === 'wait' || node?.kind === 'receive');
    if (onlyReceives) return row([name(label), 'until its message comes', '–', 'the diagram']);
    // An event on a boundary or in a race need not come at all, so it lacks nothing.
    if (entry.kind === 'wait' && !untimed.has(id) && !entry.flow)
      return row([name(label), 'at any time', 'not you', '–']);
    return row([name(label), markup`<span class="lacking">no time yet</span>`, '–', 'none yet']);
  };
  const rows = table(['Step or wait', 'Time', 'Who decides', 'Source'], ...byParent(timed, rowOf));
  const meaning =
    '“You” is the team that runs the pathway. Where you do not decide, the check allows for every possibility.';
  return rows && section('times', 'Times, and where they came from', hint(meaning), rows);
}

export function choicesSection({ checked: { catalog } }: Pathway, entries: Entry[]): Content {
  const choices = entries.filter(({ kind, takesControl }) => kind === 'gateway' && takesControl);
  const rowOf = ({ id, label, node }: Entry): Markup => {
    const flows = catalog.flowsOutOf(id);
    const branches = flows.map((flow, place) => [place > 0 && ' · ', branchOf(flow, catalog)]);
    return row([name(label), branches, whoChooses(node!, flows, catalog)]);
  };
  return section('choices', 'Choices', table(['Gateway', 'Branches', 'Who decides'], ...byParent(choices, rowOf)));
}

/** A group for each pool and sub-process. Where there is just one, it needs no title. */
function byParent(entries: Entry[], rowOf: (entry: Entry) => Markup): RowGroup[] {
  const groups = [...grouped(entries, ({ parent }) => parent!)];
  return groups.map(([parent, own]) => ({ title: groups.length > 1 && name(parent.label), rows: own.map(rowOf) }));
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
