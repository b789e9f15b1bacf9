/** Keeps the verdict and its explanation up to date with the diagram. */
import type { Diagnostic } from '../../../src/bpmn/diagnostic.js';
import { translate as toNetworks } from '../../../src/bpmn/translate/translate.js';
import type { Influence, TranslateOptions } from '../../../src/bpmn/translation.js';
import { saysHowOften } from '../../../src/check/limits/targets.js';
import { findingsWithSeverities } from '../../../src/check/severities.js';
import { DEFAULT_PORT } from '../../../src/common/default-port.js';
import type { Cause, LimitResults, Margins, Repairs, Rules, Sentence } from '../../../src/check/findings.js';
import {
  checkModel,
  findCause,
  findLimitResults,
  findMargins,
  findRepairs,
  findRules,
  plainText,
  type CheckedModel,
  type Checker,
} from '../../../src/explain/index.js';
import type { Network } from '../../../src/network/network.js';
import { openLimitsIn } from '../../../src/pipeline/report/heading.js';
import type { Judgement } from '../../../src/risk/index.js';
import type { EventBus, Translate } from '../../bpmn-js.js';
import type { OntimeOptions } from '../../options.js';
import type { OntimeModel } from '../model/model.js';
import { droppedOnImport } from './dropped.js';
import { KnownAnswers } from './known-answers.js';
import { nextTask } from './next-task.js';
import { isUp, serverChecker, Unavailable } from './server-checker.js';

/** A verdict, and what has been found out about it so far. */
export interface DoneState {
  status: 'done';
  checked: CheckedModel;
  /** Whether `checked` has the verdict alone, and will be replaced by one that knows the conflict. */
  rough?: boolean;
  cause?: Cause;
  /** Not sought for a single limit that is simply met or missed. */
  limitResults?: LimitResults;
  repairs?: Repairs;
  margins?: Margins;
  rules?: Rules;
  /**
   * For a model that has targets, distributions or shares. With targets it is there from the first, and its verdict is
   * the one to show: `checked` speaks only of the other limits.
   */
  judgement?: Judgement;
  /** Whether more is on its way. */
  searching: boolean;
}

export type CheckState =
  { status: 'closed' | 'checking' | 'offline' } | { status: 'failed'; reason: string } | DoneState;

/** What a host knows of the file beyond what bpmn-js read. */
export interface FileFacts extends Pick<TranslateOptions, 'findProcess'> {
  diagnostics?: Diagnostic[];
  /** Whether the host is still finding out. The check waits for it. */
  pending?: boolean;
}

const RETRY_MS = 1000;
/** A model with up to about this many flow nodes is translated fast enough not to delay the paint of an edit. */
const QUICK_TO_TRANSLATE = 300;
/** Repairs, slack and rules take many checks, which the next keystroke would only cancel. */
const SETTLE_MS = 150;
/** How long a conflict waits for its cause, so that both are drawn at once. */
const CAUSE_MS = 200;
const EXPLAIN = { timeout: 10 };

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise<void>((resolve) => setTimeout(resolve, milliseconds)).then(() => signal.throwIfAborted());
}

/**
 * Checks the diagram after each edit that changes its meaning. `state` is always about the diagram as it is now: an
 * edit cancels the older check and drops its answer in the same tick. Fires `ontime.state` whenever `state` changes.
 */
export class OntimeCheck {
  static $inject = ['config.ontime', 'eventBus', 'ontimeModel', 'translate'];

  readonly server: string;
  state: CheckState = { status: 'closed' };
  /** The page of `ontime serve` puts a checker of its own in front of the server. It is asked for one at each edit. */
  checkerBefore?: (server: Checker, signal: AbortSignal) => Checker;
  private running = new AbortController();
  private readonly known = new KnownAnswers();
  private file: FileFacts = {};
  private dropped: Diagnostic[] = [];

  constructor(
    private readonly options: OntimeOptions | undefined,
    private readonly eventBus: EventBus,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    this.server = (options?.server ?? `http://127.0.0.1:${DEFAULT_PORT}`).replace(/\/+$/, '');
    eventBus.on('ontime.model', () => this.restart());
    eventBus.on('import.parse.complete', ({ warnings = [] }: { warnings?: { message: string }[] }) => {
      this.dropped = droppedOnImport(warnings, translate);
    });
  }

  setFile(file: FileFacts): void {
    this.file = file;
    this.restart();
  }

  /** The networks that stand for the diagram, one for each set of joined processes. */
  networks(): Network[] {
    return toNetworks(this.model.reading.model, this.translateOptions).units.map(({ network }) => network);
  }

  /** What bears on each limit. It needs no server. */
  influences(): Influence[] {
    const { units } = toNetworks(this.model.reading.model, { ...this.translateOptions, influences: true });
    return units.flatMap(({ influences = [] }) => influences);
  }

  restart(): void {
    this.running.abort();
    this.running = new AbortController();
    if (!this.model.isOpen) return this.show({ status: 'closed' });
    // While the server is down, "Checking" would only flash at each edit.
    if (this.state.status !== 'offline') this.show({ status: 'checking' });
    if (!this.file.pending && !this.model.reading.lacksFeel) void this.persist(this.running.signal);
  }

