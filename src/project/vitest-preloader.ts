// Ships as scan-preloader.mjs, a reporter that reports nothing. A worker asks Vite for one module at a time, so each
// mostly waits for the other. This has Vite compile, all at once, what a file of trials is going to ask for.
interface Compiled {
  deps?: string[];
  dynamicDeps?: string[];
}

interface ViteEnvironment {
  moduleGraph: { getModuleById(id: string): { transformResult: Compiled | null } | undefined };
  transformRequest(url: string): Promise<Compiled | null>;
}

interface TestModule {
  moduleId: string;
  /** From Vitest 4.1 on. */
  viteEnvironment?: ViteEnvironment;
}

export default class Preloader {
  private readonly begun = new Set<string>();

  onTestModuleCollected({ moduleId, viteEnvironment: vite }: TestModule): void {
    const loaded = vite?.moduleGraph.getModuleById(moduleId)?.transformResult?.dynamicDeps ?? [];
    for (const url of loaded) void this.compile(vite!, url);
  }

  private async compile(vite: ViteEnvironment, url: string): Promise<void> {
    if (this.begun.has(url) || url.includes('/node_modules/')) return;
    this.begun.add(url);
    // It may be mocked. If not, the trial that loads it tells of the error.
    const compiled = await vite.transformRequest(url).catch(() => null);
    for (const imported of compiled?.deps ?? []) void this.compile(vite, imported);
  }
}
