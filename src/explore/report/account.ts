// A finding as data, for `jooks scan`, which words it in its own way. It is no part of the public API.

export const ACCOUNTS: unique symbol = Symbol.for('jooks.accounts');

export interface Account {
  law: string;
  /** The kind of each step of the story. */
  kinds: string[];
  /** The same for `replay`, with each handler by its name. */
  steps: string[];
  /** How many calls it started. */
  calls: number;
  /** The arguments of each, as far as the one whose answer made the last update. Empty if none did. */
  upToLastUpdate: unknown[][];
  /** The arguments of each call that only the run which it is compared with makes. */
  missingCalls: unknown[][];
  /** One sentence that names the law. */
  headline: string;
  /** The story, what went wrong and whose line it is, without the options that only a test can take. */
  paragraphs: string[];
  /** For a law that compares: whether the other run ended in an error. */
  hasOtherFailed: boolean;
  /** For a law that watches: what happened, and what was thrown. */
  violation?: { text: string; cause?: unknown; isAtRest: boolean; isStructural?: boolean };
  /** The `file:line` that is likeliest to blame. */
  line: string | undefined;
}
