/** Where the time of an element or a limit came from. */
import { TIME_SOURCE_WORDS } from '../../bpmn/time-source.js';
import { isLearnt } from '../../logs/learn/provenance.js';
import type { Pathway } from './findings.js';

export const CALLED_FILE = 'the file of the called process';

/** For one that has a time. */
export function sourcesInWords(id: string, { checked: { catalog }, timeSources }: Pathway): string {
  // The catalog lacks a called process if the check stopped before it got there.
  if (catalog.get(id)?.foreign ?? true) return CALLED_FILE;
  const element = catalog.node(id) ?? catalog.flow(id);
  const sources = timeSources?.get(id) ?? [element && isLearnt(element, 'range') ? 'log' : 'entered'];
  return sources.map((source) => TIME_SOURCE_WORDS[source]).join(' and ');
}
