/** Runs in which the agent follows a strategy of the solver's. The agenda counts in the strategy's ticks. */
import type { Unit } from '../../bpmn/translation.js';
import type { Controller } from '../../network/execution.js';
import { follow } from '../../solver/strategy/follow.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import type { EstimatedModel } from '../model/estimated-model.js';
import { endOf } from './clocks.js';
import { NO_LETTER } from './compiled-network.js';
import { Simulator } from './simulator.js';

/** Asking a strategy for a step takes about as long as this many steps of prompt play. */
const COST_OF_A_STEP = 20;

export class StrategySimulator extends Simulator {
  /** The strategy may be that of a copy of the unit's network with other limits. */
  constructor(
    unit: Unit,
    private readonly strategy: Strategy,
    estimated: EstimatedModel,
    seed: number,
  ) {
    super(unit, estimated, seed);
  }

  get cost(): number {
    return COST_OF_A_STEP * this.network.points.length;
  }

  protected playToEnd(): void {
    const { run, agenda, network } = this;
    const links = this.environment.linksByRank;
    const controller = follow(this.strategy, run.start);
    for (;;) {
      while (agenda.firstTime < Infinity && !run.isPending(links[agenda.firstRank].to)) agenda.dropFirst();
      const [step, ticks] = [controller.next(), agenda.firstTime];
      if (step && step.at < ticks) {
        const point = network.point(step.point);
        this.place(controller, point, step.at, run.isReached(point), step.decision);
      } else if (ticks < Infinity) {
        const { from, to } = links[agenda.firstRank];
        this.place(controller, to, ticks, run.isPassed(from));
      } else return;
    }
  }

  private place(controller: Controller, point: number, ticks: number, isPassed: boolean, decision?: boolean): void {
    const { run, environment, network } = this;
    const { letter, isDecision, linksFrom } = network.points[point];
    const value = letter === NO_LETTER ? undefined : isDecision ? decision : environment.outcomeAt(point, run);
    run.now = ticks / controller.scale;
    run.occur(point, isPassed, value === true);
    controller.record({ point: network.unit.network.timePoints[point].id, time: ticks, value });
    for (const link of linksFrom) {
      const duration = isPassed ? environment.durationOf(link) : link.link.min;
      const length = link.clocks ? endOf(link.clocks, duration, run.now, run.start) - run.now : duration;
      this.agenda.add(ticks + length * controller.scale, this.ranks[link.number]);
    }
  }
}
