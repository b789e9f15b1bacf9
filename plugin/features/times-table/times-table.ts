/** The button that opens the table of times. The table itself is loaded when it is first opened. */
import type { EventBus, Injector, Translate } from '../../bpmn-js.js';
import { button, fill } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { OntimeDock } from '../dock/dock.js';
import type { TablePanel } from './panel.js';

/** Opens the table on `ontime.showTable` too, and imports the `file` of that event if it has one. */
export class OntimeTimesTable {
  static $inject = ['injector', 'eventBus', 'ontimeDock', 'translate'];

  private readonly toggle: HTMLButtonElement;
  private panel?: TablePanel;

  constructor(
    private readonly injector: Injector,
    eventBus: EventBus,
    dock: OntimeDock,
    private readonly translate: Translate,
  ) {
    this.toggle = button(
      {
        class: 'ontime-button ontime-table-toggle',
        title: translate('All times and limits in one table'),
        'aria-expanded': 'false',
        click: () => (this.toggle.ariaExpanded === 'true' ? this.close() : void this.open()),
      },
      icon('log'),
      translate('Table'),
    );
    dock.addButton(this.toggle);
    eventBus.on('ontime.showTable', ({ file }: { file?: File }) => void this.open(file));
  }

  private async open(file?: File): Promise<void> {
    const loaded = await import('./panel.js').catch(() => undefined);
    // A browser remembers that a module could not be fetched, so a second click would not help.
    if (!loaded) return fill(this.toggle, icon('offline'), this.translate('Save and reload for the table'));
    this.panel ??= new loaded.TablePanel(this.injector, () => this.close());
    this.toggle.ariaExpanded = 'true';
    this.panel.open();
    if (file) await this.panel.import(file);
  }

  private close(): void {
    this.toggle.ariaExpanded = 'false';
    this.toggle.focus();
    this.panel?.close();
  }
}
