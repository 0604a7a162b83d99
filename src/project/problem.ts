/** Why nothing can be scanned. Its message names the remedy. */
export class Problem extends Error {}
