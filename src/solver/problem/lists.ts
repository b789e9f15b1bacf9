/** As many empty lists, for an index by number. */
export function lists<T>(count: number): T[][] {
  const result: T[][] = [];
  while (result.length < count) result.push([]);
  return result;
}
