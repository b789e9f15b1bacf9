/** Where `ontime serve` listens, and the plugin looks for it: T-I-M-E on a telephone's keys. */
export const DEFAULT_PORT = 8463;
