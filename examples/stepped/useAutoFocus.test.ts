import init from 'jooks';
import { useAutoFocus } from './useAutoFocus';

// Without `live`, a test can step in between a render and its effects.
const jooks = init(useAutoFocus);

it('focuses what is in the ref when it mounts', async () => {
  const input = { focus: jest.fn() };
  jooks.run().current = input;
  expect(input.focus).not.toHaveBeenCalled();
  await jooks.mount();
  expect(input.focus).toHaveBeenCalledTimes(1);
});