  private get translateOptions(): TranslateOptions {
    const maxRepeats = this.options?.maxRepeats ?? this.model.configuration?.values.flags.maxRepeats;
    return { findProcess: this.file.findProcess, maxRepeats };
  }

  private show(state: CheckState): void {
    this.state = state;
    this.eventBus.fire('ontime.state');
  }

  private async persist(signal: AbortSignal): Promise<void> {
    // The server solves while the browser paints the edit, unless translating would hold that paint up.
    await (this.model.reading.nodes.size > QUICK_TO_TRANSLATE
      ? new Promise((resume) => setTimeout(resume))
      : undefined);
    for (let again = false; !signal.aborted; again = true) {
      try {
        if (again) await pause(RETRY_MS, signal);
        // A verdict that needs no server would only flash, since its explanation does.
        if (this.state.status !== 'offline' || (await isUp(this.server, signal))) return await this.run(signal);
      } catch (error) {
        if (signal.aborted) return;
        if (!(error instanceof Unavailable)) return this.show({ status: 'failed', reason: (error as Error).message });
        if (this.state.status !== 'offline') this.show({ status: 'offline' });
      }
    }
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { model, diagnostics } = this.model.reading;
    const { flags, severities } = this.model.configuration?.values ?? {};
    const options = {
      ...flags,
      ...this.translateOptions,
      diagnostics: [...(this.file.diagnostics ?? this.dropped), ...diagnostics],
    };
    const configured = (answer: DoneState): DoneState => ({
      status: 'done',
      searching: false,
      ...findingsWithSeverities(answer, severities),
    });
    const show = (answer: DoneState): void => {
      signal.throwIfAborted();
      this.show(configured(answer));
    };
    const server = serverChecker(this.server, signal, this.known);
    const exact = await checkModel(model, this.checkerBefore?.(server, signal) ?? server, options, (rough) => {
      const summary: Sentence = [{ kind: 'text', text: this.translate('A limit can be missed.') }];
      show({ status: 'done', checked: { ...rough, summary }, rough: true, searching: true });
    });
    const searching =
      exact.verdict === 'inconsistent' ||
      (exact.verdict === 'consistent' && exact.units.length + exact.targets.length > 0);
    const judgement = searching && exact.targets.length > 0 ? await judgementOf(exact, signal) : undefined;
    const checked = judgement?.checked ?? exact;
    let answer: DoneState = { status: 'done', checked, judgement, searching };
    const add = (more: Partial<DoneState>): void => show((answer = { ...answer, ...more }));

    const cause = checked.verdict === 'inconsistent' ? findCause(checked, { ...EXPLAIN, thorough: true }) : undefined;
    // Drawing the conflict first would hold up a cause that is about to come. Its failure is handled below.
    const causeIfSoon = cause && Promise.race([cause, pause(CAUSE_MS, signal)]).catch(() => undefined);
    if (!cause) show(answer);
    this.announce(configured(answer), checked.summary, signal);
    const soon = await causeIfSoon;
    if (cause) add(soon ? { cause: soon } : {});
    if (!searching) return;
    await explain(checked, soon ? undefined : cause, add, signal).catch((error) => {
      if (signal.aborted || error instanceof Unavailable) throw error;
      // If the explanation fails, the verdict is still right and stays in view.
      console.error(error);
    });
    add({ searching: false });
  }

  /** Tells the host of the verdict. `summary` is the sentence on the limits that have no target. */
  private announce(answer: DoneState, summary: Sentence, signal: AbortSignal): void {
    signal.throwIfAborted();
    this.eventBus.fire('ontime.checked', {
      verdict: (answer.judgement ?? answer.checked).verdict,
      summary: plainText(answer.judgement?.summaryWith(summary) ?? answer.checked.summary),
      openLimits: openLimitsIn(answer),
    });
  }
}

/** The runs are played on the page's own thread, a few milliseconds at a time. */
async function judgementOf(checked: CheckedModel, signal: AbortSignal): Promise<Judgement> {
  const { judgeTargets } = await import('../../../src/risk/index.js');
  return judgeTargets(checked, { ...EXPLAIN, pause: () => nextTask(signal) });
}

/** `cause` is the search for one, if that is still under way. */
async function explain(
  checked: CheckedModel,
  cause: Promise<Cause> | undefined,
  add: (more: Partial<DoneState>) => void,
  signal: AbortSignal,
): Promise<void> {
  if (cause) add({ cause: await cause });
  // The verdict's sentence waits for the time that is left to untimed steps.
  const isOpen = checked.open.length > 0;
  if (isOpen) add({ limitResults: await findLimitResults(checked, EXPLAIN) });
  await pause(SETTLE_MS, signal);
  if (!isOpen && (checked.limits.length > 1 || checked.diagnostics.some(({ code }) => code === 'limit-avoided')))
    add({ limitResults: await findLimitResults(checked, EXPLAIN) });
  if (checked.targets.length === 0 && checked.limits.length > 0 && saysHowOften(checked.stated.model))
    add({ judgement: await judgementOf(checked, signal) });
  if (checked.verdict === 'inconsistent') return add({ repairs: await findRepairs(checked, EXPLAIN) });
  add({ margins: await findMargins(checked, EXPLAIN) });
  add({ rules: await findRules(checked, EXPLAIN) });
}
