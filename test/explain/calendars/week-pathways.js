/**
 * Random pathways with calendars, as BPMN, and their times worked out by stepping through the half hours of the week.
 * Nothing here is shared with the calendars of the source.
 */
export const [MINUTE, HOUR, DAY, WEEK] = [1, 60, 24 * 60, 7 * 24 * 60].map((minutes) => minutes * 60_000);
export const MONDAY = Date.UTC(1970, 0, 5);
const SLOT = 30 * MINUTE;
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const HOLIDAY = '2027-03-26';

const weekdayOf = (moment) => Math.floor((moment - MONDAY) / DAY) % 7;
const timeIn = (text) => Date.parse(`1970-01-01T${text}Z`);

/** `Fri 14:00` or `2027-03-26T14:00`. */
export function momentOf(text) {
  return /^\d/.test(text)
    ? Date.parse(`${text}Z`)
    : MONDAY + DAYS.indexOf(text.slice(0, 3)) * DAY + timeIn(text.slice(4));
}

export function textOf(moment) {
  const [date, time] = new Date(moment).toISOString().slice(0, -1).split('T');
  return date > '2000' ? `${date}T${time}` : `${DAYS[weekdayOf(moment)]} ${time}`;
}

/** For each day of the week, its spans. It reads hours like `Mon-Thu,Sat 08:00-12:00, 13:00-16:00; Fri 08:00-12:00`. */
function spansByDay(open) {
  const spans = DAYS.map(() => []);
  for (const [, days, times] of open.matchAll(/([A-Z][A-Za-z,-]+) ([^;]+)/g))
    for (const [first, last = first] of days.split(',').map((run) => run.split('-').map((day) => DAYS.indexOf(day))))
      for (let day = first; day <= last; day++)
        spans[day].push(...times.split(', ').map((span) => span.split('-').map(timeIn)));
  return spans;
}

/** A pathway is played from thousands of starts, so the same hours are read only once. */
const knownSpans = new Map();

/** Tells whether the hours are open at a moment. With `wholeDays`, each day on which they open counts whole. */
export function opennessOf({ open, closed = [] }, wholeDays = false) {
  if (!knownSpans.has(open)) knownSpans.set(open, spansByDay(open));
  const spans = knownSpans.get(open);
  const holidays = closed.map((date) => Date.parse(date));
  return (moment) =>
    !holidays.includes(moment - (moment % DAY)) &&
    spans[weekdayOf(moment)].some(([from, to]) => wholeDays || (from <= moment % DAY && moment % DAY < to));
}

function endOfWork(isOpen, start, work) {
  for (let at = start; ; at += SLOT - (at % SLOT)) {
    const room = isOpen(at) ? SLOT - (at % SLOT) : 0;
    if (room >= work) return at + work;
    work -= room;
  }
}

export function randomPathway(random) {
  const hours = () => {
    const [from, to] = [random.pick(['07:00', '08:00', '09:30']), random.pick(['12:00', '16:00', '18:30'])];
    return `Mon-${random.pick(['Thu', 'Fri', 'Fri', 'Sat'])} ${from}-${to}`;
  };
  const calendars = {
    Lab: { open: hours(), closed: random.chance(0.3) ? [HOLIDAY] : [] },
    Ward: { open: hours(), closed: [] },
  };
  let count = 0;
  const task = () => {
    const [id, calendar] = [`Step${count++}`, random.pick(['Lab', 'Lab', 'Ward', undefined])];
    if (random.chance(0.15)) return { kind: 'task', id, calendar, inDays: true, min: DAY, max: random.int(2, 3) * DAY };
    const min = random.int(1, calendar ? 6 : 30) * SLOT;
    return { kind: 'task', id, calendar, min, max: min + random.int(1, 6) * SLOT };
  };
  const block = () => {
    const kind = random.pick(['task', 'task', 'task', 'yours', 'yours', 'outcome', 'parallel', 'timer']);
    if (kind === 'timer') return { kind, id: `Board${count++}`, day: random.int(0, 4), hour: random.int(8, 16) };
    return kind === 'task' ? task() : { kind, id: `Split${count++}`, branches: [task(), task()] };
  };
  return { calendars, blocks: Array.from({ length: random.int(1, 3) }, block) };
}

export const tasksOf = ({ blocks }) =>
  blocks.flatMap((block) => block.branches ?? (block.kind === 'task' ? [block] : []));

/**
 * When a case that starts at `start` ends. What `scenario` leaves open is as bad as it can be. At a gateway of your own
 * the best branch is taken, or else the worst of those that `allowed` gives.
 */
