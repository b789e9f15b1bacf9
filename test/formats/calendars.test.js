/** `ontime-network/2`, the format of networks with calendars. */
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { checkNetwork, readNetwork, UnwritableError, writeNetwork } from '../../src/index.js';

const STORED = readFileSync(new URL('stored/ontime-network-2.json', import.meta.url), 'utf8');

test('the stored sample, which must never be edited, is read whole and written back byte for byte', async () => {
  const network = await readNetwork(STORED);
  expect(network).toEqual({ ...JSON.parse(STORED), hyperConstraints: [], conditions: [] });
  expect(writeNetwork(network, 'json')).toBe(STORED);
  expect((await checkNetwork(network)).verdict).toBe('consistent');
  expect((await checkNetwork({ ...network, start: { at: '2027-03-25T15:00' } })).verdict).toBe('inconsistent');
  const schema = JSON.parse(readFileSync('src/formats/json/network.schema.json', 'utf8'));
  expect(new Ajv({ strict: false }).compile(schema)(network)).toBe(true);
});

test.each(['cstnud', 'graphml'])('%s refuses calendars, which it would lose', async (format) => {
  const network = await readNetwork(STORED);
  expect(() => writeNetwork(network, format)).toThrow(UnwritableError);
  expect(() => writeNetwork(network, format)).toThrow(/calendars.*json/);
});

test('calendars are refused under the name of the first format', async () => {
  await expect(readNetwork(STORED.replace('network/2', 'network/1'))).rejects.toThrow(
    /Say "format": "ontime-network\/2"/,
  );
});
