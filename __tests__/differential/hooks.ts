// Turns a generated list of hooks into real calls. Each adds one number to the component's values.
import * as React from 'react';

const resolve = (action, value) => (typeof action === 'function' ? action(value) : action);

const HOOKS = {
  state({ initial, lazy }, { name, world, offer }) {
    const [value, set] = React.useState(lazy ? () => (world.log(`init ${name}`), initial) : initial);
    offer(world.setters, set);
    return value;
  },
  reducer({ from }, { name, world, offer, at }) {
    const step = at(from) % 2;
    const [value, dispatch] = React.useReducer((state, action) => {
      world.log(`reduce ${name}`);
      return (resolve(action, state) + step) % 4;
    }, 0);
    offer(world.setters, dispatch);
    return value;
  },
  effect({ phase, deps, cleans }, { name, world, depsOf, values }) {
    const seen = values.join();
    React[phase](() => {
      world.log(`setup ${phase} ${name} ${seen}`);
      if (cleans) return () => world.log(`cleanup ${phase} ${name} ${seen}`);
    }, depsOf(deps));
  },
  updatingEffect({ phase, deps, from, equals, ops, inCleanup }, { name, world, depsOf, at }) {
    const applies = at(from) !== equals;
    const update = () => {
      world.log(`update ${phase} ${name} ${applies}`);
      if (applies) world.applyFromEffect(ops);
    };
    React[phase](inCleanup ? () => update : update, depsOf(deps));
  },
  listener({ type, from, deps, ops }, { name, world, at, depsOf }) {
    const value = at(from);
    React.useEffect(() => {
      const listener = () => (world.log(`heard ${type} ${name} ${value}`), world.applyFromEffect(ops));
      window.addEventListener(type, listener);
      return () => window.removeEventListener(type, listener);
    }, depsOf(deps));
  },
  derived({ from }, { at }) {
    const [previous, setPrevious] = React.useState(0);
    const [changes, setChanges] = React.useState(0);
    if (previous !== at(from)) {
      setPrevious(at(from));
      setChanges((count) => (count + 1) % 4);
    }
    return changes;
  },
  climb({ to }, { world, offer }) {
    const [value, set] = React.useState(0);
    offer(world.setters, set);
    if (value < to) set(value + 1);
    return value;
  },
  memo({ from, deps }, { name, world, at, depsOf }) {
    return React.useMemo(() => (world.log(`compute ${name}`), at(from)), depsOf(deps));
  },
  callback({ from, deps }, { name, world, at, depsOf }) {
    const value = at(from);
    const callback = React.useCallback(() => value, depsOf(deps));
    React.useEffect(() => world.log(`new callback ${name}`), [callback]);
    return callback();
  },
  ref({ from }, { name, world, at }) {
    const value = at(from);
    const ref = React.useRef(value);
    React.useEffect(() => {
      world.log(`ref ${name} ${ref.current}`);
      ref.current = value;
    });
  },
  id(_, { name, world }) {
    const id = React.useId();
    React.useDebugValue(id);
    React.useEffect(() => world.log(`new id ${name}`), [id]);
  },
  handle({ from, deps }, { name, world, at, depsOf }) {
    const value = at(from);
    const ref = React.useCallback((handle) => world.log(`handle ${name} ${handle}`), []);
    React.useImperativeHandle(ref, () => value, depsOf(deps));
  },
  event({ from, deps }, { name, world, at, depsOf }) {
    const value = at(from);
    const read = React.useEffectEvent(() => value);
    React.useLayoutEffect(() => () => world.log(`event ${name} ${read()}`), depsOf(deps));
  },
  context({ context, use }, { world }) {
    return (use ? React.use : React.useContext)(world.contexts[context]);
  },
  store({ store, stable, modulo }, { world }) {
    const source = world.stores[store];
    const subscribe = stable ? source.subscribe : (listener) => source.subscribe(listener);
    return React.useSyncExternalStore(subscribe, () => source.value % modulo);
  },
  transition(_, { world, offer }) {
    const [isPending, start] = React.useTransition();
    offer(world.starters, start);
    return Number(isPending);
  },
  deferred({ from, initial }, { at }) {
    return React.useDeferredValue(at(from), initial);
  },
  optimistic({ from }, { world, offer, at }) {
    const [value, set] = React.useOptimistic(at(from));
    offer(world.setters, world.asAction(set));
    return value;
  },
  actionState({ from, gate }, { name, world, offer, at }) {
    const step = at(from);
    const [value, dispatch, isPending] = React.useActionState((state, action) => {
      world.log(`action ${name} ${state} ${step}`);
      const next = (resolve(action, state) + step) % 4;
      return gate === undefined ? next : world.gates[gate].promise.then(() => next);
    }, 0);
    offer(world.setters, gate === undefined ? dispatch : world.asAction(dispatch));
    return (value + 2 * isPending) % 4;
  },
  suspend({ from, how }, { world, at }) {
    if (at(from) === 0) return 0;
    const gate = world.gates[at(from)];
    if (how === 'use') return React.use(gate.promise);
    if (gate.state === 'resolved') return at(from);
    throw gate.state === 'pending' ? gate.done : gate.error;
  },
  fail({ from, equals, where, phase }, { name, at }) {
    const fails = at(from) === (equals || 1);
    const fail = (here) => {
      if (fails && where === here) throw new Error(`${where} ${name}`);
    };
    React[phase](() => {
      fail('setup');
      return () => fail('cleanup');
    }, [fails]);
    fail('render');
  },
};

/** Calls the hooks, logs each commit, and returns a function that picks among the values. */
export function useProgram(world, owner, hooks, prop = 0) {
  const values = [prop];
  const offers = [];
  const at = (index) => values[values.length - 1 - (index % values.length)];
  // To describe an error's stack React calls the component with no dispatcher. That must not count as a render.
  React.useDebugValue(owner);
  if (!world.noteRender(owner)) return { at, values };
  hooks.forEach((hook, index) => {
    const name = `${owner}.${index}`;
    const offer = (registry, value) => offers.push(() => registry.set(name, value));
    const value = HOOKS[hook.is](hook, { name, world, values, at, offer, depsOf: (deps) => deps?.map(at) });
    if (value !== undefined) values.push(value);
  });
  // Insertion effects fire on every commit, even while hidden.
  React.useInsertionEffect(() => {
    world.log(`commit ${owner} ${values.join()}`);
    world.committed[owner] = values.join();
    for (const offer of offers) offer();
  });
  return { at, values };
}
