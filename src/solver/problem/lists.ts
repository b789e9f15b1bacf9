/** Makes the empty lists of an index by point or by letter. */

export function lists<T>(count: number): T[][] {
  const result: T[][] = [];
  while (result.length < count) result.push([]);
  return result;
}
