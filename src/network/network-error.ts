/** The way from the top of a network to one of its values: `['constraints', 2, 'from']`. */
export type NetworkPath = readonly (string | number)[];

/** A network that cannot be read. `message` is the place followed by `reason`, which gives the cause and the cure. */
export class NetworkError extends Error {
  override readonly name = 'NetworkError';
  readonly path: NetworkPath;
  /** The path as text, such as `constraints[2].from`. */
  readonly place?: string;
  readonly line?: number;

  constructor(
    readonly reason: string,
    { path = [], line }: { path?: NetworkPath; line?: number } = {},
  ) {
    const place = placeOf(path);
    const where = [line === undefined ? '' : `Line ${line}`, place].filter(Boolean).join(', ');
    super(where ? `${where}: ${reason}` : reason);
    this.path = path;
    this.place = place || undefined;
    this.line = line;
  }
}

const LONGEST_QUOTE = 60;

/** A user's text within a message: in quotes, on one line, and short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

function placeOf(path: NetworkPath): string {
  const stepOf = (step: string | number): string => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[A-Za-z_$][\w$]{0,59}$/.test(step) ? `.${step}` : `[${quoted(step)}]`;
  };
  return path.map(stepOf).join('').replace(/^\./, '');
}

/** The cure for a name that is not known: the name it most likely stands for, or else `otherwise`. */
export function cureFor(name: string, known: Iterable<string>, otherwise: string): string {
  const typed = name.trim().toLowerCase();
  for (const candidate of known) {
    const spelt = candidate.toLowerCase();
    if (typed === spelt || (spelt.length > 2 && oneSlipApart(typed, spelt)))
      return `Did you mean ${quoted(candidate)}?`;
  }
  return otherwise;
}

/** One character added, dropped or changed, or two swapped. */
function oneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const sameFrom = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && sameFrom(2, 2);
  return swapped || sameFrom(1, 1) || sameFrom(1, 0) || sameFrom(0, 1);
}
