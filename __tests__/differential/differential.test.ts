/** @jest-environment jsdom */
import fc from 'fast-check';
import { onJooks, onReact } from './execute';
import { programs } from './programs';
import { SWITCHES, withSwitches } from './switches';

/** React warns about much that the programs do. Jooks may not. */
async function quietlyOnReact(program) {
  const spies = ['error', 'warn'].map((method) => jest.spyOn(console, method).mockImplementation());
  try {
    return await onReact(program);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

it('generated programs give the same log on Jooks and on React', async () => {
  const property = fc.asyncProperty(
    programs().map((program) => withSwitches(program, [])),
    async (program) => expect(await onJooks(program)).toEqual(await quietlyOnReact(program)),
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
}, 120_000);

// When one of these fails, the difference has gone: remove its switch, and its section of docs/fidelity.md.
it.each(Object.entries(SWITCHES))('the smallest example of %s still differs', async (_, { example }) => {
  const program = { layers: [], hooks: [], steps: [], ...example };
  const onJooksLog = await onJooks(program);
  expect(await quietlyOnReact(program)).not.toEqual(onJooksLog);
});
