/** The clicks, context pad entries and keys that start an edit. */
import type ContextPad from 'diagram-js/lib/features/context-pad/ContextPad.js';
import type { ContextPadEntries } from 'diagram-js/lib/features/context-pad/ContextPadProvider.js';
import { holderOf } from '../../../src/bpmn/due-date-id.js';
import type { Control } from '../../../src/bpmn/model.js';
import {
  isAnyOf,
  type Canvas,
  type EventBus,
  type Injector,
  type Selection,
  type Semantic,
  type Shape,
  type Translate,
} from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';
import { icon, type IconName } from '../../ui/icons.js';
import type { Activation, OntimeDrawing } from '../drawing/drawing.js';
import type { OntimeEditing } from '../editing/editing.js';
import type { OntimeEditor } from '../editor/editor.js';
import type { OntimeForms } from '../forms/forms.js';
import { endAt, type OntimeLimitTool } from '../limit-tool/limit-tool.js';
import { CALENDAR, CONSTRAINT } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { listenToKeys } from './keys.js';

/** A provider priority: our entries come after the context pad's own. */
const LATE = 500;

/** Ties clicks on pills, the context pad and two keys to the edits. */
export class OntimeControls {
  static $inject = [
    'injector',
    'eventBus',
    'canvas',
    'selection',
    'ontimeDrawing',
    'ontimeEditing',
    'ontimeEditor',
    'ontimeForms',
    'ontimeLimitTool',
    'ontimeModel',
    'ontimeNavigation',
    'translate',
  ];

  constructor(
    injector: Injector,
    eventBus: EventBus,
    private readonly canvas: Canvas,
    private readonly selection: Selection,
    drawing: OntimeDrawing,
    private readonly editing: OntimeEditing,
    private readonly editor: OntimeEditor,
    private readonly forms: OntimeForms,
    private readonly limitTool: OntimeLimitTool,
    private readonly model: OntimeModel,
    private readonly navigation: OntimeNavigation,
    private readonly translate: Translate,
  ) {
    drawing.onActivate((activation) => this.activate(activation));
    injector.get<ContextPad | null>('contextPad', false)?.registerProvider(LATE, this);
    listenToKeys(injector, canvas, (event) => this.press(event));
    // A limit has no shape to select, so a link to it opens it.
    eventBus.on('ontime.revealed', ({ id }: { id: string }) => {
      if (isAnyOf(model.find(id), CONSTRAINT, CALENDAR, 'bpmn:Process')) editor.edit(model.find(id)!);
    });
  }

  getContextPadEntries(element: unknown): ContextPadEntries {
    const shape = element as Shape;
    const semantic = shape.businessObject;
    const entry = (picture: IconName, word: string, title: string, action: object): ContextPadEntries[string] => ({
      group: 'ontime',
      title: this.translate(title),
      html: html(
        'div',
        { class: 'entry ontime-entry', draggable: 'true', 'data-word': this.translate(word) },
        icon(picture),
      ).outerHTML,
      action: action as never,
    });
    const drag = (event: MouseEvent): void => this.limitTool.start(event, shape);
    const edit = { click: () => this.editor.edit(semantic) };
    if (shape.labelTarget) return {};
    return {
      ...(this.forms.of(semantic) && {
        'ontime-times': isAnyOf(semantic, 'bpmn:Lane')
          ? entry('calendar', 'Hours', 'Set opening hours (T)', edit)
          : entry('clock', 'Times', 'Set times (T)', edit),
      }),
      ...(endAt(shape) && {
        'ontime-limit': entry(
          'flag',
          'Limit',
          'Drag to another element to set a limit, or back on to this one for a limit between its rounds',
          {
            click: drag,
            dragstart: drag,
          },
        ),
      }),
      ...(this.model.isChoice(semantic.id) && {
        'ontime-control': entry('person', 'Who chooses', 'Switch who chooses (D)', {
          click: () => this.switchControl([semantic.id]),
        }),
      }),
      ...(this.forms.sameAnswer(semantic.id) && {
        'ontime-same-answer': entry('tie', 'Same answer', 'Same answer as… another gateway', {
          click: () => this.editor.sameAnswer(semantic.id),
        }),
      }),
    };
  }

  private activate({ kind, id }: Activation): void {
    this.canvas.focus();
    const semantic = this.model.find(id);
    if (kind === 'limit') this.selection.select(null);
    if (kind === 'choice') this.switchControl([id]);
    else if (kind === 'tie') this.editor.sameAnswer(id);
    else if (this.editor.overrideLimit(id)) return;
    // A due date stands in the engine's markup, which the host's panel shows for the selected element.
    else if (!semantic) this.navigation.reveal(holderOf(id));
    else if (!this.editor.edit(semantic)) this.navigation.reveal(id);
  }

  private switchControl(ids: string[]): boolean {
    const { model } = this;
    const switchable = ids.filter((id) => model.isChoice(id) || model.hasDuration(id) || model.hasWait(id));
    if (switchable.length === 0) return false;
    const { nodes, flows } = model.reading;
    const allYours = switchable.every((id) => (nodes.get(id) ?? flows.get(id))!.control !== 'environment');
    // A node's default is the environment, so its attribute is removed. A flow's is the agent, so there it is written.
    const notYours = (id: string): Control | undefined => (flows.has(id) ? 'environment' : undefined);
    this.editing.apply(switchable.map((element) => ({ element, control: allYours ? notYours(element) : 'agent' })));
    return true;
  }

  private press(event: KeyboardEvent): boolean {
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const key = event.key.toLowerCase();
    const selected = (this.selection.get() as Shape[]).map((shape) => shape.businessObject);
    const label = (event.target as Element).closest<SVGElement>('[data-kind=limit]');
    if (label && (key === 'delete' || key === 'backspace')) {
      const limit = this.model.find(label.dataset.for!);
      // The focus goes to the canvas, where the key would delete the selection if it were held down.
      this.selection.select(null);
      if (limit) this.forms.of(limit)?.remove?.();
      return true;
    }
    if (key === 'd') return this.switchControl(selected.map(({ id }) => id));
    if (key !== 't') return false;
    if (event.shiftKey && selected.length === 1 && isAnyOf(selected[0], 'bpmn:FlowNode')) {
      this.editor.newLimit(selected[0].id, selected[0].id);
      return true;
    }
    if (selected.length < 2) {
      const subject: Semantic = selected[0] ?? this.canvas.getRootElement().businessObject;
      return this.editor.edit((isAnyOf(subject, 'bpmn:Collaboration') && this.model.mainProcess) || subject);
    }
    const ends = selected.filter((semantic) => isAnyOf(semantic, 'bpmn:FlowNode'));
    if (ends.length === 2) this.editor.newLimit(ends[0].id, ends[1].id);
    return ends.length === 2;
  }
}
