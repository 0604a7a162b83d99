import type { Import } from '../plan/plan';

/** What only a file that the runner has loaded can give. */
export interface Tools {
  /** Loads one of the modules that the plans name. */
  load(module: string): unknown;
  /** `jest` or `vi`. */
  mocking: {
    resetModules(): unknown;
    doMock(module: string, factory: unknown): unknown;
    doUnmock?(module: string): unknown;
  };
  /** That of the test's own realm, whose globals the guesses must see. */
  Function: FunctionConstructor;
}

export async function loadImport(tools: Tools, { module, exported, name }: Import): Promise<unknown> {
  const loaded = (await tools.load(module)) as Record<string, unknown>;
  // In CommonJS the wrapper may be the module itself.
  return name === 'wrapper' && typeof loaded === 'function' ? loaded : loaded[exported];
}

/** Runs code as the body of an async function that can see `scope`. */
export function evaluate(tools: Tools, body: string, scope: Record<string, unknown>): Promise<unknown> {
  const run = new tools.Function(...Object.keys(scope), `"use strict"; return (async () => ${body})();`);
  return run(...Object.values(scope)) as Promise<unknown>;
}
