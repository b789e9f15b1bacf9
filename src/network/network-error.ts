/** The error that every reader of a network throws. */
import { quotedExactly } from '../common/quoted.js';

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

function placeOf(path: NetworkPath): string {
  const stepOf = (step: string | number): string => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[A-Za-z_$][\w$]{0,59}$/.test(step) ? `.${step}` : `[${quotedExactly(step)}]`;
  };
  return path.map(stepOf).join('').replace(/^\./, '');
}

/** Throws the error for a fault at that place in a network. */
export function fail(path: NetworkPath, reason: string): never {
  throw new NetworkError(reason, { path });
}
