import { formatRange } from '../../../src/bpmn/time/duration.js';
import { flow, inProcess, note, read } from '../../support/bpmn-text.js';

const DAY = 86_400_000;
const LAB = '<ontime:calendar id="Lab" name="Laboratory" open="Mon-Fri 08:00-16:00"/>';
const WARD = '<ontime:calendar id="Ward" open="Tue,Sat 22:00-06:00" closed="2027-03-26, 2027-03-29"/>';
const file = (contents, extensions = LAB + WARD, attributes = '') =>
  inProcess(`<extensionElements>${extensions}</extensionElements>${contents}`, attributes);
const refs = (...ids) => ids.map((id) => `<flowNodeRef>${id}</flowNodeRef>`).join('');
const timer = (attributes, ...times) =>
  `<intermediateCatchEvent id="T" ${attributes}>${times.map((time) => `<timerEventDefinition><timeDuration>${time}</timeDuration></timerEventDefinition>`).join('')}</intermediateCatchEvent>`;

describe('a calendar', () => {
  test('stands on a task, a timer, a flow, a start event and a limit', async () => {
    const { elements, model, codes } = await read(
      file(
        `<startEvent id="S" ontime:calendar="Ward"/><task id="A" ontime:max="PT2H" ontime:calendar=" Lab "/>
        ${timer('ontime:calendar="Lab"', 'PT1H')}${flow('S', 'A', 'ontime:min="PT1H" ontime:calendar="Ward"')}`,
        `${LAB}${WARD}<ontime:constraint id="L" from="S" to="A" max="PT8H" calendar="Lab"/>`,
      ),
    );
    expect(codes).toEqual([]);
    expect(elements.S.calendar).toEqual({
      id: 'Ward',
      open: 'Tue,Sat 22:00-06:00',
      closed: ['2027-03-26', '2027-03-29'],
    });
    const used = [
      elements.A.range.maxCalendar,
      elements.T.range.minCalendar,
      elements.S_A.delay.minCalendar,
      model.limits[0].maxCalendar,
    ];
    expect(used.map(({ id }) => id)).toEqual(['Lab', 'Lab', 'Ward', 'Lab']);
  });

  test('on a lane holds for the tasks that name no other: the innermost, and also inside a sub-process', async () => {
    const { elements, codes } = await read(
      file(`<laneSet><lane id="Outer" ontime:calendar="Lab">${refs('Plain', 'Own', 'Inner', 'Sub', 'T')}<childLaneSet>
        <lane id="Night" ontime:calendar="Ward">${refs('Inner')}</lane><lane id="Day">${refs('OnlyInChild')}</lane>
      </childLaneSet></lane></laneSet>
      <task id="Plain"/><task id="Own" ontime:calendar="Ward"/><task id="Inner"/><task id="OnlyInChild"/>
      <subProcess id="Sub"><task id="Deep"/></subProcess><task id="Outside"/>${timer('', 'PT1H')}`),
    );
    const found = Object.values(elements).flatMap(({ id, calendar }) => (calendar ? [[id, calendar.id]] : []));
    expect(Object.fromEntries(found)).toEqual({
      Plain: 'Lab',
      Own: 'Ward',
      Inner: 'Ward',
      OnlyInChild: 'Lab',
      Deep: 'Lab',
    });
    expect(codes).toEqual([]);
  });

  test.each(['1 Labor', 'Prüfung', 'a:b', '__proto__', 'constructor'])('may have the id %j', async (id) => {
    const { elements, codes } = await read(
      file(`<task id="A" ontime:calendar="${id}"/>`, `<ontime:calendar id="${id}" open="Mon 08:00-09:00"/>`),
    );
    expect([codes, elements.A.calendar]).toEqual([[], { id, open: 'Mon 08:00-09:00' }]);
  });

  const USER = '<task id="A" ontime:calendar="Lab"/>';
  test.each([
    ['a misspelt id', file('<task id="A" ontime:calendar="Warf"/>'), 'unknown-element', 'Did you mean "Ward"?'],
    ['its name', file('<task id="A" ontime:calendar="Laboratory"/>'), 'unknown-element', 'not its name'],
    ['the id of a task', file('<task id="Scan" ontime:calendar="Scan"/>'), 'unknown-element', 'none with that id'],
    ['no definition', inProcess(USER), 'unknown-element', 'Add <ontime:calendar'],
    ['no hours', file(USER, '<ontime:calendar id="Lab"/>'), 'bad-value', 'No hours are given'],
    ['bad hours', file(USER, LAB.replace('Fri', 'Fry')), 'bad-value', '"Fry" is no day'],
    ['a bad date', file(USER, LAB.replace('/>', ' closed="2027-02-30"/>')), 'bad-value', 'no date "2027-02-30"'],
    ['a misspelt attribute', file(USER, LAB.replace('/>', ' close="2027-01-01"/>')), 'unknown-setting', '"closed"'],
    ['a process', file('', LAB, 'ontime:calendar="Lab"'), 'misplaced-setting', 'or a limit'],
    [
      'a drawn sub-process',
      file('<subProcess id="S" ontime:calendar="Lab"><task/></subProcess>'),
      'misplaced-setting',
      'or a limit',
    ],
    ['a gateway', file('<exclusiveGateway id="G" ontime:calendar="Lab"/>'), 'misplaced-setting', 'Put it on a lane'],
    ['an empty lane', file('<laneSet><lane id="L" ontime:calendar="Lab"/></laneSet>'), 'no-effect', 'lists no step'],
  ])('with %s is reported', async (_, xml, code, words) => {
    expect((await read(xml)).diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  });
});

describe('working days', () => {
  test.each([
    ['<task id="T" ontime:max="3 business days"/>', 'at most 3 working days'],
    ['<task id="T" ontime:min="PT2H" ontime:max="1,5 Werktage"/>', '2 h to 1 working day 12 h'],
    [`<task id="T"/>${note('T', '2–3 Arbeitstage')}`, '2–3 working days'],
    [timer('', '1 working day'), '1 working day'],
    ['<task id="T" ontime:max="P2D" ontime:calendar="Lab"/>', 'at most 48 h'],
  ])('%s is %s', async (contents, range) => {
    const { elements, codes } = await read(file(contents));
    expect([codes, formatRange(elements.T.range)]).toEqual([[], range]);
  });

  test('are the days on which a shift begins, and Monday to Friday for a deadline in a note', async () => {
    const { elements, model } = await read(
      file(`<task id="T" ontime:max="2 working days" ontime:calendar="Ward"/>${note('T', 'within 5 working days')}`),
    );
    const closed = ['2027-03-26', '2027-03-29'];
    expect(elements.T.range).toMatchObject({ max: 2 * DAY, maxCalendar: { open: 'Tue,Sat 00:00-24:00', closed } });
    expect(model.limits).toMatchObject([{ max: 5 * DAY, maxCalendar: { open: 'Mon-Fri 00:00-24:00' } }]);
  });

  test('may be a typical time or quantiles of a range in working days', async () => {
    const { elements, codes } = await read(
      file(`<task id="A" ontime:max="3 working days" ontime:typical="2 Arbeitstage"/>
        <task id="B" ontime:max="3 working days" ontime:quantiles="50% 4 h; 100% 3 working days"/>`),
    );
    expect([codes, elements.A.distribution.peak]).toEqual([[], 2 * DAY]);
    expect(elements.B.distribution.quantiles.map(({ time }) => time)).toEqual([0, DAY / 6, 3 * DAY]);
  });

  test.each([
    ['<task id="T" ontime:max="P3D" ontime:typical="2 working days"/>', 'bad-value'],
    ['<task id="T" ontime:max="3 working days" ontime:typical="P2D"/>', 'bad-value'],
    ['<task id="T" ontime:quantiles="90% 2 working days"/>', 'bad-value'],
    ['<task id="T" ontime:max="3 working days" ontime:quantiles="50% 1 working day; 90% 2 days"/>', 'bad-value'],
    ['<task id="T" ontime:max="1 week 2 working days"/>', 'bad-duration'],
    ['<task id="T" ontime:max="8 working hours"/>', 'bad-duration'],
    [`<task id="T"/>${note('T', 'max. 3 working days\nmax. 4 days')}`, 'bad-duration'],
    [`<task id="T" ontime:max="P3D"/>${note('T', 'max. 3 working days')}`, 'time-overridden'],
    [timer('name="3 working days"', 'P3D'), 'name-disagrees'],
    [timer('ontime:min="3 working days" ontime:max="3 working days"', 'P3D'), 'engine-differs'],
  ])('are never taken for plain days: %s', async (contents, code) => {
    expect((await read(file(contents))).codes).toEqual([code]);
  });

  test('and plain days on one event leave its wait unknown', async () => {
    expect((await read(file(timer('', '3 working days', 'P4D')))).elements.T.range).toEqual({});
  });
});
