import { sayTheSame } from '../../../plugin/page/model/same-snapshots.js';

test.each([
  ['the order of elements', '<a id="1"/><a id="2"/>', '<a id="2"/><a id="1"/>', true],
  [
    'the order of references',
    '<incoming>1</incoming><incoming>2</incoming>',
    '<incoming>2</incoming><incoming>1</incoming>',
    true,
  ],
  ['the order of waypoints', '<waypoint x="1"/><waypoint x="2"/>', '<waypoint x="2"/><waypoint x="1"/>', false],
  ['swapped times', '<a id="1" max="5"/><a id="2" max="6"/>', '<a id="1" max="6"/><a id="2" max="5"/>', false],
  ['a text', '<a id="1">x</a>', '<a id="1">y</a>', false],
  ['another parent', '<a id="1"><b id="3"/></a><a id="2"></a>', '<a id="1"></a><a id="2"><b id="3"/></a>', false],
])('snapshots that differ by %s', (_, one, other, isSame) => {
  expect(sayTheSame(`<root>${one}</root>`, `<root>${other}</root>`)).toBe(isSame);
});
