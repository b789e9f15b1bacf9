import type Modeler from 'bpmn-js/lib/Modeler.js';
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { Diagnostic } from '../../../src/bpmn/diagnostic.js';
import { modelOf } from '../../../src/bpmn/read/model-of.js';
import { callsIn, readCalledFiles, type Called } from '../../../src/pipeline/called-files.js';
import type { OntimeCheck } from '../../features/check/check.js';
import { calledFile } from '../served.js';

/** The open file: its path in the folder that is served, if there is one, and what its reader found. */
export interface Caller {
  path?: string;
  diagnostics: Diagnostic[];
}

const withoutVerdict = (why: string): Called => ({
  findProcess: () => undefined,
  diagnostics: [diagnostic('bad-called-file', why)],
});

/** Tells the plugin what it cannot see in the diagram, and keeps the called processes in step with the calls. */
export class CalledFiles {
  caller: Caller = { diagnostics: [] };
  /** The calls for which the plugin has been told, or is about to be. */
  private calls?: string;
  private latest?: Promise<Called>;

  constructor(private readonly modeler: Modeler) {
    modeler.on(['import.render.complete', 'elements.changed'], () => void this.follow());
  }

  /** To be called before the file is imported. */
  expect(caller: Caller): void {
    this.caller = caller;
    this.calls = this.latest = undefined;
    this.tell();
  }

  private async follow(): Promise<void> {
    const { path } = this.caller;
    if (path === undefined) return;
    const { model } = modelOf(this.modeler.getDefinitions());
    const calls = JSON.stringify([callsIn(model.processes), model.processes.map(({ id }) => id)]);
    if (calls === this.calls) return;
    this.calls = calls;

    // A verdict that left the calls out could be too hopeful, even if it were shown for just a moment.
    const reading = readCalledFiles(model, (process) => {
      if (calls === this.calls) this.tell(withoutVerdict('The called files are being read.'));
      return calledFile(process, path);
    });
    this.latest = reading;
    const called = await reading.catch((error: Error) => {
      this.calls = undefined;
      return withoutVerdict(`The called files cannot be read. ${error.message}`);
    });
    if (reading === this.latest) this.tell(called);
  }

  private tell(called?: Called): void {
    const diagnostics = [...this.caller.diagnostics, ...(called?.diagnostics ?? [])];
    this.modeler.get<OntimeCheck>('ontimeCheck').setFile({ diagnostics, findProcess: called?.findProcess });
  }
}
