// For each law, a small hook that breaks it. Each takes `later` and `spy`, so that it can also run on real React.
import { useCallback, useEffect, useRef, useState } from 'react';

const inputs = ['a', 'b'];

export const BUGGY = {
  errors({ later }) {
    const load = later(async function load(key) {
      return key === 'a' ? { name: key } : null;
    });
    function useName(key) {
      const [user, set] = useState({ name: '' });
      useEffect(() => void load(key).then(set), [key]);
      return user.name;
    }
    return [useName, { inputs, laws: { order: false } }];
  },

  order({ later }) {
    const search = later(async (query) => `${query}!`);
    function useSearch(query) {
      const [found, set] = useState();
      useEffect(() => void search(query).then(set), [query]);
      return found;
    }
    return [useSearch, { inputs }];
  },

  strictMode() {
    function useSafeState() {
      const [value, set] = useState(0);
      const isGone = useRef(false);
      useEffect(() => () => void (isGone.current = true), []);
      return [value, (next) => isGone.current || set(next)];
    }
    return [useSafeState, { actions: { set: ([, set]) => set(1) } }];
  },

  staleCallback({ spy }) {
    const useDelay = (callback) =>
      useEffect(
        () =>
          clearTimeout.bind(
            null,
            setTimeout(() => callback(), 100),
          ),
        [],
      );
    return [() => useDelay(spy('onDone')), { inputs }];
  },

  staleClosure({ useMemoized = useCallback }) {
    function useCounter() {
      const [count, set] = useState(0);
      return { count, add: useMemoized(() => set(count + 1), []) };
    }
    return [useCounter, { actions: { add: ({ add }) => add() } }];
  },

  afterUnmount({ spy }) {
    const useLater = (callback) => () => void setTimeout(() => callback(), 100);
    return [() => useLater(spy()), { actions: { start: (start) => start() } }];
  },

  fresh: () => [(text) => useState(text.toUpperCase())[0], { inputs, laws: { fresh: true } }],

  stable() {
    function useToggle() {
      const [isOn, set] = useState(false);
      return { isOn, toggle: () => set(!isOn) };
    }
    return [useToggle, { actions: { toggle: ({ toggle }) => toggle() }, laws: { stable: true } }];
  },

  activity() {
    function useDraft() {
      const [draft, set] = useState('');
      useEffect(() => set(''), []);
      return [draft, set];
    }
    return [useDraft, { actions: { type: ([, set]) => set('text') }, laws: { activity: true } }];
  },

  always() {
    function useUpperCase(text) {
      const [upper, set] = useState(text.toUpperCase());
      useEffect(() => set(text.toUpperCase()), [text]);
      return upper;
    }
    return [useUpperCase, { inputs, always: (upper, text) => upper === text.toUpperCase() }];
  },

  atRest({ later }) {
    const save = later(async function save() {});
    function useSave() {
      const [isSaving, set] = useState(false);
      return {
        isSaving,
        save: () => (
          set(true),
          save().then(
            () => set(false),
            () => {},
          )
        ),
      };
    }
    const laws = { order: false };
    return [
      useSave,
      { actions: { save: ({ save }) => save() }, failures: true, laws, atRest: ({ isSaving }) => !isSaving },
    ];
  },
};
