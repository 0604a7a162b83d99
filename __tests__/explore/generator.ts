// Makes hooks whose verdict is known by construction: a sound one, and the same with one planted bug.
import fc from 'fast-check';
import { later, spy } from 'jooks/explore';
import { useCallback, useEffect, useId, useMemo, useReducer, useRef, useState } from 'react';
import { ANSWERS, REAL_WORK } from './answers';

const NESTS = {
  array: (value) => [0, value],
  object: (value) => ({ value, same: true }),
  map: (value) => new Map([['value', value]]),
  instance: (value) => Object.assign(new (class Box {})(), { value }),
};

/** What the server does before it answers. */
const SERVER_WAITS = {
  nothing: () => {},
  promises: () => Promise.resolve().then(() => Promise.resolve()),
  timer: () => new Promise((resolve) => setTimeout(resolve, 30)),
  frame: () => new Promise((resolve) => requestAnimationFrame(resolve)),
  ...REAL_WORK,
};

/** What the hook does before it asks again. Each returns what cancels it. */
const DELAYS = {
  nothing: (ask) => void ask(),
  promise: (ask) => void Promise.resolve().then(ask),
  timer: (ask) => clearTimeout.bind(null, setTimeout(ask, 200)),
  frame: (ask) => cancelAnimationFrame.bind(null, requestAnimationFrame(ask)),
};

/** What runs for as long as the hook is mounted. Each returns what stops it. */
const SUBSCRIPTIONS = {
  interval: () =>
    clearInterval.bind(
      null,
      setInterval(() => {}, 5000),
    ),
  listener(target, listener = () => {}) {
    target.addEventListener('change', listener);
    return () => target.removeEventListener('change', listener);
  },
};

/** Fields that tell nothing, beside the answer. */
const NOISES = {
  id: () => useId(),
  random: () => useState(Math.random)[0],
  'mount time'() {
    const [time, set] = useState();
    useEffect(() => set(Date.now()), []);
    return time;
  },
};

/** Each with the law that it breaks. */
export const BUGS = {
  'dropped cleanup': 'afterUnmount',
  'dropped effect dependency': 'fresh',
  'dropped callback dependency': 'staleClosure',
  'stale ref': 'staleCallback',
  'dropped ignore flag': 'order',
  'update from the rendered state': 'batched',
  'no second look after subscribing': 'missedEvent',
  'first render reads the world': 'hydration',
  'inline default': 'stableData',
  'dropped memo dependency': 'dependencies',
  'dropped dependency of a function in a memo': 'staleMemo',
  'dropped dependency of a callback that no step calls': 'uncalledCallback',
  'dropped part of a key': 'keys',
  'field copied only if it is there': 'leftover',
  'dependency made in the render': 'repeatedWork',
  'pushed to state': 'mutation',
  'wait ended only on success': 'recovery',
  'poll restarted by a late answer': 'polling',
};

const RECORDS = [{ query: 'a', note: 'x' }, { query: 'a', note: 'y' }, { query: 'b' }];

const isTimed = (wait) => wait === 'timer' || wait === 'frame';
const keyOf = (table) => fc.constantFrom(...Object.keys(table));

export const designs = fc.record({
  bug: keyOf(BUGS),
  answer: keyOf(ANSWERS),
  nests: fc.array(keyOf(NESTS), { maxLength: 2 }),
  serverWait: keyOf(SERVER_WAITS),
  delay: keyOf(DELAYS),
  guard: fc.constantFrom('flag', 'signal', 'counter'),
  state: fc.constantFrom('useState', 'useReducer'),
  subscription: keyOf(SUBSCRIPTIONS),
  noises: fc.subarray(Object.keys(NOISES)),
});

