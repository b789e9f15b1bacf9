/** The translation of a gateway pauses until the answers that it depends on have been translated. */
import type { Process } from '../../model.js';
import type { MessageExchange } from '../flows/message-exchange.js';
import type { UnrolledVertex } from '../graph/unroll.js';
import { isInSameRound, type Place } from '../place.js';
import type { Position } from '../scopes/traversal.js';
import type { Question } from './named-flows.js';

/** The part of the translation context that says where a gateway is. */
interface GatewayContext {
  processes: Process[];
  place: Place;
  position?: Position;
  messages: MessageExchange;
}

interface PausedGateway {
  isReady(): boolean;
  /** Whether some answer is there already. More may follow only once this gateway has gone on. */
  hasAnswer(): boolean;
  isReleased?: boolean;
}

export class PausedGateways {
  private readonly paused = new Set<PausedGateway>();
  private readonly finishedPools = new Set<Process>();

  finish(pool: Process): void {
    this.finishedPools.add(pool);
  }

  /** Yields until no further answer can be given without the gateway at which `context` stands going on. */
  *pause(context: GatewayContext, question: Question, hasAnswer: () => boolean): Generator<void, void, void> {
    const gateway: PausedGateway = { isReady: this.readiness(context, question), hasAnswer };
    if (gateway.isReady()) return;
    this.paused.add(gateway);
    while (!gateway.isReleased && !gateway.isReady()) yield;
    this.paused.delete(gateway);
    context.messages.pauses.progress++;
  }

  someCanGoOn(): boolean {
    return [...this.paused].some((gateway) => gateway.isReady());
  }

  /**
   * When nothing has moved for a turn, lets a gateway go on unless a receiver of messages should go first. Returns
   * whether one will. when-checks.ts finds out later if it went too soon.
   */
  resolveStandstill(messages: MessageExchange): boolean {
    const paused = [...this.paused];
    if (paused.length === 0) return false;
    const receiver = messages.wayOutOfStandstill();
    if (receiver === 'has its message') return false;
    const released = paused.find((gateway) => gateway.hasAnswer()) ?? (receiver ? undefined : paused[0]);
    if (released) released.isReleased = true;
    return released !== undefined;
  }

  private readiness(context: GatewayContext, { holders, pools }: Question): () => boolean {
    if (!pools.includes(context.processes[0])) return () => pools.every((pool) => this.finishedPools.has(pool));
    for (let position = context.position; position; position = position.outer) {
      const { unrolled, finished } = position.traversal;
      const vertices = unrolled.vertices.filter(({ node }) => holders.has(node));
      if (vertices.length === 0) continue;
      const awaited = stillToCome(context, position, vertices);
      return () => awaited.every((vertex) => finished.has(vertex));
    }
    return () => true;
  }
}

/** Those of the vertices that are not translated yet, lie in the gateway's round, and do not lie behind it. */
function stillToCome({ place }: GatewayContext, position: Position, vertices: UnrolledVertex[]): UnrolledVertex[] {
  const open = vertices.filter(
    (vertex) =>
      !position.traversal.finished.has(vertex) &&
      isInSameRound(new Map(vertex.rounds.map(({ loop, name }) => [loop, name])), place),
  );
  if (open.length === 0) return [];
  const behind = new Set([position.vertex]);
  for (const { out } of behind) for (const { to } of out) if (to) behind.add(to);
  return open.filter((vertex) => !behind.has(vertex));
}
