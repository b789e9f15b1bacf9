/** Decides a race that only its candidates can end. scope-end.ts decides one against the tokens of a scope. */
import type { FlowNode } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER } from '../draft/bdd.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import { UnpairedMessages } from '../flows/message-pairing.js';
import type { RacePlan } from './candidates.js';
import { startRace, type NodeOccurrence } from './race.js';
import { recordCutOffs, recordRace } from './record-race.js';
import { decideWinners } from './winners.js';

/** Returns the winners followed by the firings, and the point at which the host would have ended. */
export function* runRace(
  context: TranslationContext,
  start: Token,
  owner: FlowNode,
  plan: RacePlan,
): Pausable<[NodeOccurrence[], DraftPoint?]> {
  const race = yield* startRace(context, start, plan);
  const endings = race.contenders.map((contender) => ({ ...contender, callsOff: race.pending }));
  const { winners, undecided } = decideWinners(context, start, endings);
  if (undecided !== NEVER) throw new UnpairedMessages(`${quotedName(owner)} can wait for a message that is not sent`);
  recordRace(context, owner, race, winners);
  for (const point of race.pending) point.endsBy = { latestOf: [start.point], plus: race.horizon };
  recordCutOffs(context, start, owner, race, winners);
  return [[...winners, ...race.firings], race.contenders.find(({ node }) => node.id === owner.id)?.point];
}
