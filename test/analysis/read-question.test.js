import { QuestionError, readQuestion } from '../../src/analysis/read-question.js';
import { createNetwork } from '../../src/network/network.js';

const network = createNetwork({
  timePoints: [{ id: 'A' }, { id: 'B' }],
  constraints: [{ from: 'A', to: 'B', max: 5 }],
});
const bound = { list: 'constraints', index: 0, side: 'max' };
const edge = (fields) => ({ ask: 'edge', bounds: [bound], ...fields });

test.each([{ ask: 'breaking-run' }, edge({ least: -3, most: 4, conflict: true })])(
  '%j is read as it is',
  (question) => {
    expect(readQuestion(question, network)).toEqual(question);
  },
);

test.each([
  [null, 'question'],
  [{ ask: 'slack' }, 'question.ask'],
  [{ ask: 'breaking-run', bounds: [] }, 'question'],
  [edge({ bounds: [] }), 'question.bounds'],
  [edge({ bounds: [bound, bound] }), 'question.bounds'],
  [edge({ bounds: [{ ...bound, list: 'timePoints' }] }), 'question.bounds[0].list'],
  [edge({ bounds: [{ ...bound, index: 1 }] }), 'question.bounds[0].index'],
  [edge({ bounds: [{ ...bound, index: 'length' }] }), 'question.bounds[0].index'],
  [edge({ bounds: [{ ...bound, side: 'min' }] }), 'question.bounds[0].side'],
  [edge({ least: 0.5 }), 'question.least'],
  [edge({ least: 2, most: 1 }), 'question.least'],
  [edge({ conflict: 'yes' }), 'question.conflict'],
])('%j is refused at %s', (question, place) => {
  expect(() => readQuestion(question, network)).toThrow(QuestionError);
  expect(() => readQuestion(question, network)).toThrow(`${place}: `);
});
