import { QuestionError, readQuestion } from '../../src/analysis/read-question.js';
import { createNetwork } from '../../src/network/network.js';

const network = createNetwork({
  timePoints: [{ id: 'A' }, { id: 'B' }],
  constraints: [{ from: 'A', to: 'B', max: 5 }],
});
const bound = { list: 'constraints', index: 0, side: 'max' };
const thresholdQuestion = (fields) => ({ ask: 'edge', bounds: [bound], ...fields });

test.each([{ ask: 'breaking-run' }, thresholdQuestion({ least: -3, most: 4, conflict: true })])(
  '%j is read as it is',
  (question) => {
    expect(readQuestion(question, network)).toEqual(question);
  },
);

test.each([
  [null, 'question'],
  [{ ask: 'slack' }, 'question.ask'],
  [{ ask: 'breaking-run', bounds: [] }, 'question'],
  [thresholdQuestion({ bounds: [] }), 'question.bounds'],
  [thresholdQuestion({ bounds: [bound, bound] }), 'question.bounds'],
  [thresholdQuestion({ bounds: [{ ...bound, list: 'timePoints' }] }), 'question.bounds[0].list'],
  [thresholdQuestion({ bounds: [{ ...bound, index: 1 }] }), 'question.bounds[0].index'],
  [thresholdQuestion({ bounds: [{ ...bound, index: 'length' }] }), 'question.bounds[0].index'],
  [thresholdQuestion({ bounds: [{ ...bound, side: 'min' }] }), 'question.bounds[0].side'],
  [thresholdQuestion({ least: 0.5 }), 'question.least'],
  [thresholdQuestion({ least: 2, most: 1 }), 'question.least'],
  [thresholdQuestion({ conflict: 'yes' }), 'question.conflict'],
])('%j is refused at %s', (question, place) => {
  expect(() => readQuestion(question, network)).toThrow(QuestionError);
  expect(() => readQuestion(question, network)).toThrow(`${place}: `);
});
