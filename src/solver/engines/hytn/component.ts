/** Finds a strongly connected component with no way out, which is the shape of a generalized negative cycle. */

/**
 * The first strongly connected component that Tarjan's search completes from `start`: no arc leaves it. Nothing if the
 * search first meets a node for which `successorsOf` has no answer.
 */
export function closedComponent(
  start: number,
  successorsOf: (node: number) => readonly number[] | undefined,
): number[] | undefined {
  const visited: number[] = [];
  const numbers = new Map<number, number>();
  const path: { successors: readonly number[]; next: number; number: number; lowest: number }[] = [];
  const enter = (node: number): boolean => {
    const successors = successorsOf(node);
    const number = visited.push(node) - 1;
    numbers.set(node, number);
    if (successors) path.push({ successors, next: 0, number, lowest: number });
    return successors !== undefined;
  };

  if (!enter(start)) return undefined;
  for (;;) {
    const frame = path[path.length - 1];
    if (frame.next < frame.successors.length) {
      const node = frame.successors[frame.next++];
      const number = numbers.get(node);
      if (number !== undefined) frame.lowest = Math.min(frame.lowest, number);
      else if (!enter(node)) return undefined;
    } else {
      if (frame.lowest === frame.number) return visited.slice(frame.number);
      path.pop();
      const parent = path[path.length - 1];
      parent.lowest = Math.min(parent.lowest, frame.lowest);
    }
  }
}
