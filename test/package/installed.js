/** `npm run test:package`. It installs from the registry and builds twice, which is why `npm test` leaves it out. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { CHOICE, MIXED } from '../batch/models.js';
import { startProgram } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const INSTALL_MILLISECONDS = 900_000;

const LIBRARY_USE = `
  import { checkNetwork, type CheckResult } from 'bpmn-ontime';
  const result: CheckResult = await checkNetwork(${CHOICE});
  // @ts-expect-error The types are real: this is no verdict.
  if (result.verdict === 'fine') throw new Error();
  console.log(result.verdict);`;

const PLUGIN_USE = `
  import Modeler from 'bpmn-js/lib/Modeler.js';
  import { ontimeModdle, ontimeModule, type OntimeOptions } from 'bpmn-ontime/plugin';
  // @ts-expect-error The types are real: a server is a URL.
  const ontime: OntimeOptions = { server: 8463 };
  new Modeler({ additionalModules: [ontimeModule], moddleExtensions: { ontime: ontimeModdle }, ontime });`;

const PROPERTIES_USE = `
  import Modeler from 'bpmn-js/lib/Modeler.js';
  import { ontimePropertiesModule } from 'bpmn-ontime/plugin/properties';
  // @ts-expect-error The types are real: a module is no text.
  const text: string = ontimePropertiesModule;
  new Modeler({ additionalModules: [ontimePropertiesModule] });`;

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** The packages that these scripts or declaration files import, apart from Node's own modules. */
function packagesImportedBy(paths) {
  const code = paths.map((path) => readFileSync(path, 'utf8')).join('\n');
  const imports = code.matchAll(
    /(?:^(?:import|export) .*?from |^} from |\b(?:import|require)\()["']((?:@[^/"']+\/)?[^./"'][^/"']*)/gm,
  );
  return new Set([...imports].map(([, name]) => name).filter((name) => !isBuiltin(name)));
}

const scriptsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.c?js$/.test(name))
    .map((name) => join(folder, name));

/** A repository with the files of the checkout as they are now, and nothing built. */
function freshClone() {
  const clone = scratchFolder();
  for (const path of run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(clone, path));
  run(clone, 'git', 'init');
  run(clone, 'git', 'add', '.');
  run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--no-gpg-sign', '-m', 'Test');
  return clone;
}

let packed;
const tarball = () => (packed ??= pack());

function pack() {
  const clone = freshClone();
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
  run(clone, 'npm', 'pack');
  return join(clone, `${manifest.name}-${manifest.version}.tgz`);
}

