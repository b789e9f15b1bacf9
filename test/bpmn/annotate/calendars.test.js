import { annotateFile } from '../../../src/bpmn/annotate/annotate.js';
import {
  calendarRequests,
  useCalendarRequest,
  withCalendarsOfNewLimits,
} from '../../../src/bpmn/annotate/calendar-requests.js';
import { durationRequest, estimateRequest, limitRequest } from '../../../src/bpmn/annotate/request.js';
import { flow, inProcess, read } from '../../support/bpmn-text.js';

const PLAIN = inProcess(`<laneSet><lane id="Bench" name="Pathology lab"><flowNodeRef>A</flowNodeRef></lane></laneSet>
<startEvent id="S"/><task id="A"/><task id="B"/><exclusiveGateway id="G"/>${flow('S', 'A')}${flow('A', 'B')}`);
const OFFICE = 'Mon-Fri 08:00-16:00';

function annotated(xml, { hours = [], closed = [], use = [], more = [] }) {
  const requests = withCalendarsOfNewLimits([
    ...more,
    ...calendarRequests(hours, closed),
    ...use.map(useCalendarRequest),
  ]);
  const { bytes, changes, matched } = annotateFile(Buffer.from(xml), requests);
  return {
    xml: Buffer.from(bytes).toString(),
    changes: changes.map(({ description }) => description),
    unmatched: requests.length - matched.size,
  };
}

const EVERYWHERE = {
  hours: ['Das Büro=mo-fr 8:00-16:00'],
  closed: ['das büro=2027-03-29, 2027-03-26'],
  use: ['Pathology lab=Das Büro', 'S=Das Büro', 'A_B=Das Büro', 'S->B=Das Büro'],
  more: [limitRequest('S->B=3 Arbeitstage'), durationRequest('A_B=1-2 h')],
};
const withCalendar = () => annotated(PLAIN, EVERYWHERE).xml;

test('one command defines a calendar and puts it on a lane, a start, a flow and a new limit', async () => {
  const { elements, model, codes } = await read(withCalendar());
  const calendar = { id: 'Das_Buro', name: 'Das Büro', open: OFFICE, closed: ['2027-03-26', '2027-03-29'] };
  expect([elements.A.calendar, elements.S.calendar, elements.A_B.delay.maxCalendar]).toEqual([
    calendar,
    calendar,
    calendar,
  ]);
  expect([codes, elements.B.calendar]).toEqual([[], undefined]);
  expect(model.limits).toMatchObject([{ maxCalendar: { name: 'Das Büro', countsDays: true } }]);
  expect(annotated(withCalendar(), EVERYWHERE)).toEqual({ xml: withCalendar(), changes: [], unmatched: 0 });
});

test('hours and holidays change apart, and nothing else does', () => {
  const xml = withCalendar();
  expect(annotated(xml, { hours: ['Das_Buro=Sat 09:00-12:00'] }).xml).toBe(xml.replace(OFFICE, 'Sat 09:00-12:00'));
  expect(annotated(xml, { closed: ['Das Büro=none'] }).xml).toBe(xml.replace(/ closed="[^"]*"/, ''));
  expect(annotated(xml, { use: ['S=none'] }).xml).toBe(xml.replace('id="S" ontime:calendar="Das_Buro"', 'id="S"'));
});

test('removing a calendar takes it off its users, and names each', async () => {
  const { xml, changes } = annotated(withCalendar(), { hours: ['Das Büro=none'] });
  expect(changes.map((change) => change.split(/[ :]/)[0])).toEqual(['Das_Buro', 'Limit_S_B', 'Bench', 'S', 'A_B']);
  expect([xml.includes('calendar'), (await read(xml)).codes]).toEqual([false, []]);
});

test('a new calendar goes only into the files that use it, and gets an id that is free', () => {
  expect(annotated(PLAIN, { hours: [`Lab=${OFFICE}`], use: ['Elsewhere=Lab'] })).toMatchObject({
    xml: PLAIN,
    unmatched: 1,
  });
  expect(annotated(PLAIN, { hours: [`A=${OFFICE}`] }).xml).toContain(
    `<ontime:calendar id="A_2" name="A" open="${OFFICE}" />`,
  );
});

test('a pattern reaches only tasks, and a gateway takes no calendar', () => {
  const { changes, unmatched } = annotated(PLAIN, { hours: [`Lab=${OFFICE}`], use: ['*=Lab', 'G=Lab'] });
  expect([changes.slice(1), unmatched]).toEqual([['A: calendar Lab', 'B: calendar Lab'], 1]);
});

test.each([
  [{ use: ['A=Lab'] }, 'Define it with --calendar'],
  [{ hours: ['Das_Buro=none'], use: ['A=Das Büro'] }, 'both removed and used'],
  [{ hours: ['Lab=Mon-Fri'] }, 'has no times'],
  [{ hours: ['Lab=Mon 08:00-09:00', 'lab=Tue 08:00-09:00'] }, 'given twice'],
  [{ hours: [`*=${OFFICE}`] }, 'cannot name a calendar'],
  [{ closed: ['Lab=26.03.2027'] }, 'is no date'],
])('%j is refused', (options, reason) => {
  expect(() => annotated(withCalendar(), options)).toThrow(reason);
});

test('working days stay working days, and estimates in other days go with the old range', () => {
  const more = [
    durationRequest('A=1-3 working days'),
    estimateRequest('typical', 'A=2 Werktage'),
    estimateRequest('quantiles', 'A=90% 2 business days'),
  ];
  const { xml } = annotated(PLAIN, { more });
  const settings = 'ontime:min="1 working day" ontime:max="3 working days"';
  expect(xml).toContain(`id="A" ${settings} ontime:typical="2 working days" ontime:quantiles="90% 2 working days"/>`);
  expect(() => annotated(xml, { more: [estimateRequest('typical', 'A=2 days')] })).toThrow('counts plain days');
  expect(annotated(xml, { more: [durationRequest('A=1-3 days')] }).xml).toContain(
    'id="A" ontime:min="P1D" ontime:max="P3D"/>',
  );
});
