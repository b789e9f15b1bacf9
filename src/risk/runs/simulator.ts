/** Plays seeded runs of one unit. What the agent does is left to a subclass. */
import type { Unit } from '../../bpmn/translation.js';
import type { EstimatedModel } from '../model/estimated-model.js';
import { RunAgenda } from './agenda.js';
import { CompiledNetwork } from './compiled-network.js';
import { RandomEnvironment } from './environment.js';
import { Run } from './run.js';

export abstract class Simulator {
  readonly network: CompiledNetwork;
  readonly environment: RandomEnvironment;
  /** The run that was played last. */
  readonly run: Run;
  /** Links come first, by their ranks. A wait has the rank `links.length` + its number. */
  protected readonly agenda: RunAgenda;
  /** By link. */
  protected readonly ranks: Int32Array;
  private readonly playFromStart = (): void => {
    this.run.begin();
    this.agenda.clear();
    this.playToEnd();
  };

  constructor(unit: Unit, estimated: EstimatedModel, seed: number) {
    const network = (this.network = new CompiledNetwork(unit));
    this.environment = new RandomEnvironment(network, estimated, seed);
    this.run = new Run(network);
    this.agenda = new RunAgenda(network.links.length + network.waits.length);
    this.ranks = new Int32Array(network.links.length);
    this.environment.linksByRank.forEach(({ number }, rank) => (this.ranks[number] = rank));
  }

  /** About how long a run takes, in time-points of prompt play. */
  abstract get cost(): number;

  /** The same number always gives the same case. */
  play(number: number): Run {
    this.environment.play(number, this.run, this.playFromStart);
    return this.run;
  }

  protected abstract playToEnd(): void;
}
