/** A call that cannot be carried out as typed. The command prints the message as one line and exits with status 2. */
export class UsageError extends Error {}
