import { act as actOnLiveHooks, Finished, mountedItems } from '../core';
import type { Act } from '../core/types';
import { Jooks } from './jooks';
import type { MountedHook } from './mounted-hook';

const steppedHooks = (): MountedHook[] =>
  mountedItems().flatMap((item) => (item instanceof Jooks && item.steppedHook) || []);

async function followPromises(done: PromiseLike<unknown>): Promise<unknown> {
  const value = await done;
  for (const hook of steppedHooks()) await hook.followPromises();
  return value;
}

function actAtEitherPace(callback: () => unknown): PromiseLike<unknown> {
  const done = actOnLiveHooks(callback);
  if (!(done instanceof Finished)) return followPromises(done);
  for (const hook of steppedHooks()) hook.fireEffects();
  return { then: (onValue, onError) => followPromises(done).then(onValue, onError) };
}

/**
 * Calls `callback`, then renders its updates and fires their effects, at either pace. Await it if `callback` is async.
 * @example
 * const save = jest.fn();
 * const jooks = init(() => {
 *   const [text, setText] = useState('');
 *   useEffect(() => void (text && save(text)), [text]);
 *   return setText;
 * });
 * act(() => jooks.run()('draft'));
 * expect(save).toHaveBeenCalledWith('draft');
 */
export const act = actAtEitherPace as Act;
