/** Puts the tab with the results together from its sections. */
import { DEFAULT_PORT } from '../../../src/common/default-port.js';
import type { Canvas, EventBus, Injector, Translate } from '../../bpmn-js.js';
import { button, fill, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { DoneState, OntimeCheck } from '../check/check.js';
import type { OntimeDock } from '../dock/dock.js';
import type { OntimeEditing } from '../editing/editing.js';
import type { OntimeEditor } from '../editor/editor.js';
import type { OntimeModel } from '../model/model.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { configuredSection } from './configured.js';
import { diagnosticSections } from './diagnostics.js';
import { howOftenSection } from './estimates.js';
import { failure, hasUntimed, success } from './findings.js';
import { isListed } from './limits.js';
import { column, hint, section, type SectionContext } from './section.js';

/** How long the panel waits for a cause before it says that it is looking for one. */
const PATIENCE_MS = 200;

/** The command that starts a server which this page may use. */
function startCommand(server: string): string {
  const { origin, port } = new URL(server, location.href);
  const page = location.protocol === 'file:' ? 'file://' : location.origin;
  const options = [
    port && Number(port) !== DEFAULT_PORT && `--port ${port}`,
    origin !== page && `--allow-origin ${page}`,
  ];
  return ['ontime serve', ...options].filter(Boolean).join(' ');
}

/** The tab that says why the verdict is what it is, and what to do about it. */
export class OntimeResults {
  static $inject = [
    'injector',
    'eventBus',
    'canvas',
    'ontimeCheck',
    'ontimeDock',
    'ontimeModel',
    'ontimeNavigation',
    'translate',
  ];

  private readonly panel: HTMLElement;
  private readonly context: SectionContext;
  private readonly unfolded = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    injector: Injector,
    private readonly eventBus: EventBus,
    canvas: Canvas,
    private readonly check: OntimeCheck,
    dock: OntimeDock,
    model: OntimeModel,
    navigation: OntimeNavigation,
    t: Translate,
  ) {
    const editing = injector.get<OntimeEditing | null>('ontimeEditing', false);
    const edit: SectionContext['edit'] = (change) => {
      // The edit removes the button, so the focus moves to the canvas, where the key for undo works.
      canvas.focus();
      change(editing!);
    };
    const proposeTie = (later: string, earlier: string): void => {
      navigation.reveal(later);
      injector.get<OntimeEditor>('ontimeEditor').sameAnswer(later, earlier);
    };
    this.context = {
      t,
      model,
      navigation,
      ...(editing && { edit, proposeTie }),
      canApply: (change) => editing?.canApply(change) ?? false,
    };
    this.panel = dock.addTab('results', 'Results');
    eventBus.on('ontime.state', () => this.follow());
  }

  /** The old details stay during a check, faded and inert, so that the panel does not flash. */
  private follow(): void {
    const { state } = this.check;
    const isRough = state.status === 'done' && state.rough === true;
    this.panel.ariaBusy = String(state.status === 'checking' || (state.status === 'done' && state.searching));
    clearTimeout(this.timer);
    if (isRough) this.timer = setTimeout(() => this.render(), PATIENCE_MS);
    if (isRough || state.status === 'checking') this.panel.inert = true;
    else this.render();
  }

  private render(): void {
    const { state } = this.check;
    this.panel.inert = false;
    const columns =
      state.status === 'done' ? this.withEstimate(state) : state.status === 'offline' ? [this.offline()] : [];
    fill(
      this.panel,
      columns.map((contents, place) => contents && column(place, contents)),
    );
  }

  /** The estimate comes first if the verdict rests on it, and else after the first column of the exact answer. */
  private withEstimate(answer: DoneState): Child[] {
    const { checked, judgement } = answer;
    const columns = this.answer(answer);
    if (!judgement) return columns;
    const isFirst = checked.targets.length > 0 && checked.verdict === 'consistent';
    return columns.toSpliced(isFirst ? 0 : 1, 0, howOftenSection(judgement, this.context));
  }

  private answer(answer: DoneState): Child[] {
    const { verdict, limits, avoided } = answer.checked;
    const isTold = (id: string): boolean =>
      avoided.some(({ limit }) => limit === id) && isListed(answer, id, 'avoided');
    const diagnostics = answer.checked.diagnostics.filter(
      ({ code, elements }) => code !== 'limit-avoided' || !isTold(elements[0]),
    );
    const { stoppers, rest: notes } = diagnosticSections(diagnostics, this.unfolded, this.context);
    const configured = configuredSection(this.context);
    const rest = configured ? [notes, configured] : notes;
    const showRun = (): void => void this.eventBus.fire('ontime.showWorstCase');
    const remarks = (stoppers || rest) && [stoppers, rest];
    if (verdict === 'inconsistent') return failure(answer, this.context, showRun, remarks);
    if (verdict !== 'consistent') return [stoppers, rest];
    if (limits.length > 0) return [...success(answer, this.context), remarks];
    if (answer.checked.targets.length > 0) return [remarks];
    const timed = answer.margins?.durations.filter(({ milliseconds }) => milliseconds && !hasUntimed(answer.checked));
    const durations = timed?.map(({ text }) => html('p', {}, this.context.navigation.sentence(text)));
    return [
      [this.firstSteps(), !!durations?.length && section('margins', this.context.t('As it stands'), durations)],
      rest,
    ];
  }

  private firstSteps(): Child {
    const { t, model, navigation, edit } = this.context;
    const process = model.mainProcess;
    if (!edit || !process) return section('steps', t('Nothing to check'), hint(t('This diagram sets no deadline.')));
    const click = (): void => navigation.reveal(process.id);
    const showTable = (): void => void this.eventBus.fire('ontime.showTable');
    return section(
      'steps',
      t('Get a verdict in two steps'),
      html(
        'ol',
        {},
        html(
          'li',
          {},
          t('Say how long each task takes: select it and click its clock'),
          ' ',
          icon('clock'),
          ' ',
          t('or'),
          ' ',
          button({ 'data-key': 'first times', click: showTable }, t('fill in the table')),
        ),
        html(
          'li',
          {},
          t('Set a deadline: select an element and drag its flag'),
          ' ',
          icon('flag'),
          ' ',
          t('to another, or'),
          ' ',
          button({ 'data-key': 'first limit', click }, t('limit the whole process')),
        ),
      ),
    );
  }

  private offline(): Child {
    const { t } = this.context;
    return section(
      'offline',
      t('Start the checker'),
      html('p', {}, t('Nothing answers this page at {server}. Run this in a terminal:', { server: this.check.server })),
      html('code', {}, startCommand(this.check.server)),
      this.check.server === location.origin && hint(t('If you had named a file or a folder, name it again.')),
      hint(t('Your edits are safe. The verdict comes back by itself.')),
    );
  }
}
