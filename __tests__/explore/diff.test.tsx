/** @jest-environment jsdom */
import { act, renderHook } from '@testing-library/react';
import fc from 'fast-check';
import { diff, later, shallow, spy } from 'jooks/explore';
import { useEffect, useId, useMemo, useReducer, useRef, useState } from 'react';
import { rejectionOf } from '../support/helpers';
import { shareOf } from '../support/share';

const SLOTS = [0, 1, 2];
const INPUTS = [1, 2];
const slot = fc.constantFrom(...SLOTS);
/** Sets a slot to another's value, or the input, plus a number. One that is a `delay` sets it from a timer. */
const operation = fc.record({
  to: slot,
  from: fc.constantFrom(...SLOTS, 'input'),
  plus: fc.nat(2),
  delay: fc.constantFrom(0, 0, 100, 300),
});
const program = fc.record({
  actions: fc.tuple(operation, operation),
  effects: fc.array(fc.record({ operation, follows: fc.boolean() }), { maxLength: 2 }),
  shown: fc.subarray(SLOTS, { minLength: 1 }),
});
/** None of these changes what the hook does. */
const rewrite = fc.record({
  reducers: fc.boolean(),
  order: fc.shuffledSubarray(SLOTS, { minLength: 3 }),
  memo: fc.boolean(),
  idle: fc.boolean(),
});
const AS_WRITTEN = { order: SLOTS };

const hookOf =
  ({ actions, effects, shown }, { reducers, order, memo, idle }) =>
  (input) => {
    const states = [];
    for (const index of order) states[index] = reducers ? useReducer((_, next) => next, index) : useState(index);
    if (idle) {
      const [, render] = useState(0);
      useRef(useId());
      useEffect(() => clearTimeout.bind(null, setTimeout(render, 70, input)), [input]);
    }
    function run({ to, from, plus, delay }) {
      const set = () => states[to][1]((from === 'input' ? input : states[from][0]) + plus);
      if (delay) setTimeout(set, delay);
      else set();
    }
    for (const { operation, follows } of effects) useEffect(() => run(operation), follows ? [input] : []);
    const values = shown.map((index) => states[index][0]);
    return { values: memo ? useMemo(() => values, values) : values, act: (index) => run(actions[index]) };
  };

const OPTIONS = { inputs: INPUTS, depth: 2, actions: { 0: (result) => result.act(0), 1: (result) => result.act(1) } };

/** The values after the story, and after each 100 ms from then on. */
function onReact(use, story) {
  const reactStrictMode = story[0] === 'In StrictMode:';
  const [mount, ...steps] = story.slice(Number(reactStrictMode));
  jest.useFakeTimers();
  let input = Number(mount.at(-1));
  const { result, rerender, unmount } = renderHook(use, { initialProps: input, reactStrictMode });
  const rest = () =>
    Array.from({ length: 10 }, () => (act(() => jest.advanceTimersByTime(100)), result.current.values));
  for (const [kind, name] of steps.map((step) => step.split(' '))) {
    if (kind === 'input') input = Number(name);
    if (kind === 'action') act(() => result.current.act(name));
    else if (kind === 'wait') rest();
    else if (kind === 'unmount') unmount();
    else rerender(input);
  }
  const seen = [result.current.values, ...rest()];
  unmount();
  jest.useRealTimers();
  return seen;
}

const settings = { seed: 1, numRuns: shareOf(150) };

it(
  'finds no difference between a generated hook and its rewrite',
  () =>
    fc.assert(
      fc.asyncProperty(program, rewrite, async (hook, changes) => {
        const { stories, complete, leftOut } = await diff(hookOf(hook, AS_WRITTEN), hookOf(hook, changes), OPTIONS);
        expect([stories > 20, complete, leftOut]).toEqual([true, true, []]);
      }),
      settings,
    ),
  60_000,
);

it('reports only differences that show on React too', async () => {
  let reported = 0;
  await fc.assert(
    fc.asyncProperty(program, rewrite, operation, fc.boolean(), async (hook, changes, other, isEffect) => {
      const changed = isEffect
        ? { effects: [...hook.effects, { operation: other, follows: true }] }
        : { actions: [hook.actions[0], other] };
      const versions = [hookOf(hook, AS_WRITTEN), hookOf({ ...hook, ...changed }, changes)];
      const error = await diff(...versions, OPTIONS).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return;
      reported++;
      expect(onReact(versions[0], error.steps)).not.toEqual(onReact(versions[1], error.steps));
    }),
    settings,
  );
  expect(reported).toBeGreaterThan(settings.numRuns / 2);
}, 60_000);

const load = later(async (id) => id);
const listening = (stops) => () =>
  useEffect(() => {
    const timer = setInterval(() => {}, 5000);
    return () => void (stops && clearInterval(timer));
  }, []);

