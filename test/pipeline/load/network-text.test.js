import { readFileSync } from 'node:fs';
import { checkSource } from '../../../src/pipeline/check/check-source.js';
import { networkTextOf } from '../../../src/pipeline/load/network-text.js';
import { CHOICE } from '../../batch/models.js';

const GRAPHML = readFileSync('fixtures/networks/prepare-before-knowing.cstn', 'utf8');

test('one byte of a code page does not spoil the labels of GraphML in UTF-8', async () => {
  const bytes = Buffer.concat([Buffer.from(GRAPHML), Buffer.from('<!-- Größe -->', 'latin1')]);
  expect((await checkSource({ path: 'a.cstn', bytes })).verdict).toBe('inconsistent');
});

test('GraphML is read in the encoding that it declares', () => {
  const around = (name) => `<?xml version="1.0" encoding="windows-1251"?><graphml><node id="${name}"/></graphml>`;
  expect(networkTextOf({ path: '', bytes: Buffer.from(around('\xc4\xe0'), 'latin1') })).toBe(around('Да'));
});

test.each(['// A choice\n', '```json\n'])('%j in front of a network is named with its line', async (opening) => {
  const { verdict, summary } = await checkSource({ path: 'a.json', bytes: Buffer.from(opening + CHOICE) });
  expect([verdict, summary]).toEqual(['invalid', expect.stringMatching(/^Line 1: The JSON has "[/`]/)]);
});
