/** The errors with which a simulation or a guide refuses a call. */

/** A scenario that the model cannot play. The message names the element and what it can do. */
export class ScenarioError extends Error {
  override readonly name = 'ScenarioError';
}

/** A model of which no run can be shown, whatever the scenario. */
export class NoRunError extends ScenarioError {}
