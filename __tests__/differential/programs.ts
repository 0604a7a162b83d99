// Generates programs as plain data, so that fast-check can shrink them and print them.
import fc from 'fast-check';

const small = fc.nat(3);
const pick = fc.nat(7);
const tagged = (tag, fields = {}) => fc.record({ is: fc.constant(tag), ...fields }, { noNullPrototype: true });
const weighted = (rows) =>
  fc.oneof(...rows.filter(([weight]) => weight).map(([weight, arbitrary]) => ({ weight: Number(weight), arbitrary })));
const list = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength, size: 'max' });

export const FEATURES = ['transitions', 'suspense', 'strict', 'errors', 'activity'];

const EVENTS = fc.constantFrom('keydown', 'resize', 'custom');

/** With a `clock`, 'fake' or 'real', a program also has timers, promise chains, DOM events and steps outside `act`. */
function programWith({ transitions, suspense, strict, errors, activity }, clock) {
  const open = Number(!!clock);
  const mayWait = !!(transitions || suspense);
  // `target` picks among the setters of every component, so that a child can update its parent.
  const plainOp = weighted([
    [5, tagged('set', { target: pick, value: small })],
    [4, tagged('add', { target: pick })],
    [2, tagged('store', { store: fc.nat(1), value: small })],
  ]);
  const chain = tagged('chain', {
    ticks: fc.nat(6),
    ops: list(plainOp, 2, 1),
    again: fc.nat(6),
    after: list(plainOp, 1),
  });
  const event = tagged('event', { type: EVENTS });
  const op = weighted([
    [open * 3, chain],
    [
      open * 3,
      tagged('timer', { ms: fc.constantFrom(0, 0, 1, 30, 50, 120), ops: list(fc.oneof(plainOp, chain, event), 2, 1) }),
    ],
    [8, plainOp],
    [transitions * 3, tagged('transition', { starter: pick, ops: list(plainOp, 2) })],
    [
      transitions * 2,
      tagged('action', {
        starter: pick,
        ops: list(plainOp, 2),
        gate: small,
        after: list(plainOp, 1),
        again: fc.boolean(),
      }),
    ],
    [1, tagged('later', { gate: small, ops: list(plainOp, 2, 1) })],
  ]);

  // `from` and `deps` pick among the props and the values of the hooks above.
  const deps = fc.option(list(pick, 2), { nil: undefined, freq: 4 });
  const when = { from: pick, equals: small };
  const phase = fc.constantFrom('useEffect', 'useEffect', 'useLayoutEffect');
  const hook = weighted([
    [8, tagged('state', { initial: small, lazy: fc.boolean() })],
    [3, tagged('reducer', { from: pick })],
    [5, tagged('effect', { phase: fc.oneof(phase, fc.constant('useInsertionEffect')), deps, cleans: fc.boolean() })],
    [5, tagged('updatingEffect', { phase, deps, ...when, ops: list(op, 2, 1), inCleanup: fc.boolean() })],
    [2, tagged('derived', { from: pick })],
    [1, tagged('climb', { to: small })],
    [2, tagged('memo', { from: pick, deps })],
    [1, tagged('callback', { from: pick, deps })],
    [1, tagged('ref', { from: pick })],
    [1, tagged('id')],
    [1, tagged('handle', { from: pick, deps })],
    [1, tagged('event', { from: pick, deps })],
    [4, tagged('context', { context: fc.nat(1), use: fc.boolean() })],
    [3, tagged('store', { store: fc.nat(1), stable: fc.boolean(), modulo: fc.constantFrom(2, 4) })],
    [open * 5, tagged('listener', { type: EVENTS, from: pick, deps, ops: list(op, 2, 1) })],
    [transitions * 3, tagged('transition')],
    [transitions * 3, tagged('deferred', { from: pick, initial: fc.option(small, { nil: undefined, freq: 2 }) })],
    [transitions * 2, tagged('optimistic', { from: pick })],
    [transitions * 2, tagged('actionState', { from: pick, gate: fc.option(small, { nil: undefined, freq: 2 }) })],
    [suspense * 4, tagged('suspend', { from: pick, how: fc.constantFrom('use', 'throw') })],
    [errors * 2, tagged('fail', { ...when, where: fc.constantFrom('render', 'setup', 'cleanup'), phase })],
  ]);

  const hooks = list(hook, 4);
  const layer = weighted([
    [6, tagged('provider', { context: fc.nat(1), from: pick, hooks, memo: fc.boolean() })],
    [2, tagged('memoized', { hooks })],
    [1, tagged('keyed', { from: pick, hooks })],
    [1, tagged('conditional', { ...when, hooks })],
    [2, tagged('siblings', { from: pick, hooks, siblingHooks: hooks })],
    [2, tagged('class', { context: fc.nat(1), pure: fc.boolean() })],
    [suspense * 5, tagged('suspense', { hooks })],
    [errors * 3, tagged('boundary')],
    [strict * 1, tagged('strict')],
    [activity * 4, tagged('activity', { from: pick, hooks })],
  ]);

  const change = weighted([
    [8, op],
    [2, tagged('props', { value: small })],
    [open * 2, event],
    [open * 2 * !mayWait, tagged('fireEvent', { type: EVENTS })],
    [
      suspense || transitions ? 4 : 1,
      tagged('settle', { gate: small, rejects: errors ? fc.boolean() : fc.constant(false) }),
    ],
  ]);
  const step = weighted([
    [30, list(change, 3, 1)],
    [1, fc.constant([{ is: 'unmount' }])],
  ]);

  // How a step is taken, and how many checks the `waitFor` after it needs, if there is one.
  const manner = fc.record({
    inAct: fc.boolean(),
    checks: fc.nat(4),
    interval: clock === 'real' ? fc.constant(1) : fc.constantFrom(50, 50, 7),
  });

  return fc.record(
    {
      // React's synchronous `act` drops whatever is waiting on a promise when it ends.
      syncAct: transitions || suspense ? fc.constant(false) : fc.boolean(),
      mayWait: fc.constant(mayWait),
      strict: strict ? fc.boolean() : fc.constant(false),
      layers: list(layer, 3),
      hooks: list(hook, 7, 1),
      steps: list(step, 7, 1),
      ...(clock && { clock: fc.constant(clock), manners: list(manner, 8, 8) }),
    },
    { noNullPrototype: true },
  );
}

/** Programs with every mix of the given features, the plain ones most often. */
export function programs(features = FEATURES, clock = undefined) {
  const mixes = Array.from({ length: 2 ** features.length }, (_, bits) =>
    Object.fromEntries(
      FEATURES.map((name) => [name, features.includes(name) ? (bits >> features.indexOf(name)) & 1 : 0]),
    ),
  );
  const isPlain = (mix) => !mix.transitions && !mix.suspense && !mix.strict && !mix.activity;
  return weighted(mixes.map((mix) => [isPlain(mix) ? 6 : 1, programWith(mix, clock)]));
}
