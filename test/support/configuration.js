/** Configurations, and models that go by names, for the tests of the configuration. */
import { readFileSync } from 'node:fs';
import { drawnProcess } from './drawn.js';

/** One setting to a line, from line 3. */
export function configurationText(settings) {
  const lines = Object.entries({ format: 'ontime-config/1', ...settings });
  return `{\n${lines.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

export function examplesInManual(language) {
  const page = readFileSync('docs/configuration.md', 'utf8');
  return [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);
}

/** Tasks in a row, by their names, each with its attributes. An id is the name without its spaces. */
export function named(tasks, options = {}) {
  const steps = Object.entries(tasks).map(([name, attributes]) => ({
    id: name.replaceAll(' ', ''),
    attributes: `name="${name}" ${attributes}`,
  }));
  return drawnProcess({ steps, ...options });
}

/** With `TABLE`, the time from the end of "Triage" to the start of "CT scan" is that of "Consent", up to 20 minutes. */
export const WARD = named({ Triage: '', Consent: '', 'CT scan': '' });
export const TABLE = 'name,min,max\nTriage,5 min,10 min\nConsent,5 min,20 min\nCT scan,10 min,25 min\n';
export const doorToScan = (max) => ({ name: 'Door to CT', from: 'Triage', to: 'CT scan', max });
