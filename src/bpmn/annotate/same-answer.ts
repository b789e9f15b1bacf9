/** `ontime annotate --same-answer`: the `when` of each flow out of a gateway that is to follow another. */
import { quoted } from '../../common/quoted.js';
import { textIn } from '../../common/xml/document.js';
import type { TypedDocument, TypedElement } from '../read/preparse/typed-document.js';
import { pairBranches, whenAsText, type Branch } from '../same-answer.js';
import { AnnotateError } from './request.js';
import { attributeOf, isFlow, writtenIdOf } from './select.js';

export const flowsOutOf = ({ elements }: TypedDocument, gateway: TypedElement): TypedElement[] =>
  elements.filter((element) => isFlow(element) && attributeOf(element, 'sourceRef') === writtenIdOf(gateway));

/** In the order of `flowsOutOf(later)`. Throws an `AnnotateError` unless every branch has a partner. */
export function whensFor(document: TypedDocument, later: TypedElement, earlier: TypedElement): string[] {
  const [laterName, earlierName] = [later, earlier].map((gateway) =>
    quoted(attributeOf(gateway, 'name') || writtenIdOf(gateway)),
  );
  if (later === earlier) throw new AnnotateError(`${laterName} cannot follow itself. Name an earlier gateway.`);
  const [own, others] = [later, earlier].map((gateway) =>
    flowsOutOf(document, gateway).map((flow) => branchOf(document, flow)),
  );
  const whens = pairBranches(own, others);
  const lone = own.find((_, index) => !whens[index]);
  if (!lone) return whens.map((when) => whenAsText(when!));
  const labelOf = ({ name, targetName, id }: Branch): string => quoted(name || targetName || id);
  throw new AnnotateError(
    `The branch ${labelOf(lone)} of ${laterName} has no partner among those of ${earlierName}: ${others.map(labelOf).join(', ')}. Give the flows that go together the same name.`,
  );
}

function branchOf({ elements, text }: TypedDocument, flow: TypedElement): Branch {
  const target = elements.find((element) => writtenIdOf(element) === attributeOf(flow, 'targetRef'));
  const condition = flow.xml.children.find(({ local }) => local === 'conditionExpression');
  return {
    id: writtenIdOf(flow),
    name: attributeOf(flow, 'name'),
    condition: condition && textIn(text, condition),
    targetName: target && attributeOf(target, 'name'),
  };
}
