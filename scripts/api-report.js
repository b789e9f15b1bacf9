// Compares the public API with the reports in api/, which API Extractor writes. With --update it writes them anew.
// A type that the API uses must be exported by name, so that callers can name it too.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ENTRIES = {
  library: 'src/index.d.ts',
  plugin: 'plugin/index.d.ts',
  'plugin-properties': 'plugin/features/properties/index.d.ts',
};
const update = process.argv.includes('--update');
const scratch = resolve('.api-scratch');

function isUnchanged(name, entry) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(scratch, entry),
      newlineKind: 'lf',
      compiler: {
        skipLibCheck: true,
        overrideTsconfig: {
          compilerOptions: { module: 'ESNext', moduleResolution: 'Bundler', lib: ['ES2023', 'DOM'], types: [] },
          files: [resolve(scratch, entry)],
        },
      },
      apiReport: { enabled: true, reportFileName: name, reportFolder: resolve('api'), reportTempFolder: scratch },
      messages: { extractorMessageReporting: { 'ae-forgotten-export': { logLevel: 'error' } } },
    },
  });
  const messageCallback = (message) =>
    void (message.handled =
      message.logLevel === 'info' ||
      message.messageId === 'console-compiler-version-notice' ||
      message.text.includes('skipLibCheck'));
  return Extractor.invoke(config, { localBuild: update, printApiReportDiff: !update, messageCallback }).succeeded;
}

try {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json', '--outDir', scratch], { stdio: 'inherit' });
  mkdirSync('api', { recursive: true });
  const changed = Object.entries(ENTRIES).filter(([name, entry]) => !isUnchanged(name, entry));
  if (changed.length > 0) {
    console.error(
      'The public API differs from api/. If that is meant and breaks no caller, run "npm run api -- --update".',
    );
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
