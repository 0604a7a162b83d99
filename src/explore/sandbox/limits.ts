/** Past one of these, `explore` refuses. docs/explore.md lists them. */
export const LIMITS = {
  inputs: 256,
  /** Of one result. Characters count its texts, its bytes and the paths to them. */
  values: 100_000,
  levels: 500,
  characters: 10_000_000,
  /** For one step's real work, or one `reset`. It is below every runner's default time-out. */
  realMilliseconds: 3000,
};
