/** Makes a repair's edits in a copy of the model. The file is not touched. */
import type { FlowNode, Limit, Model, Scope, TimeRange } from '../../bpmn/model.js';
import { calendarsOf } from '../../bpmn/time/range.js';
import type { Calendar } from '../../calendar/calendar.js';
import { ownIdOf, workingDaysOf } from '../../calendar/working-days.js';
import type { Edit } from '../../check/findings.js';

/** A copy of the model with the edits made. */
export function applyEdits(model: Model, edits: Edit[]): Model {
  const ranges = new Map(edits.flatMap((edit) => ('range' in edit ? [[edit.element, edit.range]] : [])));
  const controls = new Map(edits.flatMap((edit) => ('control' in edit ? [[edit.element, edit.control]] : [])));

  const editCalendar = calendarEditor(edits);
  const editRange = <Range extends TimeRange>(range: Range): Range => ({
    ...range,
    ...calendarsOf({ minCalendar: editCalendar(range.minCalendar), maxCalendar: editCalendar(range.maxCalendar) }),
  });

  const editNode = (node: FlowNode): FlowNode => ({
    ...node,
    ...(node.calendar && { calendar: editCalendar(node.calendar) }),
    range: editRange(ranges.get(node.id) ?? node.range),
    control: controls.get(node.id) ?? node.control,
    ...(node.contents && { contents: editScope(node.contents) }),
  });
  const editScope = ({ nodes, flows }: Scope): Scope => ({
    nodes: nodes.map(editNode),
    flows: flows.map((flow) => ({
      ...flow,
      delay: editRange(ranges.get(flow.id) ?? flow.delay),
      control: controls.get(flow.id) ?? flow.control,
    })),
  });
  const editLimit = (limit: Limit): Limit =>
    ranges.has(limit.id) ? { ...limit, min: undefined, max: undefined, ...ranges.get(limit.id) } : limit;

  return {
    ...model,
    processes: model.processes.map((item) => ({
      ...item,
      ...editScope(item),
      limit: editRange(ranges.get(item.id) ?? item.limit),
    })),
    limits: model.limits.map(editLimit).map(editRange),
  };
}

/** Gives each edited calendar its new hours, and the calendar of its working days those that follow from them. */
function calendarEditor(edits: Edit[]): (calendar: Calendar | undefined) => Calendar | undefined {
  const hours = edits.filter((edit) => 'open' in edit);
  const edited = new Map<string, Calendar>();
  return (calendar) => {
    const edit = calendar && hours.find(({ element }) => element === ownIdOf(calendar));
    if (!edit) return calendar;
    const { element: id, open, closed } = edit;
    if (!edited.has(id)) edited.set(id, { id, ...(calendar.name && { name: calendar.name }), open, closed });
    return calendar.countsDays ? workingDaysOf(edited.get(id)!) : edited.get(id);
  };
}
