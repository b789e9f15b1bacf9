/** Reports the times that documentation and the labels of groups mention. They set nothing. */
import { mentionsIn } from '../../time/mention.js';
import type { ReadContext } from '../context.js';
import type { ElementsByKind } from '../elements-by-kind.js';
import { many, one, text, type TreeElement } from '../moddle-tree.js';
import { reportTimeInText } from './time-in-text.js';

/** No more of one text is looked at. */
const LONGEST_TEXT = 20_000;

/** `processOf` gives the process of each process, flow node and sequence flow that is in the model. */
export function reportDocumentedTimes(
  { participants, groups }: ElementsByKind,
  processOf: Map<TreeElement, TreeElement>,
  context: ReadContext,
): void {
  for (const holder of [...processOf.keys(), ...participants]) {
    const sentence = many(holder, 'documentation').map(sentenceWithTime).find(Boolean);
    if (!sentence) continue;
    const subject = one(holder, 'processRef') ?? holder;
    reportTimeInText({ text: sentence, subject, process: processOf.get(subject), isDocumentation: true }, context);
  }
  for (const group of groups) {
    const label = text(one(group, 'categoryValueRef'), 'value');
    if (label) reportTimeInText({ text: label, subject: group, why: 'it is the label of a group' }, context);
  }
}

/** Some tools write HTML there, whose tags are not part of the text. Nor is a link. */
function sentenceWithTime(documentation: TreeElement): string | undefined {
  const plain = (text(documentation, 'text') ?? '')
    .slice(0, LONGEST_TEXT)
    .replace(/<\/?[a-z][^<>]*>|&nbsp;|https?:\/\/\S+/gi, ' ');
  return plain.split(/[\r\n]+|(?<=\p{L}{5}[.!?])\s/u).find((sentence) => mentionsIn(sentence).length > 0);
}
