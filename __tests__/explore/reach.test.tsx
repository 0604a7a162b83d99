/** @jest-environment jsdom */
import '../support/text-encoding';
import { act, cleanup, fireEvent, render, renderHook } from '@testing-library/react';
import init from 'jooks';
import { explore, later, spy } from 'jooks/explore';
import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server.node';
import { rejectionOf, throwing } from '../support/helpers';
import { verdictOf } from './hooks';
import { REACH, reset } from './reach-hooks';

beforeEach(reset);

// Each plays its law's story on real React, and says whether the bug shows.
const SHOWS_ON_REACT = {
  batched(use, { actions, outside }) {
    const Form = ({ close, save = use() }) => <button onClick={() => (actions.save(save), close())} />;
    const Page = ({ state: [isOpen, set] = useState(true) }) => isOpen && <Form close={() => set(false)} />;
    fireEvent.click(render(<Page />).getByRole('button'));
    return outside() !== 'new';
  },
  missedEvent(use, { events }) {
    return renderHook(() => (useLayoutEffect(events.resize, []), use())).result.current !== 500;
  },
  hydration(use, { events }) {
    const Width = () => <p>{use()}</p>;
    const container = Object.assign(document.createElement('div'), { innerHTML: renderToString(<Width />) });
    const onRecoverableError = jest.fn();
    let root;
    events.resize();
    act(() => void (root = hydrateRoot(container, <Width />, { onRecoverableError })));
    act(() => root.unmount());
    return onRecoverableError.mock.calls.length > 0;
  },
  stableData(use) {
    const effect = jest.fn();
    renderHook(() => useEffect(effect, [use().table.rows])).rerender();
    return effect.mock.calls.length > 1;
  },
};

describe.each(Object.keys(REACH))('%s', (law) => {
  const run = (isMended, more) => {
    const [use, options] = REACH[law](isMended);
    return explore(use, { ...options, reset, laws: { [law]: true }, ...more });
  };

  it('is told as a story, which can be replayed', async () => {
    const { findings, message } = await rejectionOf(run(false));
    expect(findings.map((finding) => finding.law)).toEqual([law]);
    expect(message).toMatchSnapshot();
    expect((await rejectionOf(run(false, { replay: findings[0].steps }))).message).toBe(message);
  });

  it('is off by default, and holds for the mended twin', async () => {
    await expect(run(false, { laws: {} })).resolves.toMatchObject({ complete: true });
    await expect(run(true)).resolves.toMatchObject({ complete: true });
  });

  it.each([false, true])('real React agrees, mended: %s', (isMended) => {
    expect(SHOWS_ON_REACT[law](...REACH[law](isMended))).toBe(!isMended);
    cleanup();
  });
});

describe('events take part in the other laws', () => {
  let listeners;
  const options = {
    events: { ping: () => listeners.forEach((listener) => listener()) },
    reset: () => (listeners = new Set()),
  };
  const usePing = (listener, deps, stops = true) =>
    useEffect(() => (listeners.add(listener), () => void (stops && listeners.delete(listener))), deps);
  const load = later((value) => value);

  it.each([
    ['afterUnmount', (_, onPing = spy()) => usePing(onPing, [], false), { inputs: [1] }],
    ['staleCallback', () => usePing(spy(), []), {}],
    ['errors', () => usePing(throwing(new Error('in a listener')), []), {}],
    [
      'order',
      (_, [n, set] = useState(0), count = useRef(0)) => (usePing(() => load(++count.current).then(set), []), n),
      { depth: 3 },
    ],
    ['fresh', (query, [heard, set] = useState()) => (usePing(() => set(query), []), heard), { laws: { fresh: true } }],
    ['batched', (_, [n, set] = useState(0)) => (usePing(() => set(n + 1), [n]), n), { laws: { batched: true } }],
    [
      'holds',
      (_, [n, set] = useState(0)) => (usePing(() => set((last) => last + 1), []), n),
      { depth: 3, laws: { fresh: true, batched: true, missedEvent: true, hydration: true } },
    ],
  ])('%s', async (verdict, use, more) => expect(await verdictOf(use, { ...options, ...more })).toBe(verdict));
});

