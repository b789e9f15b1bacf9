/** "Same answer as": pairs the branches of a gateway with those of another, for the modeler and for `annotate`. */
import type { FlowCondition, ModelElement } from './model.js';

/** A flow out of a gateway. `targetName` is the name of the step that it leads to. */
export interface Branch extends ModelElement {
  condition?: string;
  targetName?: string;
}

/** The names that modelers give to a gateway by themselves. */
const DEFAULT_NAME = /^(?:exclusive|inclusive|data based|xor|or|gateway|split|decision|diverging|[\d\s_-])*$/;

/** The rest of a longer text is not compared. */
const MAX_COMPARED_LENGTH = 1000;

const plain = (name = ''): string =>
  name
    .slice(0, MAX_COMPARED_LENGTH)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^[\s¿]+|[\s?.!:]+$/g, '');

/** The name of a gateway in a form for comparing, unless it says nothing. */
export function questionOf({ name }: ModelElement): string | undefined {
  const question = name && plain(name);
  return !question || DEFAULT_NAME.test(question) ? undefined : question;
}

/**
 * The `when` for each branch of the later gateway, or nothing for one that has no partner. Branches of the same condition
 * are paired, then those of the same name, and then those that lead to steps of the same name. If that leaves a single
 * one, it takes all other answers.
 */
export function pairBranches(later: Branch[], earlier: Branch[]): (FlowCondition[] | undefined)[] {
  const partners = new Map<Branch, Branch>();
  const unpaired = (): Branch[][] => [
    later.filter((branch) => !partners.has(branch)),
    earlier.filter((branch) => ![...partners.values()].includes(branch)),
  ];
  for (const field of ['condition', 'name', 'targetName'] as const) {
    const [own, others] = unpaired();
    for (const branch of own.filter((each) => plain(each[field]))) {
      const [same, twins] = [others, own].map((all) => all.filter((b) => plain(b[field]) === plain(branch[field])));
      const namesDiffer = field === 'targetName' && plain(branch.name) && plain(same[0]?.name);
      if (same.length === 1 && twins.length === 1 && !namesDiffer) partners.set(branch, same[0]);
    }
  }
  const [own, others] = unpaired();
  const rest = own.length === 1 && partners.size > 0 ? otherwise([...partners.values()], others) : undefined;
  return later.map((branch) => (partners.has(branch) ? [{ flow: partners.get(branch)!.id, taken: true }] : rest));
}

function otherwise(paired: Branch[], others: Branch[]): FlowCondition[] {
  return others.length === 1
    ? [{ flow: others[0].id, taken: true }]
    : paired.map(({ id }) => ({ flow: id, taken: false }));
}

/** As it is written in a file. */
export const whenAsText = (when: FlowCondition[]): string =>
  when.map(({ flow, taken }) => (taken ? flow : `!${flow}`)).join(' ');
