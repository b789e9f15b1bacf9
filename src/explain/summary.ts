/** The verdict in one sentence. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { CheckedModel } from './check-model.js';
import type { Sentence } from './findings.js';
import { capitalized, counted, say } from './sentence.js';

type Found = Pick<CheckedModel, 'verdict' | 'limits' | 'blame' | 'diagnostics' | 'catalog'>;

export function summarize({ verdict, limits, blame, diagnostics, catalog }: Found): Sentence {
  if (verdict === 'invalid') return say`${diagnostics.find(({ severity }) => severity === 'error')!.message}`;
  if (verdict === 'unknown') return say`${diagnostics.find(({ blocking }) => blocking)!.message}`;
  if (limits.length === 0) return say`There are no limits to check.`;
  if (verdict === 'consistent') {
    const all = limits.length === 2 ? 'both limits' : `all ${limits.length} limits`;
    const subject = limits.length === 1 ? catalog.mentionLimit(limits[0]) : all;
    return concluded(say`${subject} can be met whatever happens`, diagnostics);
  }
  const missed = blame.filter((id) => limits.includes(id)).map((id) => catalog.mentionLimit(id));
  if (missed.length === 0) return concluded(say`the times do not always fit together`, diagnostics);
  const [widest, ...others] = missed;
  if (others.length === 0) return concluded(say`${widest} can be missed`, diagnostics);
  const rest = others.length === 1 ? others[0] : `${others.length} other limits`;
  return concluded(say`${widest} cannot always be met together with ${rest}`, diagnostics);
}

/** Ends a verdict's sentence with the number of assumptions that it rests on. */
export function concluded(claim: Sentence, diagnostics: Diagnostic[]): Sentence {
  const assumptions = diagnostics.filter(({ assumption }) => assumption).length;
  return capitalized(say`${claim}${assumptions > 0 ? `, given ${counted(assumptions, 'assumption')}` : ''}.`);
}
