/** @jest-environment jsdom */
import fc from 'fast-check';
import { shareOf } from '../support/share';
import { COMPARISONS } from './comparisons';
import { RARE_KINDS } from './rare-kinds';
import { SWITCHES, withSwitches } from './switches';

it.each([
  ['act', 2000],
  ['live', 1000],
  ['fake-timers', 500],
  ['real-timers', 150],
])(
  'generated programs give the same log on Jooks and on React: %s',
  async (driver, numRuns) => {
    const { programs, onReact, onJooks } = COMPARISONS[driver];
    const property = fc.asyncProperty(
      programs().map((program) => withSwitches(program, [])),
      async (program) => expect(await onJooks(program)).toEqual(await onReact(program)),
    );
    await fc.assert(property, { seed: 1, numRuns: shareOf(numRuns) });
  },
  120_000,
);

// When one of these fails, the difference has gone: remove its kind, and its row in docs/fidelity.md.
it.each([...Object.entries(SWITCHES).map(([name, { example }]) => [name, example]), ...Object.entries(RARE_KINDS)])(
  'the smallest example of %s still differs',
  async (_, { driver = 'act', ...example }) => {
    const { onReact, onJooks } = COMPARISONS[driver];
    const program = { layers: [], hooks: [], steps: [], ...example };
    const onJooksLog = await onJooks(program);
    expect(await onReact(program)).not.toEqual(onJooksLog);
  },
);

it.each([
  [
    'act',
    'an update made during a paused render outlives a bail-out',
    {
      mayWait: true,
      layers: [
        { is: 'siblings', from: 6, hooks: [], siblingHooks: [{ is: 'optimistic', from: 1 }] },
        {
          is: 'memoized',
          hooks: [
            {
              is: 'updatingEffect',
              phase: 'useEffect',
              deps: [6, 6],
              from: 0,
              equals: 2,
              ops: [{ is: 'action', starter: 6, ops: [], gate: 0, after: [], again: false }],
              inCleanup: false,
            },
          ],
        },
      ],
      hooks: [{ is: 'transition' }, { is: 'suspend', from: 0, how: 'throw' }],
      steps: [
        [
          {
            is: 'action',
            starter: 5,
            ops: [{ is: 'set', target: 4, value: 0 }],
            gate: 2,
            after: [{ is: 'set', target: 5, value: 1 }],
            again: false,
          },
          { is: 'settle', gate: 2, rejects: false },
        ],
      ],
    },
  ],
  [
    'act',
    'a boundary that commits its fallback twice is retried twice',
    {
      mayWait: true,
      layers: [{ is: 'suspense', hooks: [{ is: 'deferred', from: 5, initial: 0 }] }],
      hooks: [
        {
          is: 'updatingEffect',
          phase: 'useEffect',
          from: 4,
          equals: 3,
          ops: [{ is: 'action', starter: 4, ops: [{ is: 'add', target: 2 }], gate: 1, after: [], again: true }],
          inCleanup: false,
        },
        { is: 'suspend', from: 7, how: 'use' },
        { is: 'reducer', from: 3 },
      ],
      steps: [[{ is: 'props', value: 1 }]],
    },
  ],
  [
    'act',
    'an action that outlives its component may set an optimistic value',
    {
      mayWait: true,
      hooks: [{ is: 'optimistic', from: 0 }],
      steps: [[{ is: 'action', starter: 3, ops: [], gate: 0, after: [{ is: 'add', target: 3 }] }], [{ is: 'unmount' }]],
    },
  ],
  [
    'act',
    'so may one that begins after the unmount',
    {
      mayWait: true,
      hooks: [{ is: 'optimistic', from: 0 }],
      steps: [[{ is: 'unmount' }], [{ is: 'action', starter: 0, ops: [], gate: 0, after: [{ is: 'add', target: 1 }] }]],
    },
  ],
  [
    'live',
    'a promise that follows a task shares its transition lane',
    {
      mayWait: true,
      hooks: [
        { is: 'optimistic', from: 1 },
        {
          is: 'updatingEffect',
          phase: 'useLayoutEffect',
          from: 6,
          equals: 0,
          ops: [
            { is: 'later', gate: 2, ops: [{ is: 'set', target: 5, value: 0 }] },
            { is: 'set', target: 3, value: 0 },
          ],
          inCleanup: true,
        },
      ],
      steps: [[{ is: 'later', gate: 2, ops: [{ is: 'add', target: 7 }] }]],
    },
  ],
])('%s: %s', async (driver, _, example) => {
  const { onReact, onJooks } = COMPARISONS[driver];
  const program = { layers: [], ...example };
  expect(await onJooks(program)).toEqual(await onReact(program));
});
