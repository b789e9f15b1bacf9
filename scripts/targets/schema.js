// The JSON Schema of the configuration. The module that puts it together is bundled only to be run here.
import { mkdirSync, writeFileSync } from 'node:fs';

export const options = {
  entryPoints: ['src/configuration/schema.ts'],
  bundle: true,
  format: 'esm',
  write: false,
};

export async function finish({ outputFiles: [{ text }] }) {
  const { configurationSchema } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/config.schema.json', `${JSON.stringify(configurationSchema(), null, 2)}\n`);
}
