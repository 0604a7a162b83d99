// From a hook's source to its plan, and from that to its verdict, with no child process.
import fs from 'node:fs';
import path from 'node:path';
import * as explorer from 'jooks/explore';
import * as world from 'jooks/scan';
import ts from 'typescript';
import { findHooks } from '../../src/harness/guess/hooks';
import { Modules } from '../../src/harness/guess/modules';
import { Planner } from '../../src/harness/guess/plan';
import { classicTypeScript } from '../../src/project/classic-typescript';
import { Configs } from '../../src/project/configs';
import { playTrial } from '../../src/scan/trial/play';

const REACT = `import { createContext, createElement, forwardRef, memo, useCallback, useContext, useEffect, useMemo, useRef, useState } from 'react';`;

export const tools = { helpers: { ...explorer, ...world }, load: require, mocking: jest, Function };

export const QUERY_WRAPPER = `import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
  export default function Wrapper({ children }: { children: never }) {
    const [client] = useState(() => new QueryClient({ defaultOptions: { queries: { retry: false } } }));
    return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
  }`;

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
  const hooksOf = (name) => findHooks(compiler, modules, [fileOf(name)]);
  const planOf = (name, wrapper) =>
    JSON.parse(JSON.stringify(new Planner(compiler, modules, wrapper && fileOf(wrapper)).plan(hooksOf(name)[0])));
  const judge = (name, wrapper) => playTrial(planOf(name, wrapper), 'jest', tools, () => {});
  return { fileOf, hooksOf, planOf, judge };
}

export const summaryOf = ({ verdict, laws }) => `${verdict} ${laws.toSorted()}`.trim();
