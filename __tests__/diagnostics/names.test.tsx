import { QueryClient } from '@tanstack/react-query';
import init from 'jooks';
import { renderHook, waitFor } from 'jooks/testing-library';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { inspect } from 'node:util';
import { useState } from 'react';
import { hookCallAt } from '../../src/source/hook-call';
import { rejectionOf, throwing, thrownBy } from '../support/helpers';
import { Frame, useBranching, useEditor, useTodos } from './named-hooks';

const FILE = path.join('__tests__', 'diagnostics', 'named-hooks.tsx');

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void (jest.useRealTimers(), jest.restoreAllMocks()));

it('inspect gives the variable, the custom hook and the line of each slot', () => {
  const jooks = init(useEditor);
  jooks.run({ id: 1 });
  expect(jooks.inspect().map(({ name, hook, file, line }) => [name, hook, file, line])).toEqual([
    ['selectedId', 'useEditor', FILE, 12],
    ['cache', 'useEditor', FILE, 13],
    ['drafts', 'useEditor', FILE, 14],
    ['redraw', 'useEditor', FILE, 15],
    [undefined, 'useEditor', FILE, 16],
    [undefined, 'useEditor', FILE, 16],
    ['isOn', 'useToggle', FILE, 7],
    ['tick', 'useEditor', FILE, 18],
    ['save', 'useEditor', FILE, 24],
  ]);
  expect(inspect(jooks.inspect()[0])).toMatch(/name: 'selectedId',\s+hook: 'useEditor',\s+file: .*,\s+line: 12/);
  expect(jooks.inspect()[0]).toEqual({ kind: 'useState', value: undefined });
});

it('the timeline names each slot, and says once where it is', () => {
  const jooks = init(useEditor, { live: true });
  jooks.run({ id: 1 }).select('a');
  jooks.current.toggle();
  jooks.current.select('b');
  expect(jooks.timeline().split('\n').slice(2)).toEqual([
    'render 2 — selectedId (useState #0): undefined → "a"',
    'render 3 — isOn (useState #6): false → true',
    'render 4 — selectedId (useState #0): "a" → "b"',
    '',
    `selectedId (useState #0) is in useEditor at ${FILE}:12.`,
    `isOn (useState #6) is in useToggle at ${FILE}:7, called in useEditor at ${FILE}:17.`,
    `tick (useEffect #7) is in useEditor at ${FILE}:18, and depends on [id].`,
  ]);
});

it('verbose says where a slot is the first time', () => {
  const log = jest.spyOn(console, 'log').mockImplementation();
  const jooks = init(useEditor, true);
  for (const id of 'ab') jooks.run({ id: 1 }).select(id);
  jooks.run({ id: 1 });
  expect(log.mock.calls.join().split(`selectedId (useState #0) is in useEditor at ${FILE}:12.`)).toHaveLength(2);
});

it('a leak names its effect', async () => {
  const jooks = init(useEditor, { live: true, detectLeaks: true });
  jooks.run({ id: 1 });
  const { message } = await rejectionOf(jooks.unmount());
  expect(message).toMatch(/named-hooks.tsx:20:\d+ by tick \(useEffect #7\)/);
  expect(message).toContain(`tick (useEffect #7) is in useEditor at ${FILE}:18`);
});

it("a drop-in's time-out names them", async () => {
  renderHook(useEditor, { initialProps: { id: 1 } }).result.current.select('a');
  const { message } = await rejectionOf(waitFor(throwing(new Error('never'))));
  expect(message).toContain(`selectedId (useState #0) is in useEditor at ${FILE}:12.`);
});

it("an error names a slot of the wrapper's", () => {
  const { message } = thrownBy(init(() => {}, { wrapper: Frame }).run);
  expect(message).toContain(`width (useState #0) is in Frame at ${FILE}:28.`);
});

it('a change of order names the calls on both sides', () => {
  const jooks = init(useBranching);
  jooks.run(false);
  const { message } = thrownBy(() => jooks.run(true));
  expect(message).toMatch(/#0 +first \(useState\) +useState\n +#1 +total \(useMemo\) +extra \(useRef\) {2}←/);
  expect(message).toContain(`extra (useRef #1) is in useBranching at ${FILE}:40.`);
});

it('a warning names its slot', () => {
  const error = jest.spyOn(console, 'error').mockImplementation();
  init(useEditor, { live: true })
    .run({ id: 1 })
    .select('a', () => {});
  expect(error.mock.calls[0][0]).toMatch(/setter of selectedId \(useState #0\)[^]*named-hooks.tsx:12/);
});

it("a library's slot gets the line that calls the library", async () => {
  const jooks = init(useTodos, { live: true });
  await jooks.mount({ args: [new QueryClient()] });
  expect(jooks.timeline()).toMatch(
    /todos \(useSyncExternalStore #\d+\) comes from useQuery in useTodos at .*hooks.tsx:34\./,
  );
});

it('the number stays where there is no source', () => {
  const jooks = init(
    new Function('useState', 'return () => { const [a, setA] = useState(0); return setA; }')(useState),
  );
  jooks.run()(1);
  expect(jooks.timeline()).toBe('render 1 — first\nrender 2 — useState #0: 0 → 1');
  expect(jooks.inspect()[0].line).toBeUndefined();
});

it('no stack becomes text, and no file is read, until something is printed', async () => {
  const prepare = (Error.prepareStackTrace = jest.fn());
  const read = jest.spyOn(fs, 'readFileSync');
  const jooks = init(useBranching, { live: true });
  await jooks.mount({ args: [true] });
  const slots = jooks.inspect();
  delete Error.prepareStackTrace;
  expect([prepare.mock.calls.length, read.mock.calls.length]).toEqual([0, 0]);
  expect(slots[0].name).toBe('first');
  expect(read).toHaveBeenCalled();
});

describe('a source file', () => {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'jooks-names-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  function callIn(text, line, column) {
    const file = path.join(folder, 'hook.js');
    fs.writeFileSync(file, text);
    return hookCallAt({ file, line, column });
  }

  it.each([
    ['a byte-order mark', '\ufeffconst useA = () => { const [a] = useState(0) }', 1, 34],
    ['CRLF', 'function useA() {\r\n  // é😀\r\n  const [a] = useState(0);\r\n}', 3, 15],
    ['Flow', '/* @flow */ export default function useA(n: ?number) {\n  const [a] = useState<?number>(n);\n}', 2, 15],
    ["a compiler's output", 'exports.useA = function () {\n  var a = (0, _react.useState)(0);\n}', 2, 31],
  ])('may have %s', (_, ...call) => {
    expect(callIn(...call)).toMatchObject({ variable: 'a', owner: 'useA', callee: 'useState' });
  });

  it.each([
    ['does not parse', 'const [a] = useState(', 1, 13],
    ['has no hook at that place', 'const [a] = useState(0);', 1, 3],
    ['has another call there', 'const a = compute(0);', 1, 11],
  ])('gives no name if it %s', (_, ...call) => expect(callIn(...call)).toBeUndefined());
});
