/** What the XML parser throws. Each file format words it for its users, so it holds the parts and no whole sentence. */

export class XmlError extends Error {
  /**
   * `message` depends on `kind`:
   * - `malformed`: the fault and its cure, as in "there is text outside the document. Remove it";
   * - `cut-short`: what the text ends inside of, as in "a comment";
   * - `too-large`: what is said of the file, as in "is nested more than 256 elements deep";
   * - `entities`: that the DOCTYPE declares some.
   */
  constructor(
    readonly kind: 'malformed' | 'cut-short' | 'too-large' | 'entities',
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
