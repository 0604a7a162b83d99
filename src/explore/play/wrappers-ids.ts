// jsdom compiles each new selector and keeps it, and a provider such as MUI's puts its id in one. So a wrapper's ids come
// round again. They still differ between runs that are near each other, which is how a field is seen to hold one.

const RUNS_IN_A_ROUND = 61;

let runs = 0;

/** Gives what makes one run's ids. Those of `useId` itself have no "x". */
export function wrappersIds(): () => string {
  const run = runs++ % RUNS_IN_A_ROUND;
  let count = 0;
  return () => `_r_${run}x${count++}_`;
}
