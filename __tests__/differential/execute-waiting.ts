// Runs a program through `renderHook` as real tests do: some steps outside `act`, with timers, events and `waitFor`.
import { nextTurn, schedulerIdle } from './steady-react';
import { fireEvent } from '@testing-library/react/pure';
import { useProgram } from './hooks';
import { createWrapper } from './layers';
import { createWorld, ENDLESS } from './world';

/**
 * On any runtime, a real timer races with the next render. To take chance out of it, all that are started together
 * share one timer, which starts only from a step or at rest, and is due before the event loop turns.
 */
function createRealTimers() {
  const callbacks = [];
  let isArmed = false;
  return {
    start: (callback) => callbacks.push(callback),
    isArmed: () => isArmed,
    arm() {
      if (isArmed || !callbacks.length) return false;
      const due = callbacks.splice(0);
      isArmed = true;
      setTimeout(() => ((isArmed = false), due.forEach((callback) => callback())));
      for (const end = process.hrtime.bigint() + 2_200_000n; process.hrtime.bigint() < end;);
      return true;
    },
  };
}

export async function executeWaiting({ renderHook, act, waitFor, cleanup }, program) {
  const isFake = program.clock === 'fake';
  const world = createWorld(program, () => (world.log(ENDLESS), cleanup()));
  const realTimers = createRealTimers();
  world.startTimer = isFake ? (callback, ms) => setTimeout(callback, ms) : realTimers.start;

  async function rest() {
    for (let length = -1; length !== world.lines.length || realTimers.arm();) {
      length = world.lines.length;
      for (let turn = 0; turn < 3; turn++) await nextTurn();
      await schedulerIdle();
      await nextTurn();
    }
  }

  async function step(label, action, { inAct = false, checks = 0, interval } = {}, renders = false) {
    world.log(`— ${label}`);
    world.nextStep();
    // React's synchronous `act` loses a render that waits for a promise.
    if (program.mayWait && (inAct || renders)) await act(async () => void action());
    else if (inAct) act(() => void action());
    else action();
    realTimers.arm();
    let left = checks;
    const check = () => {
      // On real timers we also look after each commit, so only a fake clock fixes when the checks come.
      if (isFake) world.log('check');
      if (--left > 0) throw new Error('Not yet');
    };
    if (checks) await waitFor(check, { interval, timeout: 60_000 });
    if (checks && isFake) world.log('waited');
    const wasArmed = checks && realTimers.isArmed();
    await rest();
    // Only at rest, since a read outside `act` flushes.
    world.log(`result ${hook.result.current}${wasArmed ? ', and waitFor left a timer behind' : ''}`);
  }

  let hook;
  let isMounted = true;
  const mount = () =>
    (hook = renderHook((prop) => useProgram(world, 'hook', program.hooks, prop).values.join(), {
      initialProps: 0,
      wrapper: createWrapper(world, program.layers),
      reactStrictMode: program.strict,
    }));
  const perform = (change) => {
    if (change.is === 'props' && isMounted) hook.rerender(change.value);
    if (change.is === 'fireEvent') fireEvent(window, new window.Event(change.type));
    if (change.is === 'unmount' && isMounted) {
      isMounted = false;
      hook.unmount();
    }
    world.apply([change]);
  };

  await nextTurn();
  if (isFake) jest.useFakeTimers();
  try {
    await step('mount', mount, program.manners[0], true);
    for (const [index, changes] of program.steps.entries()) {
      const renders = changes.some(({ is }) => is === 'props');
      await step(`step ${index}`, () => changes.forEach(perform), program.manners[index + 1], renders);
    }
    await step('settle all', () => world.gates.forEach((gate) => gate.settle(false)));
    await step('cleanup', cleanup);
  } finally {
    if (isFake) jest.useRealTimers();
  }
  return world.lines;
}
