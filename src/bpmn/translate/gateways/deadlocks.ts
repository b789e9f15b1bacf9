/** Reports the joins at which a token can wait for ever, with one run that shows it. */
import { grouped } from '../../../common/grouped.js';
import type { ModelElement } from '../../model.js';
import { STOP } from '../../translation.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { StuckToken } from '../tokens.js';
import type { DraftChoice } from '../trace.js';

/** The message names at most this many choices, those nearest to the join. */
const MAX_NAMED_CHOICES = 8;

/** A choice, and the branches that one run takes at it. */
interface MadeChoice extends Pick<DraftChoice, 'element' | 'by'> {
  taken: DraftChoice['branches'];
}

export function reportDeadlocks(context: TranslationContext, stuck: StuckToken[]): void {
  const { draft, bdd, diagnostics } = context;
  // A join that waits behind another one, or for a token that is stuck elsewhere, is not at fault.
  let explained = bdd.anyOf(stuck.filter(({ cause }) => typeof cause === 'string'));
  for (const [join, tokens] of grouped(stuck, ({ cause }) => cause)) {
    const runs = bdd.without(bdd.anyOf(tokens), explained);
    if (typeof join !== 'object' || runs === NEVER) continue;
    explained = bdd.or(explained, runs);

    // The example is a run of a single token: if all runs are stuck, their union would name no choice.
    const { when, elements } = choicesLeadingTo(context, draft.among(tokens, runs)[0].runs);
    const message = `${when ? `When ${when}, a token` : 'A token'} waits for ever at the join ${quotedName(join)}, since none comes over another of its flows. Make it an inclusive or an exclusive gateway, or lead every branch to it.`;
    diagnostics.report('deadlock', message, join, ...elements);
  }
}

/** The choices that lead to one of the runs, as words that can follow "when", and the elements that those name. */
export function choicesLeadingTo(context: TranslationContext, runs: Runs): { when: string; elements: ModelElement[] } {
  const choices = choicesIn(context, context.bdd.example(runs)).slice(-MAX_NAMED_CHOICES);
  const elements = choices.flatMap(({ element, taken }) => [element, ...taken.map((branch) => branch.element)]);
  return {
    when: choices.map(describeChoice).join(' and '),
    elements: [...new Set(elements.filter(({ id }) => !id.endsWith(STOP)))],
  };
}

/** `run` has the values of the variables that lead to it. */
function choicesIn({ bdd, trace }: TranslationContext, run: Map<number, boolean>): MadeChoice[] {
  return trace.choices
    .filter(({ points }) => points.some(({ choice, mark }) => run.has(choice ?? -1) || run.has(mark ?? -1)))
    .map(({ element, by, branches }) => ({ element, by, taken: branches.filter((b) => bdd.holds(b.runs, run)) }))
    .filter(({ taken }) => taken.length > 0);
}

function describeChoice({ element, by, taken }: MadeChoice): string {
  const targetOf = (branch: ModelElement): ModelElement =>
    'target' in branch && typeof branch.target === 'string' ? { id: branch.target } : branch;
  // A branch without a name goes by where it leads.
  const isNameless = taken.some(({ element }) => 'target' in element && !element.name);
  const names = taken.map(({ element }) => quotedName(isNameless ? targetOf(element) : element)).join(' with ');
  const isStart = taken.every(({ element }) => 'kind' in element && element.kind === 'start');
  if (by !== 'race')
    return `${quotedName(element)} ${isStart ? 'starts at' : isNameless ? 'leads to' : 'takes'} ${names}`;
  return taken.every((branch) => branch.element.id === element.id) ? `${names} ends by itself` : `${names} occurs`;
}
