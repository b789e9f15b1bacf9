/** Message flows: the receiver goes on no earlier than the sender has ended. message-exchange.ts pairs the two. */
import type { FlowNode } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import type { Token } from '../draft/draft.js';
import { awaitOtherTokens } from '../time-points.js';
import { UnpairedMessages } from './message-pairing.js';

/** The token once the messages to the node have been sent. It is the same token if no message flow leads there. */
export function* receiveMessages(context: TranslationContext, node: FlowNode, token: Token): Pausable<Token> {
  const { messages } = context;
  const delivery = yield* messages.expect(context, node, token.runs, () => messages.send(context, node, token));
  if (!delivery) return token;
  if (delivery.runs !== token.runs)
    throw new UnpairedMessages(`${quotedName(node)} can wait for a message that is not sent`);
  const received = awaitOtherTokens(context, token, delivery.sends, node);
  messages.accept(delivery, received);
  messages.stopWaiting(delivery, [received]);
  return received;
}
