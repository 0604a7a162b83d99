// Under Vitest many hooks share a file. Each must still meet what its own test would: the modules and the globals as the
// set-up files left them.
import type { Tools } from '../harness/rig/tools';
import { markGlobals, markPage, putField, type Change } from './globals';

interface ModuleCaches {
  /** From Vitest 4 on, and before. */
  evaluatedModules?: { idToModuleMap: Map<string, object> };
  moduleCache?: Map<string, object>;
}

function loadedModules(): object[] {
  const worker = Reflect.get(globalThis, '__vitest_worker__') as ModuleCaches | undefined;
  return [...((worker?.evaluatedModules?.idToModuleMap ?? worker?.moduleCache)?.values() ?? [])];
}

function undo(changes: Change[]): Change[] {
  for (const { owner, key, before } of changes) putField(owner, key, before);
  return changes;
}

export class Isolation {
  private readonly modules = loadedModules().map((module) => ({ module, fields: { ...module } }));
  private readonly restorePage = markPage();
  private changes = markGlobals();
  private last: { load(): Promise<unknown>; changes: Change[] } | undefined;

  constructor(private readonly tools: Tools) {}

  /** Loads a hook's modules, and notes which globals that sets. */
  async load(load: () => Promise<unknown>): Promise<void> {
    try {
      await load();
    } finally {
      this.last = { load, changes: this.changes() };
    }
  }

  /** A package is loaded only once, so what it set as it loaded must stay. That is what a second load does not set again. */
  async restore(): Promise<void> {
    const { last } = this;
    if (!last) return;
    undo(this.changes());
    this.forgetModules();
    if (last.changes.length) {
      await last.load().catch(() => undefined);
      const projects = undo(this.changes());
      const packages = last.changes.filter(
        ({ owner, key }) => !projects.some((each) => each.owner === owner && each.key === key),
      );
      for (const { owner, key, after } of packages) putField(owner, key, after);
      this.changes = markGlobals();
      this.forgetModules();
    }
    this.restorePage();
  }

  /** The next import loads the project's modules anew, but for those that the set-up files loaded. */
  private forgetModules(): void {
    this.tools.mocking.resetModules();
    for (const { module, fields } of this.modules) Object.assign(module, fields);
  }
}
