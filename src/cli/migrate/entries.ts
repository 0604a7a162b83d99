// Which of our entry points replaces which module. A test holds these lists to what the entries export.
import { readFileSync } from 'node:fs';
import path from 'node:path';

const words = (text: string): string[] => text.trim().split(/\s+/);

const TESTING_LIBRARY = words(`
  act cleanup cleanupAsync configure getConfig renderHook renderHookAsync waitFor
  BaseRenderHookOptions BaseRenderOptions ClientRenderHookOptions Config ConfigFn HydrateHookOptions
  RenderHookAsyncResult RenderHookOptions RenderHookResult RenderOptions WaitForOptions waitForOptions`);

const ASYNC = words(`
  act cleanup configure getConfig renderHook waitFor Config RenderHookOptions RenderHookResult WaitForOptions`);

const REACT_HOOKS = words(`
  act addCleanup cleanup removeCleanup renderHook suppressErrorOutput
  Act AsyncUtils CleanupCallback RenderHookOptions RenderHookResult RenderResult ServerRenderHookResult WaitFor
  WaitForNextUpdate WaitForNextUpdateOptions WaitForOptions WaitForValueToChange WaitForValueToChangeOptions
  WaitOptions WrapperComponent`);

const PROXY = words(`
  act AlreadyExecutedError AlreadySuspendedError CheckWrapperError cleanUp createTestProxy SUSPENDED UpdateWaiter
  CreateTestProxyOptions Subscribable Suspended TestHook TestProxyControl UpdateEvent WrapperComponent`);

export const EXPORTS: Record<string, string[]> = {
  'jooks/testing-library': TESTING_LIBRARY,
  'jooks/testing-library/async': ASYNC,
  'jooks/react-hooks': REACT_HOOKS,
  'jooks/proxy': PROXY,
};

interface Replaced {
  entry: string;
  subpaths: RegExp;
  /** The major version from which its `renderHook` is async. */
  asyncSince?: number;
}

export const PACKAGES: Record<string, Replaced> = {
  '@testing-library/react': { entry: 'jooks/testing-library', subpaths: /^(\/pure)?$/ },
  '@testing-library/react-native': { entry: 'jooks/testing-library', subpaths: /^(\/pure)?$/, asyncSince: 14 },
  'vitest-browser-react': { entry: 'jooks/testing-library', subpaths: /^(\/pure)?$/, asyncSince: 2 },
  '@testing-library/react-hooks': { entry: 'jooks/react-hooks', subpaths: /^(\/(dom|native|server))?(\/pure)?$/ },
  'test-react-hooks': { entry: 'jooks/proxy', subpaths: /^$/ },
};

export function packageOf(module: string): string | undefined {
  return Object.keys(PACKAGES).find((name) => `${module}/`.startsWith(`${name}/`));
}

interface MigratedManifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

function readManifest(...folder: string[]): MigratedManifest {
  try {
    return JSON.parse(readFileSync(path.join(...folder, 'package.json'), 'utf8').trim()) as MigratedManifest;
  } catch {
    return {};
  }
}

/** The major version that is installed above `folder`, or else declared there. */
function majorVersion(name: string, folder: string): number | undefined {
  const { dependencies, devDependencies } = readManifest(folder);
  const version = readManifest(folder, 'node_modules', name).version ?? devDependencies?.[name] ?? dependencies?.[name];
  const major = /^\W*(\d+)/.exec(version ?? '')?.[1];
  if (major) return Number(major);
  return path.dirname(folder) === folder ? undefined : majorVersion(name, path.dirname(folder));
}

/** Where the version is unknown, the way that the file calls `renderHook` decides. */
export function entryFor(name: string, file: string, awaitsRenderHook: boolean): string {
  const { entry, asyncSince } = PACKAGES[name]!;
  if (!asyncSince) return entry;
  const major = majorVersion(name, path.dirname(file));
  return (major === undefined ? awaitsRenderHook : major >= asyncSince) ? `${entry}/async` : entry;
}
