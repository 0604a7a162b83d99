import init, { configure } from 'jooks';
import * as reactHooks from 'jooks/react-hooks';
import { renderHook, waitFor } from 'jooks/testing-library';
import { createElement, use, useEffect, useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { deferred, rejectionOf, throwing, useCounter } from '../support/helpers';

const Unknown = Symbol.for('react.suspense_list');
function useLooping(useSomeEffect, deps) {
  const [n, set] = useState(0);
  useSomeEffect(() => set(n + 1), deps?.(n));
}

function changeOrder(hook) {
  const jooks = init(hook);
  jooks.run(false);
  jooks.run(true);
}

function afterRun(action) {
  const jooks = init(() => (useRef(), useCounter()));
  jooks.run();
  return action(jooks);
}

const SCENARIOS = {
  'init without a function': () => init({ count: 0 }),
  'an unknown option': () => init(useCounter, { strict: true }),
  'an option of the wrong type': () => configure({ maxUpdates: '5' }),
  'options that are not an object': () => init(useCounter, null),
  'an element as the wrapper': () => init(useCounter, { wrapper: { type: 'div', props: {} } }),
  'setContext without a context': () => init(useCounter).setContext('theme', 1),
  'a negative wait': () => init(useCounter).wait(-1),
  'waitFor without a function': () => init(useCounter).waitFor(true),
  'current before run': () => init(useCounter).current,
  'override of a plain hook': () => init(useCounter).override(useCounter, () => {}),
  'setState of a ref': () => afterRun((jooks) => jooks.setState(0, 1)),
  'setState out of range': () => afterRun((jooks) => jooks.setState(5, 1)),
  'a different hook': () => changeOrder((flag) => [useState(), flag ? useRef() : useMemo(() => {}, []), useState()]),
  'one hook more': () => changeOrder((flag) => [useState(), flag && useRef()]),
  'one hook fewer': () => changeOrder((flag) => [useState(), flag || useRef()]),
  'a render-phase loop': () => init(() => useState(0)[1](1)).run(),
  'a layout loop': () => init(() => useLooping(useLayoutEffect)).mount(),
  'an uncached snapshot': () => init(() => useSyncExternalStore(useRef(() => {}).current, () => [])).mount(),
  'a loop with no dependencies': () => init(() => useLooping(useEffect)).mount(),
  'a loop on an inline object': () => init(() => useLooping(useEffect, () => ['same', { a: 1 }])).mount(),
  'a loop on an inline function': () => init(() => useLooping(useEffect, () => [() => {}])).mount(),
  'a loop on its own state': () => init(() => useLooping(useEffect, (n) => [n])).mount(),
  'a loop in the wrapper': () =>
    renderHook(() => {}, {
      wrapper: function Auth() {
        useLooping(useEffect);
      },
    }),
  'an uncached promise': () => init(() => use(Promise.resolve())).mount(),
  'an async effect': () => renderHook(() => useEffect(async () => {})).unmount(),
  'several errors': () =>
    renderHook(() => ['a', 'b'].map((name) => useEffect(() => throwing(new Error(name))))).unmount(),
  'an unknown element': () => init(useCounter, { wrapper: (props) => <Unknown {...props} /> }).run(),
  'a missing import': () => init(useCounter, { wrapper: () => ({ ...createElement('div'), type: undefined }) }).run(),
  'a time-out': () => init(useCounter).waitFor(throwing(new Error('count is not 1')), { timeout: 1 }),
  'a time-out while suspended': () =>
    init(use.bind(null, deferred().promise)).waitFor((value) => value, { timeout: 1 }),
  'a time-out in testing-library': () => (renderHook(() => 5), waitFor(throwing(new Error('not yet')), { timeout: 1 })),
  'a time-out in react-hooks': () => reactHooks.renderHook(() => 5).waitForNextUpdate({ timeout: 1 }),
};

it.each(Object.keys(SCENARIOS))('%s', async (name) => {
  const warns = name === 'an async effect' && jest.spyOn(console, 'error').mockImplementation();
  const error = await rejectionOf((async () => await SCENARIOS[name]())());
  if (warns) warns.mockRestore();
  expect(error.message).toMatchSnapshot();
  // A runner shows the code at the top frame.
  expect(/\n\s+at .*/.exec(error.stack)[0]).toContain(__filename);
});
