/** The answers that the token game allows the product to give. */
import { canGetStuck, cutOffsOf, winsTokenGame, withPairings } from './token-game.js';

/**
 * Nothing if the game allows `answer` (a verdict, or `must-wait`), or else why not. All games are played on a grid of
 * half units, since whole ones miss what happens between two ticks. `kinds` says what sort of case it was.
 */
export function objectionTo(answer, drawn, { mostStates } = {}) {
  const isStuck = canGetStuck(drawn, { mostStates });
  if (isStuck || answer === 'invalid') {
    const objection = isStuck ? 'a run gets stuck' : 'no run gets stuck';
    return { kinds: ['invalid'], objection: isStuck && answer === 'invalid' ? undefined : objection };
  }
  const model = withPairings(drawn, { mostStates });
  const pairings = model.limits.map(({ pairing }) => `paired ${pairing}`);
  if (pairings.includes('paired other')) return { kinds: [], objection: 'a limit has no pairing' };

  // The agent must not let a cut-off happen that cannot happen if everything of its own takes the least time.
  const possible = cutOffsOf(model, 'earliest', { mostStates });
  const forbidden = cutOffsOf(model, 'free', { mostStates }).filter((id) => !possible.includes(id));
  const wins = (play) => winsTokenGame(model, { play, forbidden, mostStates });
  // Where one can happen, the game does not tell a delay that changes who wins from one that does not.
  const isExact = possible.length === 0;
  const objection = OBJECTIONS[answer]?.(wins, isExact) ?? (answer in OBJECTIONS ? undefined : 'it has a verdict');
  const cutOffs = !isExact ? 'with cut-offs' : forbidden.length > 0 ? 'with cut-offs out of reach' : 'without cut-offs';
  return { kinds: [answer, `${answer} ${cutOffs}`, ...new Set(pairings)], objection: objection || undefined };
}

const OBJECTIONS = {
  consistent: (wins) => !wins('prompt') && 'prompt play misses a limit',
  'must-wait': (wins, isExact) =>
    wins(isExact ? 'prompt' : 'earliest') ? 'prompt play wins' : !wins('free') && 'holding back misses a limit too',
  inconsistent: (wins, isExact) =>
    wins(isExact ? 'prompt' : 'earliest') ? 'prompt play wins' : isExact && wins('free') && 'holding back wins',
};
