// The files that a scan runs. Each holds many hooks, because starting a test file takes longer than exploring one.
import path from 'node:path';
import { flat, literal } from '../guess/code';
import {
  elementConstant,
  environmentLines,
  importLine,
  mockingObject,
  resetStore,
  specifier,
  type Dialect,
} from '../write/dialect';
import { guess } from '../guess/guesses';
import type { Hook } from '../guess/hooks';

/** The command watches the time itself, since a loop that never yields is beyond the runner. */
const NO_TIME_OUT = 2 ** 31 - 1;
const TRIAL = literal(path.join(__dirname, 'scan-trial.js'));

function head(dialect: Dialect, runnersNames: string[]): string[] {
  const isVitest = dialect.runner === 'vitest';
  const same = (names: string[]): Array<[string, string]> => names.map((name) => [name, name]);
  return [
    ...environmentLines(dialect),
    '// @ts-nocheck',
    '// Made by `jooks scan`, which removes it again.',
    ...(dialect.runnerModule ? importLine(dialect, same(runnersNames), literal(dialect.runnerModule)) : []),
    ...importLine(dialect, same(['explore', 'later', 'spy']), '"jooks/explore"'),
    ...importLine(dialect, same(['answerRequests', 'happen', 'resetBrowser', 'someEvent']), '"jooks/scan"'),
    ...(dialect.isCommonJs ? [] : ['import { createRequire } from "node:module";']),
    isVitest
      ? `const $trial = createRequire(${TRIAL})(${TRIAL});`
      : `const $trial = (typeof require === "function" ? require : createRequire(${TRIAL}))(${TRIAL});`,
  ];
}

/** Tells whether the runner can play a trial, and in what surroundings. */
export function probeFile(dialect: Dialect, log: string): string {
  return [...head(dialect, ['it']), `it("probes", () => void [explore, happen, $trial.probe(${literal(log)})]);`].join(
    '\n',
  );
}

function trialOf(dialect: Dialect, from: string, id: number, hook: Hook): string {
  const load = (file: string): string => {
    const module = specifier(dialect, from, file);
    return dialect.runner === 'vitest'
      ? `await import(${module})`
      : `(typeof require === "function" ? require(${module}) : await import(${module}))`;
  };
  const { calls, wanted, answers, actions, attach, elements } = guess(hook, { callee: '$hook', isTyped: false });
  const declare = (constants: Array<[string, Parameters<typeof flat>[0]]>): string =>
    constants.map(([name, value]) => `const ${name} = ${flat(value)};`).join('\n');
  const stores = hook.stores.map(({ file, exported }) => `(${load(file)})[${literal(exported)}]`);
  const wrapper =
    dialect.wrapper && `const wrapper = ${load(dialect.wrapper)};\nreturn { wrapper: wrapper.default ?? wrapper };`;
  return `(($hook, $stores) => ({
  id: ${id},
  wanted: ${wanted},
  async load() {
    $hook = (${load(hook.file)})[${literal(hook.exported)}];
    $stores = [${stores.join(', ')}];
    ${wrapper ?? 'return {};'}
  },
  guess() {
    ${declare(elements.map(elementConstant).map(([name, value]) => [name, `typeof document === "undefined" ? undefined : ${flat(value)}`]))}
    return {
      calls: [${calls.map(({ constants, use, inputs }) => `(() => {\n${declare(constants)}\nreturn { use: ${flat(use)}, inputs: ${flat(inputs ?? 'undefined')} };\n})()`).join(',\n')}],
      answers: [${answers.map(flat).join(',\n')}],
      actions: Object.fromEntries([${actions.map(([name, ways]) => `[${literal(name)}, [${ways.map(flat).join(', ')}]]`).join(',\n')}]),
      attach: ${flat(attach ?? 'undefined')},
      resetStores() { for (const store of $stores) ${resetStore('store')} },
    };
  },
}))()`;
}

export function trialFile(dialect: Dialect, file: string, log: string, hooks: Array<[id: number, Hook]>): string {
  const mocking = mockingObject(dialect);
  const tools = `{ explore, answerRequests, happen, resetBrowser, resetModules: () => ${mocking}.resetModules() }`;
  const trials = hooks.map(([id, hook]) => trialOf(dialect, file, id, hook));
  return [
    ...head(dialect, dialect.isCommonJs ? ['it'] : ['it', mocking]),
    `it("scans", () => $trial.playTrials(${literal(log)}, ${tools}, [\n${trials.join(',\n')}\n]), ${NO_TIME_OUT});`,
  ].join('\n');
}
