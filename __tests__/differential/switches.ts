// Kinds of program on which Jooks and React can still differ. docs/fidelity.md gives each one's rate.
// The generator always makes them; while a switch is off, `avoid` rewrites the program to steer round it.

const mapHooks = (program, change) => ({
  ...program,
  hooks: change(program.hooks),
  layers: program.layers.map((layer) => ({
    ...layer,
    ...(layer.hooks && { hooks: change(layer.hooks) }),
    ...(layer.siblingHooks && { siblingHooks: change(layer.siblingHooks) }),
  })),
});

const withoutPromise = (op) => (op.is === 'later' ? op.ops : op.is === 'action' ? { ...op, is: 'transition' } : op);
const effectThat = (deps, op) => ({ is: 'updatingEffect', phase: 'useEffect', deps, from: 0, equals: 0, ops: [op] });

export const SWITCHES = {
  /** An async action dispatched, or an optimistic value set, outside a transition. React warns of both. */
  bareActions: {
    example: {
      hooks: [
        { is: 'deferred', from: 0 },
        { is: 'actionState', from: 0, gate: 0 },
      ],
      steps: [
        [
          { is: 'add', target: 0 },
          { is: 'props', value: 1 },
        ],
        [
          { is: 'add', target: 0 },
          { is: 'transition', starter: 0, ops: [{ is: 'add', target: 0 }] },
        ],
      ],
    },
    avoid: (program) => ({ ...program, actionsInTransitions: true }),
  },

  /** Effects that set state after a promise, again and again, in a program that has actions. */
  promisesAmongActions: {
    example: {
      layers: [
        { is: 'activity', from: 0, hooks: [{ is: 'actionState', from: 0 }, effectThat([4], { is: 'add', target: 1 })] },
      ],
      hooks: [{ is: 'state', initial: 1 }, effectThat([], { is: 'later', gate: 0, ops: [{ is: 'add', target: 1 }] })],
    },
    avoid: (program) =>
      /"is":"(actionState|optimistic)"/.test(JSON.stringify(program))
        ? mapHooks(program, (hooks) =>
            hooks.map((hook) => (hook.ops ? { ...hook, ops: hook.ops.flatMap(withoutPromise) } : hook)),
          )
        : program,
  },

  /** A `setState` callback of a class that skips its render inside a hidden Activity. React loses it. */
  hiddenCallbacks: {
    example: {
      layers: [
        { is: 'activity', from: 0, hooks: [{ is: 'state', initial: 0 }] },
        { is: 'class', context: 0, pure: true },
      ],
      steps: [[{ is: 'set', target: 0, value: 1 }], [{ is: 'set', target: 1, value: 0 }], [{ is: 'add', target: 0 }]],
    },
    avoid: (program) => ({
      ...program,
      layers: program.layers.map((layer, index) =>
        layer.pure && program.layers.slice(0, index).some(({ is }) => is === 'activity')
          ? { ...layer, pure: false }
          : layer,
      ),
    }),
  },
};

export function withSwitches(program, on) {
  const unknown = on.find((name) => !(name in SWITCHES));
  if (unknown) throw new Error(`There is no switch "${unknown}". Choose from: ${Object.keys(SWITCHES).join(', ')}.`);
  return Object.entries(SWITCHES).reduce(
    (result, [name, { avoid }]) => (on.includes(name) ? result : avoid(result)),
    program,
  );
}
