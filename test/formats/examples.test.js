import { readdirSync, readFileSync } from 'node:fs';
import { readNetwork } from '../../src/formats/read.js';
import { NetworkError } from '../../src/network/network-error.js';
import { validateNetwork } from '../../src/network/validate.js';
import { checkNetwork } from '../../src/solver/check.js';
import { seeded } from '../support/random.js';

const FOLDER = new URL('../../fixtures/networks/', import.meta.url);
const textOf = (name) => readFileSync(new URL(name, FOLDER), 'utf8');

/** Online, and offline. */
const VERDICTS = {
  'decide-after-observing.json': ['consistent', 'inconsistent'],
  'either-room.json': ['consistent', 'consistent'],
  'lab-or-timeout.json': ['consistent', 'consistent'],
  'prepare-before-knowing.cstn': ['inconsistent', 'inconsistent'],
  'scan-then-choose.cstnud': ['consistent', 'inconsistent'],
};

const SCRAPS = [
  ...'{}[]()<>"\\,:!?#&-.0e\n\0¬⊡',
  '\ud800',
  '1e999',
  '__proto__',
  '<!--',
  '<![CDATA[',
  '</data>',
  'null',
];

function damaged(text, random) {
  const at = random.int(0, text.length);
  const [from, length] = [random.int(0, text.length), random.int(1, 30)];
  const insert = random.pick(['', random.pick(SCRAPS), text.slice(from, from + length)]);
  return text.slice(0, at) + insert + text.slice(at + random.pick([0, 0, 1, length]));
}

async function outcomeOf(text) {
  try {
    validateNetwork(await readNetwork(text));
    return 'read';
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    expect(error.message).toMatch(/^.{10,500}$/);
    return 'refused';
  }
}

describe.each(readdirSync(FOLDER))('%s', (name) => {
  test('has the verdict that the manual gives', async () => {
    const network = await readNetwork(textOf(name));
    const verdicts = ['online', 'offline'].map((decisions) => checkNetwork(network, { decisions }).verdict);
    expect(verdicts).toEqual(VERDICTS[name]);
  });

  test('damaged at random, is read as a valid network or refused in one line', async () => {
    const outcomes = new Set();
    const original = textOf(name);
    for (let seed = 0; seed < 1000; seed++) {
      const random = seeded(seed);
      let text = original;
      for (let times = random.int(1, 3); times > 0; times--) text = damaged(text, random);
      outcomes.add(await outcomeOf(text));
    }
    expect(outcomes).toEqual(new Set(['read', 'refused']));
  });

  test('with a very long run of one character anywhere, does not hang', async () => {
    const original = textOf(name);
    for (let seed = 0; seed < 60; seed++) {
      const random = seeded(seed);
      const at = random.int(0, original.length);
      const run = random.pick([...'   0a(#<']).repeat(200_000) + random.pick(['', '{', '!']);
      await outcomeOf(original.slice(0, at) + run + original.slice(at));
    }
  });
});
