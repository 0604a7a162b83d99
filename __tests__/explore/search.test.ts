import fc from 'fast-check';
import { explore, later, spy } from 'jooks/explore';
import { useCallback, useEffect, useId, useRef, useState, useSyncExternalStore } from 'react';
import { createStore, rejectionOf } from '../support/helpers';

const inputs = ['a', 'b'];
const lawsOf = async (exploring) => (await rejectionOf(exploring)).findings.map(({ law }) => law);

describe('the stories are exactly those of a naive enumeration', () => {
  const starts = fc.subarray(['call', 'timer']);
  const programs = fc.record({
    inputs: fc.constantFrom(['a'], ['a', 'b'], ['a', 'b', 'c']),
    onInput: starts,
    onAction: starts,
    onAnswer: fc.subarray(['timer']),
    failures: fc.boolean(),
    depth: fc.nat(3),
  });

  async function explored({ onInput, onAction, onAnswer, ...options }) {
    const logs = [];
    let log, ids;
    const call = later(() => {});
    const start = (kinds, own = log) => {
      for (const kind of kinds) {
        const id = ids++;
        const note = (verb) => () => void own.push(`${verb} ${id}`);
        if (kind === 'timer') setTimeout(note('timer'), 10);
        else call().then(() => (note('resolve')(), start(onAnswer, own)), note('reject'));
      }
    };
    function use(input) {
      log.push(`render ${input}`);
      useEffect(() => start(onInput), [input]);
      useEffect(() => () => void log.push('unmount'), []);
    }
    const actions = { act: () => (log.push('act'), start(onAction)) };
    const reset = () => void ((ids = 0), logs.push((log = [])));
    await explore(use, { ...options, actions, reset, laws: { order: false, strictMode: false } });
    return logs.map(String);
  }

  function enumerated({ inputs, onInput, onAction, onAnswer, failures, depth }) {
    const start = (state, kinds) => kinds.forEach((kind) => state[`${kind}s`].push(state.ids++));
    const render = (input) => (state) => {
      state.log.push(`render ${input}`);
      if (state.input !== input) start(state, onInput);
      state.input = input;
    };
    const settle = (verb, at) => (state) => {
      state.log.push(`${verb} ${state.calls.splice(at, 1)}`);
      if (verb === 'resolve') start(state, onAnswer);
    };
    const timer = (state) => state.log.push(`timer ${state.timers.shift()}`);
    const unmount = (state) => ((state.isGone = true), state.log.push('unmount'));
    const after = (state, step) => ((state = JSON.parse(JSON.stringify(state))), step(state), state);
    function rest(state) {
      while (state.calls.length || state.timers.length) (state.calls.length ? settle('resolve', 0) : timer)(state);
      if (!state.isGone) unmount(state);
    }
    function stories(state, left) {
      const steps = [
        ...(state.isGone
          ? []
          : [...inputs.map(render), unmount, (next) => (next.log.push('act'), start(next, onAction))]),
        ...state.calls.flatMap((_, at) =>
          (failures ? ['resolve', 'reject'] : ['resolve']).map((verb) => settle(verb, at)),
        ),
        ...(state.timers.length ? [timer] : []),
      ];
      return [
        String(after(state, rest).log),
        ...(left ? steps : []).flatMap((step) => stories(after(state, step), left - 1)),
      ];
    }
    return stories(after({ log: [], calls: [], timers: [], ids: 0 }, render('a')), depth);
  }

  it('on small programs', async () => {
    const property = fc.asyncProperty(programs, async (program) =>
      expect(new Set(await explored(program))).toEqual(new Set(enumerated(program))),
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  }, 60_000);
});

const search = later(async (query) => `${query}!`);

function useAnswer(query, toState = (answer) => answer) {
  const [state, set] = useState();
  useEffect(() => {
    let isWanted = true;
    search(query).then(
      (answer) => isWanted && set(toState(answer)),
      () => isWanted && set((last) => ({ last, failed: true })),
    );
    return () => void (isWanted = false);
  }, [query]);
  return state;
}

function useTicks(most) {
  const [ticks, set] = useState(0);
  useEffect(
    () =>
      clearInterval.bind(
        null,
        setInterval(set, 400, (n) => Math.min(most, n + 1)),
      ),
    [],
  );
  return ticks;
}

it('counts, but does not play, a story that only goes on to resolve the oldest call', async () => {
  const reset = jest.fn();
  const { runs } = await explore(useAnswer, { inputs, depth: 2, reset, laws: { order: false, strictMode: false } });
  // The twin, the mount, and four stories of one step. Of those, "resolve" is the mount's own run.
  expect([runs, reset.mock.calls.length]).toEqual([2 + 4 + 10, 2 + 3 + 10]);
});

it('says how far it got', async () => {
  expect(await explore(useAnswer, { inputs, depth: 2 })).toMatchObject({ depth: 2, complete: true, timers: 0 });
  expect(await explore(useAnswer, { inputs, maxRuns: 30 })).toMatchObject({ runs: 30, depth: 1, complete: false });
});

it.each([
  ['a random id', () => [useState(Math.random)[0], useId()]],
  ['a random key that comes later', (query) => useAnswer(query, (answer) => ({ [Math.random()]: answer }))],
  ['a time stamp', (query) => useAnswer(query, (answer) => [answer, Date.now(), new Date(), performance.now()])],
  ['a clock that no input restarts', () => useTicks(Infinity)],
  ['a countdown that no input restarts', () => useTicks(4)],
  ['an answer and a clock together', (query) => [useAnswer(query), useTicks(Infinity)]],
  ['the last answer kept after a failure', useAnswer, { failures: true }],
  [
    "a cleanup that calls its own input's callback",
    (_, onLeave = spy()) => useEffect(() => onLeave, [onLeave]),
    { laws: { strictMode: false } },
  ],
  [
    'a stopwatch',
    () => {
      const [lap, set] = useState(0);
      const since = useRef(Date.now());
      return [lap, useCallback(() => set(Date.now() - since.current), [])];
    },
    { actions: { lap: ([, lap]) => lap() } },
  ],
  [
    'a request that is aborted',
    (query) => {
      const [answer, set] = useState();
      useEffect(() => {
        const controller = new AbortController();
        search(query, { signal: controller.signal }).then(set, (error) => expect(error.name).toBe('AbortError'));
        return () => controller.abort();
      }, [query]);
      return answer;
    },
  ],
])('raises no alarm at %s', async (_, use, options = {}) => {
  await expect(explore(use, { inputs, depth: 3, ...options })).resolves.toMatchObject({ complete: true });
});

it('finds a race of timers, and one beside a random field', async () => {
  function useDelayed(text) {
    const [shown, set] = useState();
    useEffect(() => void setTimeout(set, text === 'a' ? 500 : 100, text), [text]);
    return { shown, id: useId(), ticks: useTicks(Infinity) };
  }
  expect((await rejectionOf(explore(useDelayed, { inputs }))).findings).toEqual([
    { law: 'order', steps: ['input "b"'] },
  ]);
});

it('select chooses what is compared', async () => {
  const useMounts = (text) => {
    const mounts = useRef(0);
    useEffect(() => void mounts.current++, []);
    return { text, mounts };
  };
  expect(await lawsOf(explore(useMounts, { inputs }))).toEqual(['strictMode']);
  await expect(explore(useMounts, { inputs, select: ({ text }) => text })).resolves.toMatchObject({ complete: true });
});

it.each([
  [
    'effects',
    () => useEffect(useState(0)[1].bind(null, (n) => n + 1)),
    'useEffect #1 in the hook runs after every render',
  ],
  [
    'calls',
    (_, [state, set] = useState()) => useEffect(() => void search().then(() => set({})), [state]),
    'never comes to rest',
  ],
])('a loop of %s breaks "errors"', async (_, use, text) => {
  const { findings, message } = await rejectionOf(explore(use, { inputs }));
  expect([findings, message]).toEqual([[{ law: 'errors', steps: [] }], expect.stringContaining(text)]);
});

describe('state that outlives a run', () => {
  const cache = new Map();
  const store = createStore(0);
  const useCached = (key) => useEffect(() => void (cache.has(key) || cache.set(key, search(key))), [key]);
  const useStore = () => useSyncExternalStore(store.subscribe, store.get);
  const reset = async () => (await new Promise((resolve) => setTimeout(resolve, 50)), cache.clear(), store.set(0));

  it.each([
    ['a cache', useCached, { inputs }],
    ['a store', useStore, { actions: { add: (n) => store.set(n + 1) } }],
  ])('in %s points to reset, which cures it', async (_, use, options) => {
    await expect(explore(use, options)).rejects.toThrow('Clear it in the option "reset"');
    await expect(explore(use, { ...options, reset })).resolves.toMatchObject({ complete: true, timers: 0 });
  });
});

it.each(
  [
    ['no function', () => explore({})],
    ['no inputs', () => explore(useAnswer, { inputs: [] })],
    ['an unknown option', () => explore(useAnswer, { input: 'a' })],
    ['an unknown law', () => explore(useAnswer, { laws: { ordr: false } })],
    ['an action that is no function', () => explore(useAnswer, { actions: { save: 1 } })],
    ['a step that cannot happen', () => explore(useAnswer, { inputs, replay: ['input "b"', 'resolve search("c")'] })],
    ['nothing to order', () => explore(() => useState(0))],
    ['an async check', () => explore(useAnswer, { inputs, always: async () => {} })],
    ['a select that throws', () => explore(useAnswer, { inputs, select: (result) => result.a.b })],
    ['a spy outside use', async () => spy()],
    ['later without a function', async () => later(Promise.resolve())],
    ['two at once', (first = explore(useAnswer, { depth: 0 })) => explore(useAnswer).finally(() => first)],
  ].map(([name, run]) => [name, { run }]),
)('refuses %s', async (_, { run }) => {
  const error = await rejectionOf(run());
  expect([error.findings, error.message]).toEqual([undefined, expect.any(String)]);
  expect(error.message).toMatchSnapshot();
});

it('a focused search follows another input by the first alone, and only if it started work', async () => {
  const changes = new Set();
  function useChanges(input) {
    const last = useRef(input);
    if (last.current !== input) changes.add(last.current + input);
    last.current = input;
    useEffect(() => void (input === 'b' && setTimeout(() => {})), [input]);
  }
  await explore(useChanges, { inputs: ['a', 'b', 'c'], focused: true, depth: 3 });
  expect([...changes].sort()).toEqual(['ab', 'ac', 'ba']);
});
