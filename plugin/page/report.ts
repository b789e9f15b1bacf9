/** Exports the report on the open pathway. The page loads this when it is first asked for one. */
import { Markup } from '../../src/common/markup.js';
import { reportBody, reportFile } from '../../src/pipeline/pathway/document.js';
import { completeFindings, type Pathway } from '../../src/pipeline/pathway/findings.js';
import type { EventBus } from '../bpmn-js.js';
import type { DoneState, OntimeCheck } from '../features/check/check.js';
import { Unavailable } from '../features/check/server-checker.js';
import type { OntimeModel } from '../features/model/model.js';
import { drawFigures } from '../figures/report-figures.js';
import { html } from '../ui/dom.js';
import { download } from '../ui/download.js';
import { stemOf } from './stem.js';
import type { PageEditor } from './editor.js';
import { shownAudit } from './log/shown-audit.js';
import { dismissNotice, notify } from './view/notice.js';

const OFFLINE = 'A report needs the checker, which is not running. Start it with "ontime serve".';
const EDITED = 'The model was edited while its report was made. Export it again.';

/** Its figures are drawn here, so the file holds no script and shows them in any preview. */
export async function exportReport(editor: PageEditor): Promise<void> {
  notify('Making the report…');
  editor.finishTyping();
  const pathway = await pathwayIn(editor);
  const [{ bytes }, style] = await Promise.all([editor.contents(), stylesheet()]);
  const { state } = editor.modeler.get<OntimeCheck>('ontimeCheck');
  if (state.status !== 'done' || state.checked !== pathway.checked) throw new Error(EDITED);
  const body = html('div');
  body.innerHTML = reportBody(pathway).text;
  await drawFigures(body, bytes);
  download(`${stemOf(editor.name)}-report.html`, reportFile(pathway, new Markup(body.innerHTML), style), 'text/html');
  dismissNotice();
}

async function pathwayIn({ modeler, name, calledFiles }: PageEditor): Promise<Pathway> {
  const state = await finalState(modeler.get('ontimeCheck'), modeler.get('eventBus'));
  const { reading, configuration } = modeler.get<OntimeModel>('ontimeModel');
  const { timeSources, configured } = reading;
  const settings = [...(configured?.settings ?? []), ...calledFiles.settings];
  const findings = await completeFindings(state).catch((error: Error) => {
    throw error instanceof Unavailable ? new Error(OFFLINE) : error.name === 'AbortError' ? new Error(EDITED) : error;
  });
  return {
    ...findings,
    fileName: name.replace(/^.*\//, ''),
    date: new Date(),
    timeSources,
    configured: configuration && { configuration: configuration.values, settings },
    log: await shownAudit.counted,
  };
}

/** Waits until the modeler has found out all that it shows. */
async function finalState(check: OntimeCheck, eventBus: EventBus): Promise<DoneState> {
  for (;;) {
    const { state } = check;
    if (state.status === 'done' && !state.searching) return state;
    if (state.status === 'failed') throw new Error(`The check failed: ${state.reason}`);
    if (state.status === 'offline') throw new Error(OFFLINE);
    if (state.status === 'closed') throw new Error('No diagram is open.');
    await new Promise((resume) => eventBus.once('ontime.state', resume));
  }
}

async function stylesheet(): Promise<Markup> {
  const response = await fetch('report.css').catch(() => undefined);
  if (!response?.ok) throw new Error(OFFLINE);
  return new Markup(await response.text());
}
