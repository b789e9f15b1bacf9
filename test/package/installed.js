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

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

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
  });
  const installed = join(cwd, 'node_modules', manifest.name);
  const ontime = (...args) => startProgram(join(cwd, 'node_modules/.bin/ontime'), args, { cwd });

  beforeAll(() => {
    run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...source());
  }, INSTALL_MILLISECONDS);

  test('ontime check runs on a pool and writes the HTML report', async () => {
    const { status, stdout } = await ontime('check', '**/*', '-j', '2', '-e', '-f', 'html', '-o', 'out.html').ended;
    expect([status, stdout]).toEqual([1, expect.stringContaining('6 files: 1 inconsistent, 1 invalid, 3 consistent')]);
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

  test('the library and the plugin can be imported, with their types', async () => {
    const tsc = (...args) => run(cwd, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...args);
    const strict = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
    tsc(...strict, 'library.ts');
    expect(run(cwd, process.execPath, 'library.js')).toBe('consistent\n');

    run(cwd, 'npm', 'install', '--prefer-offline', `bpmn-js@${manifest.devDependencies['bpmn-js']}`);
    tsc('--strict', '--module', 'preserve', '--target', 'es2022', '--noEmit', 'plugin.ts');
    const { outputFiles } = await build({ entryPoints: [join(cwd, 'plugin.ts')], bundle: true, write: false });
    expect(outputFiles[0].text).toContain('urn:bpmn-ontime:1');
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

  test('it depends on exactly the packages that it loads', () => {
    const scripts = readdirSync(join(installed, 'dist')).filter((name) => /\.c?js$/.test(name));
    const code = scripts.map((name) => readFileSync(join(installed, 'dist', name), 'utf8')).join('\n');
    const loaded = [
      ...code.matchAll(/(?:^import .*?from |^} from |\b(?:import|require)\()"((?:@[^/"]+\/)?[^./"][^/"]*)/gm),
    ];
    const packages = new Set(loaded.map(([, name]) => name).filter((name) => !isBuiltin(name)));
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
