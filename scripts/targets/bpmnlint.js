// The rules for bpmnlint, which loads them with `require`, one file each. Their thread is built with the node target.
import { mkdirSync, writeFileSync } from 'node:fs';

export const options = {
  entryPoints: {
    rules: 'plugin/hosts/bpmnlint/rules.ts',
    feel: 'src/bpmn/expressions/feel.ts',
    configuration: 'plugin/hosts/bpmnlint/configuration.ts',
  },
  outdir: 'dist/bpmnlint',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  // The main file of jsonc-parser loads its parts in a way that cannot be bundled.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
};

export function finish() {
  mkdirSync('dist/bpmnlint/rules', { recursive: true });
  for (const name of ['deadlines', 'assumptions', 'remarks'])
    writeFileSync(`dist/bpmnlint/rules/${name}.cjs`, `module.exports = require('../rules.cjs').${name};\n`);
  writeFileSync('dist/bpmnlint/recommended.cjs', "module.exports = require('./rules.cjs').recommended;\n");
}
