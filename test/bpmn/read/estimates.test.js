import { annotateFile } from '../../../src/bpmn/annotate/annotate.js';
import { withTargetsOfNewLimits } from '../../../src/bpmn/annotate/estimates.js';
import { durationRequest, estimateRequest, limitRequest } from '../../../src/bpmn/annotate/request.js';
import { constraint, flow, inProcess, MINUTE, read } from '../../support/bpmn-text.js';

const RANGE = 'ontime:min="10 min" ontime:max="30 min"';
const task = (attributes) => inProcess(`<task id="A" ${attributes}/>`);
const split = (a, b, kind = 'exclusive') =>
  inProcess(`<${kind}Gateway id="G"/><task id="A"/><task id="B"/>${flow('G', 'A', a)}${flow('G', 'B', b)}`);
const share = (text) => `ontime:share="${text}"`;
const limited = (target) =>
  inProcess(`${constraint(`id="L" from="A" to="B" max="1 h" target="${target}"`)}<task id="A"/><task id="B"/>`);

test.each([
  [task(`${RANGE} ontime:typical="5 min"`), 'bad-value', 'outside its range of 10–30 min'],
  [task(`${RANGE} ontime:typical="15"`), 'bad-value', 'no unit'],
  [task('ontime:typical="15 min"'), 'no-effect', 'Give it a range'],
  [task('ontime:quantiles="50% 15 min, 90% 20 min"'), 'bad-value', 'not a percentage and a time'],
  [task('ontime:quantiles="50% 15 min; 90% 10 min"'), 'bad-value', 'out of order'],
  [task('ontime:quantiles="50% 15 min; 50% 20 min"'), 'bad-value', 'out of order'],
  [task('ontime:quantiles="150% 15 min"'), 'bad-value', 'above 100%'],
  [task('ontime:quantiles=""'), 'bad-value', 'is empty'],
  [task(share('30%')), 'misplaced-setting', 'flow out of a choice'],
  [task('ontime:target="85%"'), 'misplaced-setting', 'ontime:constraint'],
  [task('ontime:typcal="15 min"'), 'unknown-setting', 'Did you mean "typical"?'],
  [inProcess('<task id="A"/>', 'ontime:target="85%"'), 'no-effect', 'no limit'],
  [inProcess('<task id="A"/>', 'ontime:max="1 h" target="85%"'), 'unknown-setting', 'Write ontime:target'],
  [split(share('0.3')), 'bad-value', 'not a percentage'],
  [split(share('-3%')), 'bad-value', 'not a percentage'],
  [split(share('60%'), share('60%')), 'bad-value', 'add up to 120%'],
  [split(share('30%'), share('60%')), 'shares-fall-short', 'add up to 90%'],
  [split(share('30%'), '', 'parallel'), 'no-effect', 'does not choose'],
  [limited('85'), 'bad-value', 'not a percentage'],
  [limited('0%'), 'bad-value', 'asks for nothing'],
  [limited('101%'), 'bad-value', 'above 100%'],
])('a slip in an estimate is reported with its cure: %#', async (file, code, words) => {
  expect((await read(file)).diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test.each([
  ['rounded shares', split(share('33%'), share('66,5 %'))],
  ['shares of an inclusive gateway above 100% in all', split(share('80%'), share('80%'), 'inclusive')],
  ["another tool's target", task('target="B" other:target="B"')],
])('%s are no fault', async (_, file) => {
  expect((await read(file)).codes).toEqual([]);
});

test('a target of 100% is no target', async () => {
  expect((await read(limited('100%'))).model.limits[0]).not.toHaveProperty('target');
});

test('quantiles replace the typical time, and the range gives their missing ends', async () => {
  const { elements } = await read(task(`${RANGE} ontime:typical="12 min" ontime:quantiles="50%: 15 min"`));
  expect(elements.A.distribution.quantiles.map(({ share, time }) => [share, time / MINUTE])).toEqual([
    [0, 10],
    [0.5, 15],
    [1, 30],
  ]);
});

const edited = (xml, ...requests) =>
  Buffer.from(annotateFile(Buffer.from(xml), withTargetsOfNewLimits(requests)).bytes).toString();

test('annotate writes each setting so that it is read back, and removes it again', async () => {
  const before = edited(split(), durationRequest('A=10 to 30 min'), limitRequest('P=1 h'));
  const settings = { typical: 'A=15 min', quantiles: 'B=50% 1 h; 90% 2 h', share: 'G_A=12.5%', target: 'P=85%' };
  const after = edited(before, ...Object.entries(settings).map(([kind, text]) => estimateRequest(kind, text)));
  const { elements, model, codes } = await read(after);
  expect(codes).toEqual([]);
  expect([elements.A.distribution.peak, elements.G_A.share, model.processes[0].target]).toEqual([900_000, 0.125, 0.85]);
  expect(after).toContain('ontime:quantiles="50% PT1H; 90% PT2H"');
  const removals = Object.entries(settings).map(([kind, text]) => estimateRequest(kind, text.replace(/=.*/, '=none')));
  expect(edited(after, ...removals)).toBe(before);
});

test('annotate gives a new limit its target', async () => {
  const { model } = await read(edited(split(), limitRequest('G->A=1 h'), estimateRequest('target', 'G -> A=85%')));
  expect(model.limits).toMatchObject([{ from: 'G', to: 'A', target: 0.85 }]);
});

test('a new range keeps the typical time only if it holds it', () => {
  const file = task(`${RANGE} ontime:typical="25 min"`);
  expect(edited(file, durationRequest('A=10 to 25 min'))).toContain('typical');
  expect(edited(file, durationRequest('A=10 to 20 min'))).not.toContain('typical');
});
