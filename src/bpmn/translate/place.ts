/** Where in the unrolled model something happens. */

/** The round of each loop, and the instance of each scope, that something happens in. Its keys are loops and scopes. */
export type Place = ReadonlyMap<object, string | number>;

export const isLoop = (key: object): boolean => 'backArcs' in key;

/** Whether the two lie in the same round of each loop, and the same instance of each scope, that is around both. */
export const isInSameRound = (a: Place, b: Place): boolean =>
  [...a].every(([key, round]) => (b.get(key) ?? round) === round);

export const isInSameInstance = (a: Place, b: Place): boolean =>
  isInSameRound(new Map([...a].filter(([key]) => !isLoop(key))), b);

export const roundsIn = (place: Place): [object, string | number][] => [...place].filter(([key]) => isLoop(key));