it('outside state is compared, after unmount too', async () => {
  const save = later((text) => text);
  const options = { reset, outside: () => ({ ...localStorage }) };
  const useSaved = (text) => useEffect(() => void save(text).then(() => localStorage.setItem('text', text)), [text]);
  const useCounted = () => useEffect(() => () => localStorage.setItem('closed', `${localStorage.closed}!`), []);
  const { message } = await rejectionOf(explore(useSaved, { ...options, inputs: ['a', 'b'] }));
  expect(message).toContain('outside.text   "a"; in order: "b"');
  expect(await verdictOf(useCounted, options)).toBe('strictMode');
});

it.each([
  ['hydration', () => useState(() => new Date().getFullYear())[0]],
  ['holds', () => useState(Math.random)[0]],
])('hydration tries other dates: %s', async (verdict, use) => {
  expect(await verdictOf(use, { laws: { hydration: true } })).toBe(verdict);
});

describe('attach', () => {
  function useSelected() {
    const ref = useRef(null);
    useEffect(() => (ref.current.focus(), ref.current.select()), []);
    return ref;
  }

  it('gives a ref the tag that the test names', async () => {
    const attach = (ref) => [{ ref, tag: 'input' }];
    const { current } = init(useSelected, { live: true, attach }).run();
    expect([current.tagName, document.activeElement]).toEqual(['INPUT', current]);
    expect(
      await explore(() => ({ ref: useSelected() }), { inputs: [1, 2], attach: ({ ref }) => attach(ref) }),
    ).toMatchObject({
      complete: true,
    });
  });

  it.each([undefined, '<input>', 'Input'])('refuses the tag %p', (tag) => {
    expect(init(useSelected, { attach: (ref) => ({ ref, tag }) }).run).toThrow(
      "Write it as in JSX: { ref, tag: 'input' }",
    );
  });

  function useLoggedRefs(key, log) {
    const object = useRef(null);
    const callback = useCallback((element) => void log.push(`${key} ${element?.isConnected ?? element}`), [key]);
    useLayoutEffect(() => void log.push(`layout ${object.current.tagName}`), []);
    return [object, callback];
  }

  it('gives init what a component gives on React', async () => {
    const [ours, theirs] = [[], []];
    const jooks = init(useLoggedRefs, { live: true, attach: (refs) => refs });
    const Both = ({ id }) => useLoggedRefs(id, theirs).map((ref, key) => <div key={key} ref={ref} />);
    const { rerender, unmount } = render(<Both id="a" />);
    for (const id of ['a', 'a', 'b']) {
      jooks.run(id, ours);
      rerender(<Both id={id} />);
    }
    await jooks.unmount();
    unmount();
    expect([ours, jooks.current[0].current]).toEqual([theirs, null]);
    expect(ours).toEqual(['a true', 'layout DIV', 'a null', 'b true', 'b null']);
  });

  it.each([
    ['afterUnmount', () => {}],
    ['holds', (listener) => window.removeEventListener('resize', listener)],
  ])('lets explore reach what a ref starts: %s', async (verdict, stop) => {
    const listener = () => {};
    const useRefListening = () =>
      useCallback((element) => (element ? window.addEventListener('resize', listener) : stop(listener)), []);
    expect(await verdictOf(useRefListening, { attach: (ref) => ref })).toBe(verdict);
  });

  it('must give a ref', () => {
    expect(() => init(() => ({}), { attach: (result) => result.ref }).run()).toThrow(
      'must give a ref, or an array of refs, but gave undefined',
    );
  });
});

it.each([
  [
    'an event that throws',
    { events: { boom: throwing(new Error('no')) } },
    'The event "boom" of explore() threw Error(no)',
  ],
  [
    'an event that rejects',
    { events: { boom: () => Promise.reject('no') } },
    'The event "boom" of explore() threw "no"',
  ],
  ['an outside that throws', { outside: throwing('no') }, 'The option "outside" of explore() threw "no"'],
  ['an attach that gives no ref', { attach: () => 5 }, 'must give a ref, or an array of refs, but gave 5'],
  ['an attach that throws', { attach: throwing('no') }, 'The option "attach" threw "no"'],
  ['missedEvent with no events', { laws: { missedEvent: true } }, 'The law "missedEvent" has nothing to try'],
  ['batched with no actions', { laws: { batched: true } }, 'The law "batched" has nothing to try'],
])('refuses %s', async (_, options, text) => {
  const verdict = await verdictOf(() => 0, options);
  expect([verdict.startsWith('refused'), verdict]).toEqual([true, expect.stringContaining(text)]);
});
