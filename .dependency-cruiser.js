// Imports run downwards and without circles. This holds for type imports and dynamic imports too.

/** For each folder, the folders that it may import. docs/internals/architecture.md says what each is for. */
const PURE = {
  'src/common': [],
  'src/calendar': ['src/common'],
  'src/network': ['src/common', 'src/calendar'],
  'src/solver': ['src/common', 'src/calendar', 'src/network'],
  'src/verifier': ['src/common', 'src/calendar', 'src/network'],
  'src/formats': ['src/common', 'src/calendar', 'src/network'],
  'src/analysis': ['src/common', 'src/calendar', 'src/network', 'src/solver'],
  'src/bpmn': ['src/common', 'src/calendar', 'src/network'],
  'src/check': ['src/common', 'src/calendar', 'src/network', 'src/solver', 'src/analysis', 'src/bpmn'],
  'src/configuration': ['src/common', 'src/calendar', 'src/bpmn', 'src/check'],
  'src/logs': ['src/common', 'src/calendar', 'src/bpmn', 'src/check'],
  'src/explain': [
    'src/common',
    'src/calendar',
    'src/network',
    'src/solver',
    'src/verifier',
    'src/analysis',
    'src/bpmn',
    'src/check',
  ],
  'src/risk': ['src/common', 'src/calendar', 'src/network', 'src/solver', 'src/analysis', 'src/bpmn', 'src/check'],
};
PURE['src/pipeline'] = Object.keys(PURE);
const pure = Object.keys(PURE);
const inNode = [...pure, 'src/files', 'src/workers'];
const ALLOWED = {
  ...PURE,
  'src/files': pure,
  'src/workers': pure,
  'src/api': [...pure, 'src/files'],
  'src/index.ts': [...pure, 'src/api'],
  'src/batch': inNode,
  server: inNode,
  'src/cli': [...inNode, 'src/batch', 'server'],
  'plugin/ui': [...pure, 'plugin/bpmn-js.ts'],
  'plugin/features': [...pure, 'plugin/bpmn-js.ts', 'plugin/options.ts', 'plugin/ui'],
  'plugin/importing': [...pure, 'plugin/bpmn-js.ts'],
  'plugin/hosts/bpmnlint': inNode,
  plugin: [
    ...pure,
    'plugin/bpmn-js.ts',
    'plugin/options.ts',
    'plugin/index.ts',
    'plugin/ontime.css',
    'plugin/ui',
    'plugin/features',
    'plugin/figures',
    'plugin/importing',
    'plugin/styles',
  ],
};

const anyOf = (folders) => `^(${folders.map((folder) => folder.replaceAll('.', '\\.')).join('|')})(/|$)`;
const inner = (folder) => Object.keys(ALLOWED).filter((other) => other.startsWith(`${folder}/`));

const layers = Object.entries(ALLOWED).map(([folder, allowed]) => ({
  name: `imports-of-${folder.replace(/\W/g, '-')}`,
  severity: 'error',
  // The page, the report and the Camunda client may each import their own files, but not each other's.
  from:
    folder === 'plugin'
      ? { path: '^(plugin/(?:hosts/)?[^/]+)', pathNot: anyOf(inner(folder)) }
      : { path: anyOf([folder]) },
  to: {
    path: '^(src|server|plugin)/',
    pathNot: folder === 'plugin' ? [anyOf(allowed), '^$1/'] : anyOf([folder, ...allowed]),
  },
}));

export default {
  forbidden: [
    ...layers,
    {
      name: 'folder-without-a-rule',
      comment: 'Add the folder to ALLOWED in .dependency-cruiser.js.',
      severity: 'error',
      from: { pathNot: anyOf(Object.keys(ALLOWED)), path: '^src/' },
      to: {},
    },
    {
      name: 'no-circles',
      severity: 'error',
      from: { path: '^(src|server|plugin)/' },
      to: { circular: true },
    },
    {
      name: 'runs-in-a-browser',
      severity: 'error',
      from: { path: anyOf([...pure, 'plugin']), pathNot: '^plugin/hosts/bpmnlint/' },
      to: { dependencyTypes: ['core'] },
    },
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
