/** The server's error answers, each with its code and its HTTP status. */
export const STATUS = {
  'bad-request': 400,
  'invalid-network': 400,
  'invalid-option': 400,
  'invalid-question': 400,
  'forbidden-host': 403,
  'forbidden-origin': 403,
  'forbidden-path': 403,
  'not-found': 404,
  'wrong-method': 405,
  'file-error': 409,
  'changed-meanwhile': 412,
  'too-large': 413,
  'wrong-type': 415,
  'version-needed': 428,
  failed: 500,
  busy: 503,
  stopped: 503,
} as const;

export type RefusalCode = keyof typeof STATUS;

interface Whereabouts {
  /** A path into the body, such as `constraints[2].from`, or a parameter, such as `?timeout`. */
  place?: string;
  line?: number;
}

/** A request that the server does not carry out. The message gives the reason and, where there is one, the cure. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    private readonly where: Whereabouts = {},
  ) {
    super(message);
  }

  get status(): number {
    return STATUS[this.code];
  }

  toJSON(): { error: { code: RefusalCode; message: string } & Whereabouts } {
    return { error: { code: this.code, message: this.message, ...this.where } };
  }
}
