/** Fetches the processes that the open model calls from the folder that is served. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { ConfiguredSetting } from '../../../src/bpmn/configured/model-configuration.js';
import type { Diagnostic } from '../../../src/bpmn/diagnostic.js';
import { callsIn, readCalledFiles } from '../../../src/pipeline/load/called-files.js';
import type { FileFacts, OntimeCheck } from '../../features/check/check.js';
import type { OntimeModel } from '../../features/model/model.js';
import { calledFile } from '../served.js';

/** The open file: its path in the folder that is served, if there is one, and what its reader found. */
export interface Caller {
  path?: string;
  diagnostics: Diagnostic[];
}

const RETRY_MILLISECONDS = 2000;

/** Tells the plugin what it cannot see in the diagram, and keeps the called processes in step with the calls. */
export class CalledFiles {
  caller: Caller = { diagnostics: [] };
  /** What the called files have from the configuration. */
  settings: ConfiguredSetting[] = [];
  /** The calls whose processes the plugin has been given, or that are being fetched. */
  private calls?: string;
  private latest?: Promise<FileFacts>;

  constructor(private readonly modeler: Modeler) {
    modeler.on('ontime.model', () => void this.follow());
  }

  /** To be called before the file is imported. */
  expect(caller: Caller): void {
    this.caller = caller;
    this.calls = this.latest = undefined;
    this.tell();
  }

  /** For when the called files may read differently, since their configuration has changed. */
  fetchAgain(): void {
    this.calls = undefined;
    void this.follow();
  }

  private async follow(): Promise<void> {
    const { path } = this.caller;
    const open = this.modeler.get<OntimeModel>('ontimeModel');
    if (path === undefined || !open.isOpen) return;
    const { model, configured } = open.reading;
    const calls = JSON.stringify([callsIn(model.processes), model.processes.map(({ id }) => id), configured?.loneEnds]);
    if (calls === this.calls) return;
    this.calls = calls;

    // A verdict that left the calls out could be too hopeful, even if it were shown for just a moment.
    this.tell({ pending: true });
    const reading = readCalledFiles({ model, configured }, (process) => calledFile(process, path));
    this.latest = reading;
    const called = await reading.catch((error: Error) => {
      if (reading === this.latest) this.calls = undefined;
      setTimeout(() => void this.follow(), RETRY_MILLISECONDS);
      return { diagnostics: [diagnostic('bad-called-file', `The called files cannot be read. ${error.message}`)] };
    });
    if (reading === this.latest) this.tell(called);
  }

  private tell({ settings = [], ...facts }: FileFacts & { settings?: ConfiguredSetting[] } = {}): void {
    this.settings = settings;
    const diagnostics = [...this.caller.diagnostics, ...(facts.diagnostics ?? [])];
    this.modeler.get<OntimeCheck>('ontimeCheck').setFile({ ...facts, diagnostics });
  }
}
