import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** These folders run in Node and in a browser alike. What they may import is in .dependency-cruiser.js. */
const PURE = 'src/{common,network,solver,verifier,formats,analysis,bpmn,check,explain,pipeline}/**';

export default ts.config(
  { ignores: ['dist', '.dev', 'coverage'] },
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
  { files: [PURE], rules: { 'no-restricted-globals': ['error', 'document', 'window', 'process', 'fetch', 'Buffer'] } },
);
