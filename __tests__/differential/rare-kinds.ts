// Kinds of program that differ too seldom to need a switch, each with its smallest example.
// docs/fidelity.md describes them.
export const RARE_KINDS = {
  actionsOnEveryRender: {
    mayWait: true,
    layers: [
      {
        is: 'keyed',
        from: 4,
        hooks: [
          { is: 'derived', from: 2 },
          {
            is: 'updatingEffect',
            phase: 'useEffect',
            from: 5,
            equals: 1,
            ops: [{ is: 'action', starter: 0, ops: [], gate: 0, after: [], again: true }],
            inCleanup: false,
          },
          { is: 'context', context: 0, use: false },
          { is: 'transition' },
        ],
      },
      {
        is: 'conditional',
        from: 2,
        equals: 2,
        hooks: [
          {
            is: 'updatingEffect',
            phase: 'useLayoutEffect',
            from: 4,
            equals: 2,
            ops: [{ is: 'add', target: 4 }],
            inCleanup: true,
          },
        ],
      },
    ],
    hooks: [{ is: 'state', initial: 0, lazy: true }],
  },
  forgottenActions: {
    mayWait: true,
    hooks: [
      { is: 'actionState', from: 1, gate: 1 },
      { is: 'derived', from: 0 },
      { is: 'suspend', from: 4, how: 'throw' },
      { is: 'actionState', from: 0 },
      { is: 'optimistic', from: 1 },
    ],
    steps: [[{ is: 'transition', starter: 2, ops: [{ is: 'add', target: 3 }] }], [{ is: 'set', target: 0, value: 0 }]],
  },
  actionsInActivity: {
    mayWait: true,
    layers: [
      { is: 'activity', from: 0, hooks: [{ is: 'store', store: 1, stable: true, modulo: 2 }] },
      { is: 'provider', context: 0, from: 0, hooks: [{ is: 'state', initial: 0, lazy: true }], memo: false },
    ],
    hooks: [
      {
        is: 'updatingEffect',
        phase: 'useLayoutEffect',
        deps: [4, 0],
        from: 5,
        equals: 2,
        ops: [
          { is: 'store', store: 1, value: 3 },
          { is: 'set', target: 6, value: 3 },
        ],
        inCleanup: false,
      },
      { is: 'state', initial: 0, lazy: false },
    ],
    steps: [
      [{ is: 'action', starter: 2, ops: [{ is: 'set', target: 0, value: 0 }], gate: 3, after: [], again: true }],
      [
        {
          is: 'action',
          starter: 2,
          ops: [
            { is: 'store', store: 1, value: 2 },
            { is: 'set', target: 5, value: 3 },
          ],
          gate: 2,
          after: [],
          again: false,
        },
      ],
    ],
  },
  updatesFromRemoved: {
    mayWait: true,
    layers: [
      { is: 'keyed', from: 6, hooks: [{ is: 'optimistic', from: 1 }] },
      { is: 'siblings', from: 6, hooks: [{ is: 'reducer', from: 5 }], siblingHooks: [{ is: 'optimistic', from: 6 }] },
      {
        is: 'memoized',
        hooks: [
          { is: 'actionState', from: 1 },
          {
            is: 'updatingEffect',
            phase: 'useEffect',
            deps: [7],
            from: 3,
            equals: 1,
            ops: [{ is: 'set', target: 2, value: 3 }],
            inCleanup: true,
          },
        ],
      },
    ],
    hooks: [
      {
        is: 'updatingEffect',
        phase: 'useLayoutEffect',
        from: 3,
        equals: 2,
        ops: [{ is: 'set', target: 3, value: 3 }],
        inCleanup: true,
      },
      { is: 'optimistic', from: 0 },
    ],
    steps: [
      [
        { is: 'settle', gate: 1, rejects: false },
        { is: 'add', target: 6 },
        { is: 'later', gate: 1, ops: [{ is: 'set', target: 2, value: 0 }] },
      ],
    ],
  },
  suspendedFallbacks: {
    driver: 'live',
    mayWait: true,
    layers: [
      {
        is: 'suspense',
        hooks: [
          { is: 'deferred', from: 3, initial: 1 },
          { is: 'suspend', from: 4, how: 'use' },
        ],
      },
      { is: 'boundary' },
    ],
    hooks: [{ is: 'suspend', from: 7, how: 'throw' }],
    steps: [
      [{ is: 'props', value: 2 }],
      [{ is: 'action', starter: 6, ops: [{ is: 'set', target: 0, value: 0 }], gate: 1, after: [], again: false }],
    ],
  },
  storesWhileSuspended: {
    driver: 'fake-timers',
    mayWait: true,
    layers: [
      { is: 'siblings', from: 6, hooks: [{ is: 'store', store: 1, stable: true, modulo: 4 }], siblingHooks: [] },
    ],
    hooks: [
      { is: 'reducer', from: 2 },
      { is: 'suspend', from: 0, how: 'use' },
    ],
    steps: [
      [
        {
          is: 'chain',
          ticks: 0,
          ops: [{ is: 'store', store: 1, value: 3 }],
          again: 1,
          after: [{ is: 'set', target: 7, value: 1 }],
        },
        { is: 'add', target: 2 },
      ],
    ],
    clock: 'fake',
    manners: [
      { inAct: false, checks: 3, interval: 50 },
      { inAct: true, checks: 3, interval: 50 },
    ],
  },
};
