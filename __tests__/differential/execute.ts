// Runs a program through `renderHook`, with each step in an `act`.
import { useProgram } from './hooks';
import { createWrapper } from './layers';
import { createWorld, ENDLESS, messages } from './world';

export async function execute({ renderHook, act, cleanup }, program) {
  const world = createWorld(program, () => {
    world.log(ENDLESS);
    cleanup();
  });
  const catching = async (run) => {
    try {
      await run();
    } catch (error) {
      // An `act` that throws leaves promises and effects undone, so they get another before the error is logged.
      await catching(() => act(async () => {}));
      world.log(`threw ${messages(error).join(' & ')}`);
    }
  };
  const step = (label, action) =>
    catching(() => {
      world.log(`— ${label}`);
      world.nextStep();
      if (!program.syncAct) return act(async () => void action());
      act(() => void action());
      world.log('— promises');
      return act(async () => {});
    });
  let hook;
  let isMounted = true;
  await step('mount', () => {
    hook = renderHook((prop) => useProgram(world, 'hook', program.hooks, prop).values.join(), {
      initialProps: 0,
      wrapper: createWrapper(world, program.layers),
      reactStrictMode: program.strict,
      onCaughtError: () => {},
      onRecoverableError: (error) => world.log(`recovered ${(error.cause ?? error).message}`),
    });
  });
  for (const [index, changes] of program.steps.entries()) {
    await step(`step ${index}`, () => {
      for (const change of changes) {
        if (change.is === 'props' && isMounted) hook.rerender(change.value);
        if (change.is === 'unmount' && isMounted) {
          isMounted = false;
          hook.unmount();
        }
        world.apply([change]);
      }
    });
    world.log(`result ${hook.result.current}`);
  }
  await step('settle all', () => world.gates.forEach((gate) => gate.settle(false)));
  await step('cleanup', cleanup);
  return world.lines;
}
