/** The same numbers each time, so that nothing rests on chance. Returns what undoes it. */
export function seedRandom(): () => void {
  const { random } = Math;
  let state = 123_456_789;
  Math.random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return () => (Math.random = random);
}