it.each([
  [
    'a call',
    (id) => useEffect(() => void load(id), [id]),
    (id) => useEffect(() => void load(id), []),
    /input 2\n +request\n +was +load\(2\)\n +now +none/,
  ],
  [
    "a callback's arguments",
    ...[1, 2].map((value) => () => useEffect(spy('onLoad', { steady: true }).bind(null, value), [])),
    /spy "onLoad"\n +was +called with \(1\)\n +now +called with \(2\)/,
  ],
  ['a leak', listening(true), listening(false), /unmount\n +still running\n +was +undefined\n +now +setInterval/],
  ['elements', ...['b', 'i'].map((Tag) => () => shallow(() => <Tag />)), /<b> is\n +was +shown\n +now +not shown/],
])('shows %s', async (_, before, after, said) => {
  expect((await rejectionOf(diff(before, after, { inputs: INPUTS }))).message).toMatch(said);
});

it("compares an element that is handed on by its name and props, and not by its component's source", async () => {
  const handing = (Icon, size) => () => {
    const onShow = spy('onShow');
    function show() {
      onShow(<Icon size={size} />);
      void load(<Icon />);
      return <Icon size={size} />;
    }
    return { show };
  };
  const [short, long] = [{ Icon: () => null }, { Icon: () => <></> }].map(({ Icon }) => Icon);
  const options = { actions: { show: ({ show }) => show() }, depth: 1 };
  await expect(diff(handing(short, 1), handing(long, 1), options)).resolves.toMatchObject({ leftOut: [] });
  await expect(diff(handing(short, 1), handing(long, 2), options)).rejects.toThrow(/size: 1[^]*size: 2/);
});

it('never finds a hook different from itself, and names what varies', async () => {
  let count = 0;
  const use = () => useState(() => ({ id: count++, random: Math.random(), now: Date.now() }))[0];
  expect(await diff(use, use)).toMatchObject({ leftOut: ['result.id'] });
});

describe('with state that a story leaves in a module', () => {
  function hooksInOneModule(...greetings) {
    let language = 'en';
    return greetings.map((greeting) => () => {
      const [said, say] = useState('');
      return { language, said, greet: () => say(greeting), translate: () => void (language = 'de') };
    });
  }
  const actions = { translate: ({ translate }) => translate(), greet: ({ greet }) => greet() };

  it('never finds a hook different from itself', async () => {
    const [use] = hooksInOneModule('hi');
    expect(await diff(use, use, { actions })).toMatchObject({ leftOut: ['result.language'] });
  });

  it('still shows what really differs', async () => {
    const { message } = await rejectionOf(diff(...hooksInOneModule('hi', 'ho'), { actions }));
    expect(message).toMatch(/mount\n +action greet\n +result\.said\n +was +"hi"\n +now +"ho"/);
    expect(message).not.toMatch(/language/);
  });

  it('does not take a story whose button has gone for a shorter one', async () => {
    const [before, after] = [false, true].map((isKept) => {
      let isClosed = false;
      const close = () => void (isClosed = isKept);
      const Notice = () => (isClosed ? <p /> : <i onClick={close} onBlur={() => {}} />);
      return () => shallow(Notice);
    });
    await expect(diff(before, after, { depth: 1 })).resolves.toMatchObject({ complete: true });
  });

  it('does not pass if it cannot tell', async () => {
    let language = 'en';
    const names = [...'abcdef'];
    function use() {
      const [said, say] = useState({});
      return { said, say: (name) => say({ [name]: language }) };
    }
    const sayings = Object.fromEntries(names.map((name) => [name, ({ say }) => say(name)]));
    const comparing = diff(use, use, { actions: sayings, events: { translate: () => (language = 'de') }, depth: 1 });
    await expect(comparing).rejects.toThrow(/outlives a run.*\(mount, action a\)\. Clear it in the option "reset"/);
  });
});

it('gets through an interval of no time, and says that it stopped short', async () => {
  let ticks = 0;
  const use = (delay) =>
    useEffect(
      () =>
        clearInterval.bind(
          null,
          setInterval(() => ticks++, delay),
        ),
      [delay],
    );
  const comparison = await diff(use, use, { inputs: [0, 1], horizon: 10_000, maxRuns: 50 });
  expect([comparison.complete, comparison.stories > 3, ticks < 30_000]).toEqual([false, true, true]);
});

it('does not pass two hooks that both fail', async () => {
  const use = () => JSON.parse('{');
  await expect(diff(use, use)).rejects.toThrow(/Both hooks fail as they mount.*SyntaxError/);
});

it('refuses what is no hook, and an option for laws', async () => {
  await expect(diff(useId, undefined)).rejects.toThrow(/diff\(useOld, useNew/);
  await expect(diff(useId, useId, { laws: {} })).rejects.toThrow('diff() has no option "laws"');
  await expect(diff(useId, useId, { input: [] })).rejects.toThrow('diff() has no option "input"');
});
