/** Takes the rows of a table into the open diagram. */
import { quoted } from '../../../src/common/quoted.js';
import { deletesLimit, type WrittenAttributes } from '../../../src/bpmn/times-table/change.js';
import { entriesOf, type Entry } from '../../../src/bpmn/times-table/entries.js';
import type { Mismatch } from '../../../src/bpmn/times-table/match.js';
import { planTimes, type TimesPlan } from '../../../src/bpmn/times-table/plan.js';
import type { TableProblem, TimesTable } from '../../../src/bpmn/times-table/table.js';
import { writeTimesTable } from '../../../src/bpmn/times-table/write-table.js';
import { isAnyOf } from '../../bpmn-js.js';
import type { OntimeEditing } from '../editing/editing.js';
import { CONSTRAINT } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';

/** What became of the rows. */
export interface Outcome {
  /** The lines that were taken, whether or not they changed anything. */
  taken: Set<number>;
  /** One sentence for each element that changed. */
  changes: string[];
  deletedLimits: number;
  problems: Mismatch[];
  remarks: TableProblem[];
}

export function entriesIn(model: OntimeModel): Entry[] {
  return model.isOpen ? entriesOf(model.reading.model, (id) => model.names.label(id)) : [];
}

/** As `annotate` does, it leaves out what the configuration gives, since the table may be written into a model. */
export function ownTimesTableOf(model: OntimeModel): string {
  const own = entriesIn(model).map((entry) => {
    const isGiven = (...kinds: ('time' | 'limit' | 'control')[]): boolean =>
      model.configured(entry.id, ...kinds).length > 0;
    if (entry.limit) return { ...entry, isListed: !isGiven('limit') };
    return {
      ...entry,
      ...(isGiven('time', 'limit') && { range: {} }),
      ...(isGiven('control') && { control: undefined }),
    };
  });
  return writeTimesTable(own);
}

export function writtenOn(model: OntimeModel, id: string): WrittenAttributes | undefined {
  const semantic = model.find(id);
  if (isAnyOf(semantic, CONSTRAINT)) return (name) => semantic!.get(name);
  const isTimed = isAnyOf(semantic, 'bpmn:Process', 'bpmn:FlowNode', 'bpmn:SequenceFlow');
  return isTimed ? (name) => semantic!.get(`ontime:${name}`) : undefined;
}

/** All that can be taken is one undo step. */
export function take({ rows, problems, remarks }: TimesTable, model: OntimeModel, editing: OntimeEditing): Outcome {
  const plan = planTimes(rows, { entries: entriesIn(model), writtenOn: (id) => writtenOn(model, id) });
  return {
    taken: new Set(
      plan.taken.flatMap(({ line, time, control, from, to }) => ((time ?? control ?? from ?? to) ? line : [])),
    ),
    changes: plan.changes.length + plan.newLimits.length > 0 ? carryOut(plan, model, editing) : [],
    deletedLimits: plan.changes.filter(deletesLimit).length,
    problems: [...problems, ...plan.problems],
    remarks: [...remarks, ...plan.remarks],
  };
}

function carryOut({ changes, newLimits }: TimesPlan, model: OntimeModel, editing: OntimeEditing): string[] {
  // Each edit drops the index of the document, so all elements are looked up before the first.
  const semantics = changes.map(({ entry }) => model.find(entry.id)!);
  const typicals = semantics.map((semantic) => semantic.get('ontime:typical'));
  editing.together(() => {
    changes.forEach((change, at) =>
      deletesLimit(change) ? editing.removeLimit(semantics[at]) : editing.set(semantics[at], change.attributes),
    );
    for (const { id = '', attributes } of newLimits)
      editing.addLimit(attributes, /^[a-z_][\w.-]*$/i.test(id) ? id : undefined);
  });
  const sentences = changes.map(({ entry, parts }, at) => {
    const hasMoved = semantics[at].get('ontime:typical') !== typicals[at];
    return `${quoted(entry.label)}: ${[...parts, ...(hasMoved ? ['typical time moved into the range'] : [])].join(', ')}`;
  });
  return [...sentences, ...newLimits.map(({ description }) => description)];
}
