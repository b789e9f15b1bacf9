/** The words by which logs say what happened to an activity: those of the XES lifecycle, of bupaR and of engines. */

/** `other` is a transition that neither starts nor ends the work, such as scheduling it. */
export type LifecycleTransition = 'start' | 'complete' | 'abort' | 'other';

const WORDS: Record<LifecycleTransition, string> = {
  start: 'start started starting begin beginn anfang gestartet begonnen activated elementactivated',
  complete:
    'complete completed completion end ended finish finished done stop closed ende beendet abgeschlossen fertig erledigt elementcompleted unknown na null',
  abort:
    'abort aborted ateabort piabort abortactivity abortcase cancel canceled cancelled terminated abgebrochen elementterminated',
  other:
    'schedule scheduled assign assigned reassign suspend suspended resume resumed withdraw autoskip manualskip create created enable enabled geplant zugewiesen elementactivating elementcompleting',
};

const TRANSITIONS = new Map(
  Object.entries(WORDS).flatMap(([transition, words]) =>
    `${words} ${words.toUpperCase()}`.split(' ').map((word) => [word, transition as LifecycleTransition] as const),
  ),
);

/** Nothing for a word that is not known. An event that names no transition is a completion, as in XES. */
export function transitionOf(text: string): LifecycleTransition | undefined {
  return TRANSITIONS.get(text) ?? TRANSITIONS.get(text.toLowerCase().replace(/[\s_-]/g, '') || 'complete');
}

/** Tells by its cells whether a column says which events are starts and which are completions. */
export class LifecycleEvidence {
  private hasStart = false;
  private hasCompletion = false;
  /** By how many the cells that are transitions outnumber the others. Empty cells count for neither. */
  private lead = 0;

  /** Once the other words are this far ahead, no more cells are looked up. */
  private static readonly LEAST_LEAD = -100;

  add(cell: string): this {
    if (this.lead <= LifecycleEvidence.LEAST_LEAD) return this;
    const transition = transitionOf(cell);
    this.hasStart ||= transition === 'start';
    this.hasCompletion ||= transition === 'complete';
    if (cell) this.lead += transition ? 1 : -1;
    return this;
  }

  get isLifecycle(): boolean {
    return this.hasStart && this.hasCompletion && this.lead > 0;
  }
}
