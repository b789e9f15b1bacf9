/** One version of a file as a list of elements, each with its settings in the modeler's words. */
import type { Moddle, ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { ElementNames } from '../../../src/bpmn/naming/element-names.js';
import { modelOf } from '../../../src/bpmn/read/model-of.js';
import { xmlForModeler } from '../../../src/bpmn/read/preparse/xml-for-modeler.js';
import { isAnyOf, type Semantic } from '../../bpmn-js.js';
import { contentsOf, CONSTRAINT, isOntimeElement } from '../../features/model/document.js';
import { displayName, kindName, writtenName } from '../../ui/words.js';
import { otherSettingsOf, settingsOf } from './settings.js';

export interface DescribedElement {
  kind: string;
  name: string;
  /** The kind with the name, with the ends of a flow or a limit, or with the neighbours of a step that has no name. */
  title: string;
  /** Limits come first in a list, and flows last. */
  rank: number;
  /** By their labels. `key` is what is compared: it stays the same when an element that `text` names is renamed. */
  settings: Map<string, { key: string; text: string }>;
  /** Text that differs if anything else about the element does. */
  rest: string;
  /** Text that differs if it is drawn elsewhere. */
  place?: string;
}

/** By id. */
export type Version = Map<string, DescribedElement>;

const untranslated = (text: string): string => text;

/** Throws if the file cannot be read. */
export async function readVersion(bytes: Uint8Array, moddle: Moddle): Promise<Version> {
  const { rootElement: definitions } = await moddle.fromXML(xmlForModeler(bytes).xml, 'bpmn:Definitions');
  const { byId, hosts } = contentsOf(definitions);
  const names = new ElementNames(modelOf(definitions).model);
  const isDescribed = (id: string): boolean => !byId.get(id)?.name?.trim() && Boolean(names.description(id, 'flow'));
  const nameOf = (id: string): string => {
    if (isDescribed(id)) return names.label(id, 'flow');
    return `"${byId.has(id) ? displayName(byId.get(id)!, untranslated) : id}"`;
  };
  const places = placesIn(definitions);
  const lanes = new Map<string, Semantic>();
  for (const lane of byId.values())
    if (isAnyOf(lane, 'bpmn:Lane')) for (const { id } of lane.get<Semantic[]>('flowNodeRef')) lanes.set(id, lane);

  const describe = (semantic: Semantic): DescribedElement => {
    const kind = kindName(semantic, untranslated);
    const name = writtenName(semantic);
    const isLimit = isAnyOf(semantic, CONSTRAINT);
    const [from, to] = isLimit
      ? [semantic.get('from'), semantic.get('to')]
      : ['sourceRef', 'targetRef'].map((end) => semantic.get<Semantic | undefined>(end)?.id);
    const ends = from && to && (!isLimit || !name) ? `from ${nameOf(from)} to ${nameOf(to)}` : '';
    return {
      kind,
      name,
      title:
        !name && !ends && isDescribed(semantic.id)
          ? nameOf(semantic.id)
          : [kind, name && `"${name}"`, ends].filter(Boolean).join(' '),
      rank: isOntimeElement(semantic) ? 0 : from ? 2 : 1,
      settings: settingsOf(semantic, nameOf, lanes.get(semantic.id)),
      rest: otherSettingsOf(semantic),
      place: places.get(semantic.id),
    };
  };
  const listed = [...byId.values()].filter((one) => one.id && !isAnyOf(one, 'bpmn:Definitions', 'bpmn:LaneSet'));
  const version: Version = new Map(listed.map((semantic) => [semantic.id, describe(semantic)]));
  for (const limit of hosts.keys()) {
    if (limit.id) continue;
    // A limit without an id is known by its ends. No id has a space in it.
    let key = `${limit.get('from')} ${limit.get('to')}`;
    while (version.has(key)) key += ' again';
    version.set(key, describe(limit));
  }
  return version;
}

function placesIn(definitions: ModdleElement): Map<string, string> {
  const diagrams: ModdleElement[] = definitions.diagrams ?? [];
  const figures: ModdleElement[] = diagrams.flatMap(({ plane }) => plane?.planeElement ?? []);
  return new Map(
    figures.map(({ bpmnElement, bounds, waypoint }) => [
      bpmnElement?.id,
      JSON.stringify(bounds ?? waypoint, ['x', 'y', 'width', 'height']),
    ]),
  );
}
