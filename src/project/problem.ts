/** Why nothing can be scanned. Its message names the remedy. */
export class Problem extends Error {
  /** `file` is the one to annotate. */
  constructor(
    message: string,
    readonly file?: string,
  ) {
    super(message);
  }
}
