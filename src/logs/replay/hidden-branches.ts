/** Finds the branches of which a log cannot tell whether a case took them, because they hold no event of their own. */
import type { FlowNode } from '../../bpmn/model.js';
import type { Arc } from '../../bpmn/translate/graph/graph.js';
import { entryOf } from '../../common/entry-of.js';
import { closure, type Net, type Place, type Transition } from './net.js';

/** Stands for the end of the case among the activities that can come next. */
const END = -1;

/**
 * Each with the places that a token can reach from it without an event. `goals` has, for each activity of the log,
 * the transitions that it may stand for.
 */
export function hiddenBranches(net: Net, goals: Transition[][]): Map<Arc, Set<Place>> {
  const activities = new Map<Transition, number[]>();
  for (const [activity, transitions] of goals.entries())
    for (const goal of transitions) entryOf(activities, goal, () => []).push(activity);
  const hidden = new Map<Arc, Set<Place>>();
  for (const [node, branches] of net.choices) {
    const reached = branches.map((branch) => silentlyReached(branch, node));
    const next = reached.map((places) => {
      const consumers = [...places].flatMap(({ consumers }) => consumers);
      const ends = [...places].some(({ consumers, isMessage }) => consumers.length === 0 && !isMessage);
      return new Set([...consumers.flatMap((transition) => activities.get(transition) ?? []), ...(ends ? [END] : [])]);
    });
    const isExclusive = node.kind === 'exclusive' || node.kind === 'eventBased';
    // Beside another branch, one that can run to its join or to the end without an event leaves no trace.
    const leavesNoTrace = (i: number): boolean =>
      next[i].has(END) || [...reached[i]].some(({ consumers }) => consumers.some(({ merges }) => merges.length > 0));
    const isTraceless = branches.map(({ arc }, i) => !isExclusive && !arc!.flow?.isDefault && leavesNoTrace(i));
    branches.forEach(({ arc }, i) => {
      const isAlike = next.some((other, j) => j !== i && [...other].some((activity) => next[i].has(activity)));
      if (isAlike || isTraceless[i] || (arc!.flow?.isDefault && isTraceless.includes(true)))
        hidden.set(arc!, reached[i]);
    });
  }
  return hidden;
}

/** The places that a token can reach from the branch without an event, and without coming back to the choice. */
function silentlyReached(branch: Place, choice: FlowNode): Set<Place> {
  return closure([branch], (place) =>
    place.consumers.flatMap(({ isLogged, node, inputs, outputs }) =>
      isLogged || node === choice || !inputs.includes(place) ? [] : outputs.filter(({ isMessage }) => !isMessage),
    ),
  );
}
