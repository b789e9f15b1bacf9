import { ExpressionReader } from '../../../src/bpmn/expressions/expression-reader.js';
import { parseFeel } from '../../../src/bpmn/expressions/feel.js';
import { parsePython } from '../../../src/bpmn/expressions/juel.js';
import { shown } from './expression-text.js';

test.each([
  ['${a}', 'a'],
  ["#{ order['total'].net ge -1.5e3 }", '(order.total.net >= -1500)'],
  ['${!a == b || c && not empty d}', '(((not a) = b) or (c and (not (empty d))))'],
  ['${a - 1 - 2 * 3 div b}', '((a - 1) - ((2 * 3) / b))'],
  ["${kind eq 'it\\'s' ? null : true}", '(if (kind = "it\'s") then null else true)'],
  ['${dateTime().plusMinutes(5).toDate()}', 'dateTime().plusMinutes(5).toDate()'],
  ['${vars:get(x) == "}"}', '(vars:get(x) = "}")'],
  ['${list[0]}', 'other'],
  ['${a = 1}', 'malformed'],
  ['${a}${b}', 'malformed'],
  ['${a == }', 'malformed'],
  ['${"open}', 'malformed'],
  ['${}', 'malformed'],
  ['a == 1', 'malformed'],
  ['=a.b != "x\\n"', '(a.b != "x\\n")'],
  ['= not(a) and b or c // why', '(((not a) and b) or c)'],
  ['=order  total > -5', '(order total > -5)'],
  ['=`a-b` = null', '(a-b = null)'],
  ['=x in [1..5)', '(x in [1..5))'],
  ['=x in ]1..5]', '(x in (1..5])'],
  ['=x in ["a", "b"]', '(x in ["a", "b"])'],
  ['=x in (1, > 3)', '((x = 1) or (x > 3))'],
  ['=x between (1) and 2', '(x in [1..2])'],
  ['=now() + duration("PT1H") * 2', '(now() + (duration("PT1H") * 2))'],
  ['=date and time("2030-01-01T08:00:00") - @"P1D"', '(date and time("2030-01-01T08:00:00") - @("P1D"))'],
  ['=now().hour', 'now().hour'],
  ['=for i in 1..5 return -i', '(for i in [1..5] return (- i))'],
  ['=if a then [] else false', '(if a then [] else false)'],
  ['={a: 1}', 'other'],
  ['=a == 1', '(a = other)'],
  ['=a = ', 'malformed'],
  ['=', 'malformed'],
])('%s is read as %s', (written, tree) => {
  expect(shown(new ExpressionReader(parseFeel).read(written))).toBe(tree);
});

test.each([
  ['not a == 1 and b', '((not (a = 1)) and b)'],
  ["x in ['a', None] or True", '((x in ["a", null]) or true)'],
  ['1 < x < 3', 'malformed'],
])('in Python, %s is read as %s', (written, tree) => {
  expect(shown(parsePython(written))).toBe(tree);
});

test('only an expression in FEEL asks for its parser', () => {
  const reader = new ExpressionReader();
  expect([shown(reader.read('${a}')), reader.read('PT1H'), reader.lacksFeel]).toEqual(['a', undefined, false]);
  expect([reader.read('=a'), reader.lacksFeel]).toEqual([undefined, true]);
});
