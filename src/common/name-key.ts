/** Names are equal if they differ only in case, white space, invisible marks, or the shape of quotes and dashes. */
export const nameKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, '')
    .replace(/\p{Pd}/gu, '-')
    .replace(/[‘’‚“”„"]/g, "'");
