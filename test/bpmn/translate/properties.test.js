import { seeded } from '../../support/random.js';
import { MIXES, randomProcess, reordered } from '../../support/random-processes.js';
import { REDRAWINGS } from '../../support/redrawn.js';
import { canGetStuck, TooManyStates, winsTokenGame } from '../../support/token-game.js';
import { withDeadline } from '../../support/models.js';
import { notesOf, shortestDeadline, verdictOf } from '../../support/verdicts.js';

/** `SEEDS=1000 npm run jest -- translate/properties` looks further. */
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 18) }, (_, seed) => seed);
const LONGEST = 15;
const HOUR = 3_600_000;

/** The verdicts on both sides of the shortest deadline, as `[deadline, verdict]`. */
function edgeOf(model) {
  const shortest = shortestDeadline(model, { most: LONGEST });
  if (typeof shortest === 'string') return [[LONGEST, shortest]];
  return [[shortest, 'consistent'], ...(shortest > 0 ? [[shortest - 1, 'inconsistent']] : [])];
}

/** A whole-number grid can miss what happens between its ticks, so a finer one has the last word. */
function playedVerdict(model, expected) {
  if (canGetStuck(model, { mostStates: 1_500 })) return 'invalid';
  const played = (grid, mostStates) => (winsTokenGame(model, { grid, mostStates }) ? 'consistent' : 'inconsistent');
  return played(1, 1_500) === expected ? expected : played(2, 40_000);
}

describe.each(Object.keys(MIXES))('random processes of %s', (mix) => {
  test(
    'get the verdicts of the token game',
    () => {
      const seen = [];
      for (const seed of SEEDS) {
        const model = randomProcess(seeded(seed), mix);
        try {
          for (const [deadline, verdict] of edgeOf(model)) {
            const played = playedVerdict(withDeadline(model, deadline), verdict);
            expect({ seed, deadline, verdict }).toEqual({ seed, deadline, verdict: played });
            seen.push(verdict);
          }
        } catch (error) {
          if (!(error instanceof TooManyStates)) throw error;
        }
      }
      for (const verdict of ['consistent', 'inconsistent'])
        expect(seen.filter((other) => other === verdict).length).toBeGreaterThan(SEEDS.length / 3);
    },
    HOUR,
  );

  test(
    'keep their verdicts in another order and with other ids',
    () => {
      for (const seed of SEEDS) {
        const random = seeded(seed);
        const model = randomProcess(random, mix, 4);
        const other = reordered(random, model, seed % 2 === 0);
        for (const [deadline, verdict] of edgeOf(model))
          expect({ seed, verdict: verdictOf(withDeadline(other, deadline)) }).toEqual({ seed, verdict });
      }
    },
    HOUR,
  );
});

test.each([
  ['withLinks', 'loops'],
  ['withConditionalFlows', 'gateways'],
  ['withCalls', 'scopes'],
  ['withPool', 'loops'],
  ['withPool', 'scopes'],
  ['withPool', 'tokens'],
])(
  'redrawn %s, random processes of %s keep their verdicts',
  (way, mix) => {
    let compared = 0;
    for (const seed of SEEDS) {
      const random = seeded(seed);
      const [model, redrawn] = REDRAWINGS[way](random, randomProcess(random, mix, 4));
      const isSame = JSON.stringify(model) === JSON.stringify(redrawn) || redrawn.elsewhere?.length === 0;
      if (isSame || notesOf(redrawn).some((note) => note.startsWith('messages-unpaired'))) continue;
      compared++;
      for (const [deadline, verdict] of edgeOf(model))
        expect({ seed, verdict: verdictOf(withDeadline(redrawn, deadline)) }).toEqual({ seed, verdict });
    }
    expect(compared).toBeGreaterThan(SEEDS.length / (way === 'withPool' ? 2 : 6));
  },
  HOUR,
);