export function endOf(pathway, start, { outcomes = {}, durations = {} } = {}, allowed) {
  const after = (at, block) => {
    const { kind, id, calendar, inDays, branches } = block;
    if (kind === 'timer') {
      const tick = MONDAY + block.day * DAY + block.hour * HOUR;
      return tick + (Math.floor((at - tick) / WEEK) + 1) * WEEK;
    }
    if (kind === 'task') {
      const work = durations[id] ?? (block.control === 'agent' ? block.min : block.max);
      const hours = pathway.calendars[calendar] ?? (inDays && { open: 'Mon-Fri 00:00-24:00' });
      return hours ? endOfWork(opennessOf(hours, inDays), at, work) : at + work;
    }
    const flows = kind === 'yours' ? allowed?.(id) : outcomes[id] && [outcomes[id]];
    const ends = branches
      .filter((branch) => !flows || flows.includes(`${id}_${branch.id}`))
      .map((branch) => after(at, branch));
    return kind === 'yours' && !flows ? Math.min(...ends) : Math.max(...ends);
  };
  return pathway.blocks.reduce(after, start);
}

/** Each half hour and the millisecond after it: in an ordinary week, and in the four weeks up to a holiday. */
export function startsToTry({ calendars }) {
  const slots = (from, length) => Array.from({ length: length / SLOT }, (_, slot) => from + slot * SLOT);
  const dated = calendars.Lab.closed.length > 0 ? slots(Date.parse(HOLIDAY) + DAY - 4 * WEEK, 4 * WEEK) : [];
  return [...slots(MONDAY, WEEK), ...dated].flatMap((start) => [start, start + 1]);
}

/** Rounded up to a minute, since the longest time may be only approached. */
export function longestTimeOf(pathway) {
  const longest = Math.max(...startsToTry(pathway).map((start) => endOf(pathway, start) - start));
  return Math.ceil(longest / MINUTE) * MINUTE;
}

/** A copy with the edits of a repair. */
export function edited(original, edits) {
  const pathway = structuredClone(original);
  for (const { element, range, control, open, closed } of edits) {
    const task = tasksOf(pathway).find(({ id }) => id === element);
    if (open) pathway.calendars[element] = { open, closed };
    else if (element === 'Process') pathway.limit = range.max;
    else if (task) Object.assign(task, control ? { control } : { min: range.min, max: range.max });
    else pathway.blocks.find(({ id }) => id === element).kind = 'yours';
  }
  return pathway;
}

export function xmlOf({ calendars, blocks, limit }) {
  const time = (milliseconds, inDays) =>
    inDays
      ? `${Math.floor(milliseconds / DAY)} working days${milliseconds % DAY ? ` ${(milliseconds % DAY) / 1000} s` : ''}`
      : `PT${milliseconds / 1000}S`;
  const flow = (from, to) => `<sequenceFlow id="${from}_${to}" sourceRef="${from}" targetRef="${to}"/>`;
  const task = ({ id, min, max, calendar, inDays, control }) =>
    `<task id="${id}" ontime:min="${time(min, inDays)}" ontime:max="${time(max, inDays)}"
      ${calendar ? `ontime:calendar="${calendar}"` : ''} ${control ? `ontime:control="${control}"` : ''}/>`;
  const contents = ({ kind, id, branches, day, hour }) => {
    const cycle = `<timerEventDefinition><timeCycle>0 0 ${hour} * * ${DAYS[day]?.toUpperCase()}</timeCycle></timerEventDefinition>`;
    if (kind === 'timer') return `<intermediateCatchEvent id="${id}">${cycle}</intermediateCatchEvent>`;
    const tag = kind === 'parallel' ? 'parallelGateway' : 'exclusiveGateway';
    const ways = branches.map((branch) => task(branch) + flow(id, branch.id) + flow(branch.id, `${id}End`));
    return `<${tag} id="${id}" ${kind === 'yours' ? 'ontime:control="agent"' : ''}/><${tag} id="${id}End"/>${ways.join('')}`;
  };
  const exits = ['Start', ...blocks.map(({ id, branches }) => (branches ? `${id}End` : id))];
  const defined = Object.entries(calendars).map(
    ([id, { open, closed }]) => `<ontime:calendar id="${id}" open="${open}" closed="${closed.join(' ')}"/>`,
  );
  return `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
    <process id="Process" ontime:max="${time(limit)}"><extensionElements>${defined.join('')}</extensionElements>
      <startEvent id="Start"/><endEvent id="End"/>
      ${blocks.map((block) => (block.kind === 'task' ? task(block) : contents(block))).join('\n')}
      ${exits.map((exit, place) => flow(exit, blocks[place]?.id ?? 'End')).join('\n')}
    </process></definitions>`;
}