/** The arguments of `explore`. With no `bug`, the hook is sound. */
export function build({ answer, nests, serverWait, delay, guard, state, subscription, noises, bug: planned }, bug) {
  const wrap = (text) => nests.reduce((value, nest) => NESTS[nest](value), ANSWERS[answer](text));
  const target = new EventTarget();
  const load = later(async function load(query) {
    await SERVER_WAITS[serverWait]();
    return [wrap(query)];
  });

  let world;

  /** A value of the world's, a count and a list, for the laws that need events. */
  function useWorld() {
    const readsWhileRendering = bug === 'first render reads the world' || bug === 'no second look after subscribing';
    const [level, setLevel] = useState(() => (readsWhileRendering ? [wrap(world)] : undefined));
    const [count, setCount] = useState(0);
    const [list] = useState(() => [wrap('a')]);
    useEffect(() => {
      const look = () => setLevel([wrap(world)]);
      if (bug !== 'no second look after subscribing') look();
      return SUBSCRIPTIONS.listener(target, look);
    }, []);
    return {
      level,
      count,
      list: bug === 'inline default' ? [...list] : list,
      add: () => setCount(bug === 'update from the rendered state' ? count + 1 : (last) => last + 1),
    };
  }

  const send = later(async function send() {
    await SERVER_WAITS[serverWait]();
  });

  /** By law, a part of the hook that only that law's pairs have, since each adds steps to every story. */
  const PARTS = {
    dependencies: ({ query }) => useMemo(() => [wrap(query)], bug ? [] : [query]),
    staleMemo: ({ query }) => useMemo(() => [{ cell: (row) => [row.name, wrap(query)] }], bug ? [] : [query]),
    uncalledCallback: ({ query }) => useCallback((row) => [row.name, wrap(query)], bug ? [] : [query]),
    leftover({ note }) {
      const [copy, setCopy] = useState();
      useEffect(() => void ((note || !bug) && setCopy(note)), [note]);
      return copy;
    },
    repeatedWork: ({ query }) => useEffect(() => void send(query), [bug ? { query } : query]),
    mutation() {
      const [items, setItems] = useState([]);
      const item = wrap('a');
      return { items, push: () => setItems(bug ? Object.assign(items, { [items.length]: item }) : [...items, item]) };
    },
    recovery() {
      const [isLoading, setLoading] = useState(true);
      useEffect(
        () =>
          void send().then(
            () => setLoading(false),
            () => bug || setLoading(false),
          ),
        [],
      );
      return { isLoading };
    },
    polling: () =>
      useEffect(() => {
        let [isWanted, timer] = [true, undefined];
        const poll = () => send().then(() => (isWanted || bug) && (timer = setTimeout(poll, 5000)));
        poll();
        return () => ((isWanted = false), clearTimeout(timer));
      }, []),
  };

  function useSubject({ query, note }, onAnswer) {
    const [data, setData] = state === 'useState' ? useState() : useReducer((_, next) => next, undefined);
    const [picked, setPicked] = useState();
    const [latest, requests, firstQuery] = [useRef(onAnswer), useRef(0), useRef(query)];
    useEffect(() => void (bug === 'stale ref' || (latest.current = onAnswer)));
    useEffect(() => {
      const stop = SUBSCRIPTIONS[subscription](target);
      return bug === 'dropped cleanup' ? undefined : stop;
    }, []);
    useEffect(
      () => {
        const [controller, number] = [new AbortController(), requests.current];
        let isWanted = true;
        const isCurrent = { flag: () => isWanted, signal: () => true, counter: () => number === requests.current }[
          guard
        ];
        const take = (value) => {
          if (!isCurrent()) return;
          setData(value);
          latest.current();
        };
        const ask = () => load(query, guard === 'signal' ? controller.signal : null).then(take, () => {});
        const cancel = DELAYS[query === firstQuery.current ? 'nothing' : delay](ask);
        return () => {
          cancel?.();
          if (bug === 'dropped ignore flag') return;
          isWanted = false;
          requests.current++;
          controller.abort();
        };
      },
      bug === 'dropped effect dependency' || bug === 'dropped part of a key' ? [] : [query],
    );
    const pick = useCallback(() => setPicked([wrap(query)]), bug === 'dropped callback dependency' ? [] : [query]);
    return {
      ...useWorld(),
      part: PARTS[law]?.({ query, note }),
      data,
      picked,
      pick,
      ...Object.fromEntries(noises.map((noise) => [noise, NOISES[noise]()])),
    };
  }

  const law = BUGS[planned];
  const options = {
    inputs: law === 'leftover' ? RECORDS : [{ query: 'a' }, { query: 'b' }],
    reset: () => (world = 'a'),
    // The sound twin gets the same steps and laws as the broken one.
    actions: {
      staleClosure: { pick: ({ pick }) => pick() },
      batched: { add: ({ add }) => add() },
      mutation: { push: ({ part }) => part.push() },
    }[law],
    events:
      law === 'missedEvent' || law === 'hydration'
        ? { change: () => ((world = 'b'), target.dispatchEvent(new Event('change'))) }
        : {},
    laws: { fresh: true, [law]: true },
    // A race takes two steps, and one more for each timer that must fire before the second call.
    depth: 2 + (isTimed(delay) ? 1 + Number(isTimed(serverWait)) : 0),
  };
  return [(input) => useSubject(input, spy()), options];
}
