/** The JSON Schema as it ships. It lists the codes of the diagnostics, so that an editor can offer them. */
import { CODES } from '../bpmn/codes.js';
import schema from './config.schema.json' with { type: 'json' };
import { levelsOf } from './levels.js';

export function configurationSchema(): object {
  const properties = Object.fromEntries(
    Object.entries(CODES).map(([code, { title }]) => [code, { description: `${title}.`, enum: levelsOf(code) }]),
  );
  const severities = { type: 'object', additionalProperties: false, properties };
  return { ...schema, definitions: { ...schema.definitions, severities } };
}
