import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Data runs one way: each pure layer may import only the layers listed for it, and neither Node nor a DOM. */
const pureLayers = {
  network: [],
  solver: ['network'],
  verifier: ['network'],
  formats: ['network'],
  analysis: ['network', 'solver'],
  bpmn: ['network'],
  explain: ['network', 'solver', 'verifier', 'analysis', 'bpmn'],
  pipeline: ['network', 'solver', 'verifier', 'formats', 'analysis', 'bpmn', 'explain'],
};
const folders = [...Object.keys(pureLayers), 'batch', 'cli', 'server', 'plugin'];

const forbid = (names) => [
  'error',
  {
    patterns: [
      { regex: `^(\\.\\./)+(src/)?(${names.join('|')})/`, message: 'Data runs one way: see docs/architecture.md.' },
      { regex: '^node:', message: 'This code also runs in a browser.' },
    ],
  },
];

export default ts.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  ...Object.entries(pureLayers).map(([layer, allowed]) => ({
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': forbid(folders.filter((name) => name !== layer && !allowed.includes(name))),
      'no-restricted-globals': ['error', 'document', 'window', 'process', 'fetch', 'Buffer'],
    },
  })),
  {
    files: ['plugin/**'],
    ignores: ['plugin/bpmnlint/**'],
    rules: { 'no-restricted-imports': forbid(['batch', 'cli', 'server']) },
  },
);
