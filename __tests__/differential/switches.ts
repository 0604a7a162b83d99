// Kinds of program on which Jooks and React can still differ. docs/fidelity.md gives each one's rate.
// The generator always makes them; while a switch is off, `avoid` rewrites the program to steer round it.

const hasAsyncAction = (program) => JSON.stringify(program).includes('"is":"action"');

function hasBoundaryInSuspense({ layers }) {
  const kinds = layers.map(({ is }) => is);
  return kinds.includes('suspense') && kinds.lastIndexOf('boundary') > kinds.indexOf('suspense');
}

export const SWITCHES = {
  /** An async action dispatched, or an optimistic value set, outside a transition. React warns of both. */
  bareActions: {
    example: {
      mayWait: true,
      hooks: [
        {
          is: 'updatingEffect',
          phase: 'useLayoutEffect',
          deps: [0],
          from: 6,
          equals: 3,
          ops: [{ is: 'add', target: 6 }],
          inCleanup: true,
        },
        { is: 'actionState', from: 4, gate: 3 },
      ],
      steps: [
        [{ is: 'later', gate: 2, ops: [{ is: 'set', target: 0, value: 0 }] }],
        [
          { is: 'props', value: 1 },
          { is: 'settle', gate: 3, rejects: false },
        ],
      ],
    },
    avoid: (program) => ({ ...program, actionsInTransitions: true }),
  },

  /** A promise rejects into an error boundary inside a Suspense, while an async action is open. */
  rejectionsDuringActions: {
    example: {
      mayWait: true,
      layers: [
        {
          is: 'suspense',
          hooks: [
            { is: 'state', initial: 1, lazy: false },
            {
              is: 'updatingEffect',
              phase: 'useEffect',
              deps: [],
              from: 1,
              equals: 3,
              ops: [{ is: 'transition', starter: 1, ops: [{ is: 'add', target: 2 }] }],
              inCleanup: true,
            },
          ],
        },
        { is: 'boundary' },
        { is: 'memoized', hooks: [{ is: 'state', initial: 3, lazy: true }] },
      ],
      hooks: [
        { is: 'suspend', from: 0, how: 'use' },
        { is: 'reducer', from: 5 },
        {
          is: 'updatingEffect',
          phase: 'useEffect',
          deps: [],
          from: 6,
          equals: 1,
          ops: [{ is: 'add', target: 2 }],
          inCleanup: false,
        },
      ],
      steps: [
        [{ is: 'action', starter: 0, ops: [{ is: 'set', target: 5, value: 3 }], gate: 1, after: [], again: false }],
        [{ is: 'props', value: 3 }],
        [{ is: 'settle', gate: 3, rejects: true }],
      ],
    },
    avoid: (program) =>
      hasAsyncAction(program) && hasBoundaryInSuspense(program)
        ? JSON.parse(JSON.stringify(program).replaceAll('"rejects":true', '"rejects":false'))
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
