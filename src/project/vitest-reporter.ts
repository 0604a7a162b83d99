// Ships as vitest-reporter.mjs, a reporter that reports nothing. It is how a command asks Vitest what its flags cannot.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { traceImports, type Resolve } from './imports';
import { REQUEST_VARIABLE, type Listed } from './runner';

/** Which of `files` are tests, what they import, or to run them in one project. */
export type VitestRequest = { files: string[] } & ({ answer: string } | { graph: string } | { project: string });

interface Resolver {
  pluginContainer: { resolveId(name: string, importer: string): Promise<{ id: string } | null> };
}

/** It has environments from Vite 6 on. */
type Vite = Resolver & { environments?: { ssr: Resolver } };

interface Project {
  /** From Vitest 3 on, and before. */
  vite?: Vite;
  server: Vite;
  config: {
    setupFiles: string[];
    name?: string;
    include: string[];
    exclude: string[];
    includeSource?: string[];
    browser?: { enabled?: boolean };
  };
  /** From Vitest 3 on, and before. */
  matchesTestGlob?(file: string): boolean;
  isTargetFile(file: string): Promise<boolean>;
}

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

const NO_FILE = 'jooks-no-file';

const asGlob = (file: string): string => file.replaceAll('\\', '/').replace(/[()[\]{}*?!+@|]/g, '\\$&');

async function testsAmong(files: string[], projects: Project[]): Promise<Listed[]> {
  const listed: Listed[] = [];
  for (const project of projects.filter(({ config }) => !config.browser?.enabled)) {
    const { name = '' } = project.config;
    for (const file of files)
      if (project.matchesTestGlob?.(file) ?? (await project.isTargetFile(file)))
        listed.push({ file, project: { id: name, name } });
  }
  return listed;
}

const resolverOf =
  (projects: Project[]): Resolve =>
  async (name, importer) => {
    const found: string[] = [];
    for (const project of projects) {
      const vite = project.vite ?? project.server;
      const resolved = await (vite.environments?.ssr ?? vite).pluginContainer
        .resolveId(name, importer)
        .catch(() => null);
      if (resolved) found.push(path.normalize(resolved.id.replace(/\?.*/, '')));
    }
    return found;
  };

export default class Reporter {
  private readonly begun = new Set<string>();

  /** Vitest looks for its tests after this. */
  async onInit({ projects }: { projects: Project[] }): Promise<void> {
    const request = JSON.parse(readFileSync(process.env[REQUEST_VARIABLE]!, 'utf8')) as VitestRequest;
    for (const { config } of projects) config.includeSource = [];
    if ('answer' in request) writeFileSync(request.answer, JSON.stringify(await testsAmong(request.files, projects)));
    if ('graph' in request) {
      const setUp = projects.flatMap(({ config }) => config.setupFiles);
      writeFileSync(request.graph, JSON.stringify(await traceImports(request.files, setUp, resolverOf(projects))));
    }
    for (const { config } of projects) {
      const isChosen = 'project' in request && request.project === (config.name ?? '');
      config.include = isChosen ? request.files.map(asGlob) : [NO_FILE];
      config.exclude = [];
    }
  }

  /** A worker asks Vite for one module at a time, so each mostly waits for the other. This has all compiled at once. */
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
