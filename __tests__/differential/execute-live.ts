// Runs a program with no `act` around its steps: on a live `Jooks`, and on React left to its own scheduler.
import { nextTurn, schedulerIdle } from './steady-react';
import * as real from '@testing-library/react/pure';
import { act, cleanup } from 'jooks/testing-library';
import { Jooks } from 'jooks';
import { useProgram } from './hooks';
import { createWrapper } from './layers';
import { createWorld, ENDLESS, messages } from './world';

const noop = () => {};

export function liveReact(hook, options, world, report) {
  let rendered;
  const onError = (event) => (event.preventDefault(), report(event.error));
  const onRecoverableError = (error) => report(error.cause ?? error);
  window.addEventListener('error', onError);
  return {
    act: real.act,
    run(initialProps) {
      if (rendered) rendered.rerender(initialProps);
      else rendered = real.renderHook(hook, { ...options, initialProps, onCaughtError() {}, onRecoverableError });
    },
    unmount: () => rendered?.unmount(),
    result: () => world.committed.hook,
    async rest() {
      for (let length = -1; length !== world.lines.length;) {
        length = world.lines.length;
        await nextTurn();
        await schedulerIdle();
        await nextTurn();
      }
    },
    cleanup: real.cleanup,
    close: () => window.removeEventListener('error', onError),
  };
}

export function liveJooks(hook, { wrapper, reactStrictMode }, _, report) {
  const jooks = new Jooks(hook, { live: true, wrapper, strictMode: reactStrictMode });
  return {
    act,
    run(prop) {
      try {
        jooks.run(prop);
      } catch (error) {
        // `run()` has no result to give, where `renderHook` gives a stale one.
        if (!error.message.includes('the wrapper has not rendered its children')) throw error;
      }
    },
    unmount: () => void jooks.unmount(0).catch(report),
    result: () => jooks.history.at(-1),
    async rest() {
      for (let failed = true; failed;) failed = await jooks.wait(0).then(noop, (error) => (report(error), true));
    },
    cleanup,
    close() {},
  };
}

export async function executeLive(createDriver, program) {
  const errors = [];
  const report = (error) => void errors.push(...messages(error));
  const world = createWorld(program, () => (world.log(ENDLESS), attempt(driver.cleanup)));
  const hook = (prop) => useProgram(world, 'hook', program.hooks, prop).values.join();
  const options = { wrapper: createWrapper(world, program.layers), reactStrictMode: program.strict };
  const driver = createDriver(hook, options, world, report);
  const attempt = (action) => {
    try {
      action();
    } catch (error) {
      report(error);
    }
  };

  // `rerender` is a synchronous `act`, in which React loses a render that waits for a promise. So where one may
  // wait, the only reference for a step that renders is an async `act`.
  async function step(label, actions, renders) {
    world.log(`— ${label}`);
    world.nextStep();
    if (renders && program.mayWait) {
      // An `act` that throws leaves work undone, so another follows it.
      for (let todo = actions, failed = true; failed; todo = []) {
        const acting = Promise.resolve(driver.act(async () => todo.forEach(attempt)));
        failed = await acting.then(noop, (error) => (report(error), true));
      }
    } else actions.forEach(attempt);
    await driver.rest();
    const thrown = errors.splice(0).sort();
    world.log(`threw [${thrown}], result ${driver.result()}`);
    return !thrown.length;
  }

  let isMounted = true;
  const perform = (change) => () => {
    if (change.is === 'props' && isMounted) driver.run(change.value);
    if (change.is === 'unmount' && isMounted) {
      isMounted = false;
      driver.unmount();
    }
    world.apply([change]);
  };
  try {
    // A `renderHook` that throws gives nothing to render again with.
    isMounted = await step('mount', [() => driver.run(0)], true);
    for (const [index, changes] of program.steps.entries()) {
      const renders = changes.some(({ is }) => is === 'props');
      await step(`step ${index}`, changes.map(perform), renders);
    }
    await step('settle all', [() => world.gates.forEach((gate) => gate.settle(false))]);
    await step('unmount', [driver.unmount]);
  } finally {
    attempt(driver.cleanup);
    driver.close();
  }
  return world.lines;
}
