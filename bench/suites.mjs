// Writes test suites, and times them in a real runner.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ratios, summarise } from './statistics.mjs';

/** The least that gives react-test-renderer the shape of Testing Library. */
export const TEST_RENDERER = `
  const { act, createElement } = require('react');
  const { create } = require('react-test-renderer');
  globalThis.IS_REACT_ACT_ENVIRONMENT = globalThis.IS_REACT_NATIVE_TEST_ENVIRONMENT = true;
  let renderer;
  afterEach(() => act(() => renderer.unmount()));
  function renderHook(hook, { wrapper = (props) => props.children, initialProps = undefined } = {}) {
    const result = {};
    const Test = ({ props }) => void (result.current = hook(props));
    const element = (props) => createElement(wrapper, null, createElement(Test, { props }));
    act(() => void (renderer = create(element(initialProps))));
    return { result, rerender: (props) => act(() => renderer.update(element(props))) };
  }
  async function waitFor(check, tries = 1000) {
    await act(() => new Promise((resolve) => setTimeout(resolve)));
    try { check(); } catch (error) { if (!tries) throw error; await waitFor(check, tries - 1); }
  }`;

const COMMANDS = {
  Jest: ['jest/bin/jest.js', '--runInBand', '--config', 'jest.config.json'],
  Vitest: ['vitest/vitest.mjs', 'run', '--no-file-parallelism'],
};

/** Returns the folder. */
export function writeSuite(project, name, files) {
  const folder = path.join(project, name.replace(/\W+/g, '-'));
  const peak = "process.on('exit', () => console.log('%s', `peak ${process.resourceUsage().maxRSS}`));";
  mkdirSync(folder);
  for (const [file, text] of Object.entries({ ...files, 'peak.cjs': peak }))
    writeFileSync(path.join(folder, file), text);
  return folder;
}

export function runSuite(folder, runner, tests) {
  const [script, ...flags] = COMMANDS[runner];
  const args = ['-r', './peak.cjs', `../node_modules/${script}`, ...flags];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  });
  const seconds = (performance.now() - start) / 1000;
  const output = stdout + stderr;
  if (status !== 0 || !output.includes(`${tests} passed`))
    throw new Error(`${folder} failed:\n${output.slice(0, 3000)}`);
  return { seconds, megabytes: Number([...stdout.matchAll(/^peak (\d+)/gm)].at(-1)[1]) / 1024, output };
}

/** Two cells: the figure, and its ratio to the floor's in the same round. */
export function againstFloor(samples, name, unit, digits) {
  const [own, floor] = [name, 'floor'].map((each) => samples[each].map((sample) => sample[unit]));
  return [summarise(own, digits), summarise(ratios(own, floor))];
}
