/** What one elimination works with: the game, and its bounds and terms for one period of starts. */
import type { Game } from './game.js';
import type { TermAlgebra } from './term.js';
import type { Timeline } from './timeline.js';

export interface Stage {
  game: Game;
  timeline: Timeline;
  algebra: TermAlgebra;
}
