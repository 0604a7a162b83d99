/** @jest-environment jsdom */
import fc from 'fast-check';
import { COMPARISONS } from './comparisons';
import { SWITCHES, withSwitches } from './switches';

/** React warns about much that the programs do. Jooks may not. */
async function quietly(onReact, program) {
  const spies = ['error', 'warn'].map((method) => jest.spyOn(console, method).mockImplementation());
  try {
    return await onReact(program);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

it.each([
  ['act', 2000],
  ['live', 1000],
  ['fake-timers', 500],
  ['real-timers', 150],
])(
  'generated programs give the same log on Jooks and on React: %s',
  async (driver, numRuns) => {
    const { programs, onReact, onJooks } = COMPARISONS[driver];
    const property = fc.asyncProperty(
      programs().map((program) => withSwitches(program, [])),
      async (program) => expect(await onJooks(program)).toEqual(await quietly(onReact, program)),
    );
    await fc.assert(property, { seed: 1, numRuns });
  },
  120_000,
);

// When one of these fails, the difference has gone: remove its switch, and its section of docs/fidelity.md.
it.each(Object.entries(SWITCHES))('the smallest example of %s still differs', async (_, { example }) => {
  const { onReact, onJooks } = COMPARISONS.act;
  const program = { layers: [], hooks: [], steps: [], ...example };
  const onJooksLog = await onJooks(program);
  expect(await quietly(onReact, program)).not.toEqual(onJooksLog);
});
