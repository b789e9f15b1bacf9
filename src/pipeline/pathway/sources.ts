/** Where the time of an element or a limit came from. */
import { TIME_SOURCE_WORDS } from '../../bpmn/time-source.js';
import { isLearnt } from '../../logs/learn/provenance.js';
import type { Pathway } from './findings.js';

/** For one that has a time. */
export function sourcesInWords(id: string, { checked: { catalog }, timeSources, configured }: Pathway): string {
  if (catalog.get(id)?.foreign) return 'the file of the called process';
  const element = catalog.node(id) ?? catalog.flow(id);
  // `timeSources` knows nothing of called files.
  const isConfigured = configured?.settings.some(
    ({ element, setting }) => element === id && (setting === 'time' || setting === 'limit'),
  );
  const own = element && isLearnt(element, 'range') ? 'log' : 'entered';
  const sources = timeSources?.get(id) ?? [isConfigured ? 'configuration' : own];
  return sources.map((source) => TIME_SOURCE_WORDS[source]).join(' and ');
}
