/** `SEEDS=1000 npm run jest -- PATH` looks further than the usual number. */
export const seedsUpTo = (usual) => [...Array(Number(process.env.SEEDS ?? usual)).keys()];

/** The time allowed for a test, which has to hold any number of seeds. */
export const HOUR = 3_600_000;

/** Counts the cases of each kind that a property was really tested on. */
export class Tally {
  counts = {};

  add(...kinds) {
    for (const kind of kinds) if (kind) this.counts[kind] = (this.counts[kind] ?? 0) + 1;
  }

  /** The kinds that have fewer cases than their share of `total`, with their counts. `SEEDS` also prints all counts. */
  shortOf(shares, total) {
    if (process.env.SEEDS) process.stderr.write(`${JSON.stringify(this.counts)}\n`);
    const short = Object.keys(shares).filter((kind) => (this.counts[kind] ?? 0) < shares[kind] * total);
    return short.map((kind) => [kind, this.counts[kind] ?? 0]);
  }
}
