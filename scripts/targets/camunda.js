// The script for Camunda Desktop Modeler. A second Preact would crash the host, so the panel is the host's own.
import { appendFileSync } from 'node:fs';
import { licenceComment } from '../licences.js';

export const options = {
  entryPoints: ['plugin/hosts/camunda/client.ts'],
  outdir: 'dist/camunda',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  alias: { '@bpmn-io/properties-panel': 'camunda-modeler-plugin-helpers/vendor/@bpmn-io/properties-panel' },
};

export function finish(result) {
  appendFileSync('dist/camunda/client.js', licenceComment(result));
}
