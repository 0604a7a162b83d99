// From a hook's source to its plan, and from that to its verdict, with no child process.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { findHooks } from '../../src/harness/guess/hooks';
import { Modules } from '../../src/harness/reading/modules';
import { Planner } from '../../src/harness/guess/plan';
import { classicTypeScript } from '../../src/project/classic-typescript';
import { Configs } from '../../src/project/configs';
import { judge as judgeHook } from '../../src/scan/judge';
import { judgementOf } from '../../src/scan/judge/judgement';
import { asJson } from '../../src/scan/report/row';
import { playTrial } from '../../src/trial/trial';

const REACT = `import { createContext, createElement, forwardRef, memo, useCallback, useContext, useEffect, useMemo, useRef, useState } from 'react';`;

export const tools = { load: require, mocking: jest, Function };

export const QUERY_WRAPPER = `import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
  export default function Wrapper({ children }: { children: never }) {
    const [client] = useState(() => new QueryClient({ defaultOptions: { queries: { retry: false } } }));
    return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
  }`;

export const SWR_WRAPPER = `import { SWRConfig } from 'swr';
  export default ({ children }: any) => <SWRConfig value={useState({ provider: () => new Map() })[0]}>{children}</SWRConfig>;`;

export const ROUTER_WRAPPER = `import { MemoryRouter, Route, Routes } from 'react-router';
  export default ({ children }: any) => (
    <MemoryRouter initialEntries={['/items/a']}><Routes><Route path="/items/:id" element={children} /></Routes></MemoryRouter>
  );`;

/** A folder from which our own packages can be imported. It is removed after the file's tests. */
export function createFolder(files) {
  const work = path.resolve(__dirname, '../../.work');
  fs.mkdirSync(work, { recursive: true });
  const folder = fs.mkdtempSync(path.join(work, 'scan-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

function rethrow(file, name, error) {
  throw error;
}

/** Each source is a file, named by its key, that has React's hooks imported. */
export function createProject(sources, otherFiles = {}) {
  const compilerOptions = { strict: true, jsx: 'react-jsx', target: 'es2022', module: 'preserve', types: [] };
  const folder = createFolder({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${name}.tsx`, `${REACT} ${text}`])),
    ...otherFiles,
  });
  const fileOf = (name) => path.join(folder, `${name}.tsx`);
  const files = Object.keys(sources).map(fileOf);
  const configs = new Configs(classicTypeScript(ts));
  const compiler = configs.open(files, configs.of(files[0]), folder);
  const modules = new Modules(compiler);
  const hooksOf = (name) => findHooks(compiler, modules, [fileOf(name)], rethrow);
  const planOf = (name, wrapper) =>
    JSON.parse(JSON.stringify(new Planner(compiler, modules, wrapper && fileOf(wrapper)).plan(hooksOf(name)[0])));
  /** Gives the judgement, and over it what `--json` prints. */
  async function judge(name, wrapper, task) {
    const place = { runner: 'jest', tools, isolation: { load: (load) => load() }, onActivity() {} };
    const judgement = judgementOf(await playTrial({ plan: planOf(name, wrapper), ...task }, judgeHook, place));
    return { ...judgement, ...asJson({ judgement }) };
  }
  return { fileOf, hooksOf, planOf, judge };
}

export const summaryOf = ({ verdict, laws }) => `${verdict} ${laws.toSorted()}`.trim();

/** Each case is [source, summary, wrapper, what its report must say]. */
export function declareCases(tables, others, otherFiles) {
  const sources = Object.values(tables).flatMap((cases) =>
    Object.entries(cases).map(([name, [source]]) => [name, source]),
  );
  const project = createProject({ ...Object.fromEntries(sources), ...others }, otherFiles);
  describe.each(Object.entries(tables))('%s', (_, cases) => {
    it.each(Object.entries(cases))(
      '%s',
      async (name, [, summary, wrapper, said = /(?:)/]) => {
        const judged = await project.judge(name, wrapper);
        const found = `${judged.severity ?? judged.verdict} ${judged.laws.toSorted()}`.trim();
        expect([found, judged.reason]).toEqual([summary, expect.stringMatching(said)]);
      },
      60_000,
    );
  });
  return project;
}
