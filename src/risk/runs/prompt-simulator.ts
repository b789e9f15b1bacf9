/** Runs in which the agent places each of its points as soon as the point's waits are over. */
import { endOf } from './clocks.js';
import { NO_LETTER, type CompiledWait } from './compiled-network.js';
import type { Run } from './run.js';
import { Simulator } from './simulator.js';

/** What the agent picks in prompt play. */
export interface PromptAgent {
  /** How long it takes for a wait; `Infinity` for an event of its own that it does not set off. */
  lengthOf(wait: CompiledWait): number;
  decisionAt(point: number, run: Run): boolean;
}

export class PromptSimulator extends Simulator {
  /** Without one, each wait takes its `min`, and decisions are made at random. */
  agent?: PromptAgent;

  get cost(): number {
    return this.network.points.length;
  }

  /** Within one instant the environment moves first. */
  protected playToEnd(): void {
    const { run, agenda } = this;
    const links = this.network.links.length;
    for (;;) {
      const time = agenda.firstTime;
      if (run.hasReadyPoint && !(time === run.now && agenda.firstRank < links)) {
        const point = run.takeReadyPoint();
        if (point !== undefined) this.place(point, run.isReached(point));
      } else if (time < Infinity) {
        const rank = agenda.firstRank;
        agenda.dropFirst();
        run.now = time;
        if (rank < links) this.place(this.environment.linksByRank[rank].to, true);
        else run.endWait(this.network.waits[rank - links]);
      } else return;
    }
  }

  /** What starts at a point that no token passes means nothing, and so takes no time. */
  private place(point: number, isPassed: boolean): void {
    const { run, agenda } = this;
    if (!run.isPending(point)) return;
    const { letter, isDecision, waitsFrom, linksFrom } = this.network.points[point];
    run.occur(point, isPassed, isPassed && letter !== NO_LETTER && this.valueAt(point, isDecision));
    for (const wait of waitsFrom) {
      if (!run.mayHold(wait.label)) continue;
      const end = endOf(wait.clocks, this.agent?.lengthOf(wait) ?? wait.constraint.min!, run.now, run.start);
      if (end === run.now) run.endWait(wait);
      else agenda.add(end, this.network.links.length + wait.number);
    }
    for (const link of linksFrom) {
      if (isPassed)
        agenda.add(endOf(link.clocks, this.environment.durationOf(link), run.now, run.start), this.ranks[link.number]);
      else this.place(link.to, false);
    }
  }

  private valueAt(point: number, isDecision: boolean): boolean {
    const { agent, run } = this;
    return isDecision && agent ? agent.decisionAt(point, run) : this.environment.outcomeAt(point, run);
  }
}
