/** A bpmn-js Viewer that draws a model as the modeler does, from findings that are given to it: it asks no server. */
import Viewer from 'bpmn-js/lib/Viewer.js';
import type { ModuleDeclaration } from 'didi';
import { configurerOf } from '../../src/bpmn/configured/configurer.js';
import type { ModelConfiguration } from '../../src/bpmn/configured/model-configuration.js';
import { withElementIds } from '../../src/bpmn/due-date-id.js';
import { ontimeModdle } from '../../src/bpmn/ontime-moddle.js';
import { distinctId, safeId } from '../../src/bpmn/read/preparse/safe-ids.js';
import type { Emphasis } from '../../src/explain/emphasis.js';
import { OntimeArcs } from '../features/arcs/arcs.js';
import badges from '../features/badges/index.js';
import { OntimeMarks } from '../features/marks/marks.js';
import type { OntimeModel } from '../features/model/model.js';
import ties from '../features/ties/index.js';

const findings = {
  __depends__: [badges, ties],
  __init__: ['ontimeMarks', 'ontimeArcs'],
  ontimeCheck: ['value', { state: { status: 'closed' } }],
  ontimeMarks: ['type', OntimeMarks],
  ontimeArcs: ['type', OntimeArcs],
} as ModuleDeclaration;

export function createViewer(container: HTMLElement, ...modules: ModuleDeclaration[]): Viewer {
  return new Viewer({
    container,
    additionalModules: [findings, ...modules],
    moddleExtensions: { ontime: ontimeModdle },
  });
}

/** Gives the viewer the configuration that a report holds as JSON, if it holds one. */
export function configure(viewer: Viewer, json: string | undefined): void {
  if (!json) return;
  const values: ModelConfiguration = JSON.parse(json);
  viewer.get<OntimeModel>('ontimeModel').configure({ values, configurer: configurerOf(values) });
}

/** With the ids that the elements have in a viewer. Those of the modeler's findings are such ids already. */
export function withSafeIds({ tone, path, blame, limits, held, targets }: Emphasis): Emphasis {
  const safe = (id: string): string => withElementIds(id, (element) => safeId(distinctId(element)));
  const marked = <Mark extends { limit: string }>(mark: Mark): Mark => ({ ...mark, limit: safe(mark.limit) });
  const [marks, targetMarks] = [limits.map(marked), targets?.map(marked)];
  return {
    tone,
    path: path.map(safe),
    blame: blame.map(safe),
    limits: marks,
    held: held.map(safe),
    targets: targetMarks,
  };
}