describe.each([
  ['npm pack, without the optional packages', () => [tarball(), '--omit=optional']],
  ['a git URL', () => [`git+${pathToFileURL(freshClone())}`]],
])('installed from %s', (_, source) => {
  const models = Object.entries(MIXED).map(([name, text]) => [`models/${name}`, text]);
  const cwd = scratchFolder({
    ...Object.fromEntries(models),
    'package.json': '{ "type": "module" }',
    'library.ts': LIBRARY_USE,
    'plugin.ts': PLUGIN_USE,
    'properties.ts': PROPERTIES_USE,
  });
  const installed = join(cwd, 'node_modules', manifest.name);
  const ontime = (...args) => startProgram(join(cwd, 'node_modules/.bin/ontime'), args, { cwd });
  const tsc = (...args) => run(cwd, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...args);

  beforeAll(() => {
    run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...source());
  }, INSTALL_MILLISECONDS);

  test('ontime check runs on a pool and writes the HTML report', async () => {
    const { status, stdout } = await ontime('check', '**/*', '-j', '2', '-e', '-f', 'html', '-o', 'out.html').ended;
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining('6 files: 1 inconsistent, 1 invalid, 1 consistent so far, 2 consistent'),
    ]);
    expect(readFileSync(join(cwd, 'out.html'), 'utf8')).toContain('<figure data-emphasis');
    expect((await ontime('check', 'models/choice.json', '--method', 'stnd-cc').ended).status).toBe(0);
  });

  test('ontime serve gives the modeler and checks a network', async () => {
    const server = ontime('serve', '--port', '0');
    const [, url] = await server.printed(/is at (http:\S+)\s/);
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
    expect((await fetch(new URL(script, url))).status).toBe(200);
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: CHOICE };
    expect(await (await fetch(new URL('api/v1/check', url), request)).json()).toMatchObject({ verdict: 'consistent' });
    server.child.kill();
    await server.ended;
  });

  test('it installs none of the peers, which only the plugin needs', () => {
    const peers = Object.keys(manifest.peerDependencies);
    expect(peers.filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([]);
  });

  test('the library and the plugin can be imported, with their types', async () => {
    const strict = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
    tsc(...strict, 'library.ts');
    expect(run(cwd, process.execPath, 'library.js')).toBe('consistent\n');

    run(cwd, 'npm', 'install', '--prefer-offline', `bpmn-js@${manifest.devDependencies['bpmn-js']}`);
    tsc('--strict', '--module', 'preserve', '--target', 'es2022', '--noEmit', 'plugin.ts');
    const { outputFiles } = await build({ entryPoints: [join(cwd, 'plugin.ts')], bundle: true, write: false });
    expect(outputFiles[0].text).toContain('urn:bpmn-ontime:1');
  });

  test('the published types compile, and they and the plugin import exactly the peers', () => {
    const peers = Object.keys(manifest.peerDependencies);
    run(cwd, 'npm', 'install', '--prefer-offline', ...peers.map((name) => `${name}@${manifest.devDependencies[name]}`));
    const flags = ['--strict', '--skipLibCheck', 'false', '--module', 'preserve', '--target', 'es2022', '--noEmit'];
    const compiled = tsc(...flags, '--listFiles', 'library.ts', 'plugin.ts', 'properties.ts').split(/\r?\n/);
    const types = compiled.filter((path) => path.includes(`/node_modules/${manifest.name}/dist/`));
    expect(packagesImportedBy([...types, ...scriptsIn(join(installed, 'dist/plugin'))])).toEqual(new Set(peers));
  });

  test('ontime camunda-plugin writes its folder', async () => {
    expect((await ontime('camunda-plugin', 'plugins').ended).status).toBe(0);
    expect(readFileSync(join(cwd, 'plugins/bpmn-ontime/client.js'), 'utf8')).toContain('urn:bpmn-ontime:1');
  });

  test('it ships what it exports, the licences, and no sources or tests', () => {
    const targets = Object.values(manifest.exports).flatMap((to) => (typeof to === 'string' ? to : Object.values(to)));
    expect(targets.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
    expect(
      readdirSync(installed)
        .filter((name) => !/^(README.md|node_modules)$/.test(name))
        .sort(),
    ).toEqual(['LICENSE', 'dist', 'package.json']);
    expect(readFileSync(join(installed, 'dist/LICENSES.txt'), 'utf8')).toMatch(/^bpmn-js \d.*\n\nCopyright/m);
  });

  test('it ships no source maps, and nothing of the development server', () => {
    const paths = readdirSync(join(installed, 'dist'), { recursive: true });
    const scripts = paths.filter((path) => /\.c?js$/.test(path));
    const isForDevelopment = (path) =>
      /^\/\/# sourceMappingURL=|build-id\.txt/m.test(readFileSync(join(installed, 'dist', path), 'utf8'));
    expect(scripts).toContain('ontime.js');
    expect([...paths.filter((path) => path.endsWith('.map')), ...scripts.filter(isForDevelopment)]).toEqual([]);
  });

  test('it depends on exactly the packages that it loads', () => {
    const packages = packagesImportedBy(scriptsIn(join(installed, 'dist')));
    expect(packages).toEqual(new Set(Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })));
  });
});

test(
  'installed under the name that bpmnlint looks for, it gives the rules and the command',
  async () => {
    const rules = '{ "extends": "plugin:ontime/recommended" }';
    const cwd = scratchFolder({ 'package.json': '{}', '.bpmnlintrc': rules, 'late.bpmn': MIXED['late.bpmn'] });
    const packages = [`bpmnlint@${manifest.devDependencies.bpmnlint}`, `bpmnlint-plugin-ontime@file:${tarball()}`];
    run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--omit=optional', ...packages);
    for (const [program, ...args] of [['bpmnlint'], ['ontime', 'check']])
      expect(
        await startProgram(join(cwd, 'node_modules/.bin', program), [...args, 'late.bpmn'], { cwd }).ended,
      ).toEqual({
        status: 1,
        stdout: expect.stringContaining('can be missed by 15 min'),
        stderr: '',
      });
  },
  INSTALL_MILLISECONDS,
);
