import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { traceImports } from './imports';
import type { Launcher } from './launcher';
import { programOf, requireFrom } from './packages';
import { flagNameOf, flagsTaking, type Runner } from './runner';

/** As `--showConfig` gives it. Jest 27 has a `name` in the place of `id`. */
export interface JestConfig {
  id?: string;
  name?: string;
  displayName?: { name: string };
  roots: string[];
  rootDir: string;
  setupFiles: string[];
  setupFilesAfterEnv: string[];
  testRegex: string[];
  testRunner: string;
  moduleFileExtensions: string[];
}

interface JestModule {
  SearchSource: new (context: { config: JestConfig }) => { isTestFilePath(file: string): boolean };
}

interface Resolver {
  resolveStubModuleName(importer: string, name: string): string | null;
  resolveModule(importer: string, name: string, options: { conditions: string[] }): string;
}

const ONCE = ['--watchAll=false', '--watchman=false'];

/** `--showConfig` also gives the projects that the script's flags leave out. */
function isSelected({ command }: Launcher, { displayName }: JestConfig): boolean {
  const valuesOf = (name: string): string[] =>
    command.flags.flatMap(([flag]) => (flagNameOf(flag!) === name ? flag!.split('=')[1]! : []));
  const [selected, ignored] = [valuesOf('--selectProjects'), valuesOf('--ignoreProjects')];
  return (!selected.length || selected.includes(displayName?.name ?? '')) && !ignored.includes(displayName?.name ?? '');
}

/** There are none if Jest does not start. */
interface Shown {
  configs: JestConfig[];
  output: string;
}

/** A configuration file may print something first. */
async function showConfigs(launcher: Launcher): Promise<Shown> {
  const { output, stdout } = await launcher.launch(['--showConfig', ...ONCE]).ended;
  const start = stdout.lastIndexOf('{\n  "configs"');
  if (start < 0) return { configs: [], output };
  const { configs } = JSON.parse(stdout.slice(start, stdout.lastIndexOf('}') + 1)) as { configs: JestConfig[] };
  return { configs, output: '' };
}

const shown = new WeakMap<Launcher['command'], Promise<Shown>>();

function configsOf(launcher: Launcher): Promise<Shown> {
  if (!shown.has(launcher.command)) shown.set(launcher.command, showConfigs(launcher));
  return shown.get(launcher.command)!;
}

/** The flag by which it takes a command's files for tests. A project may not have both kinds, and a flag is for all. */
function matchingFlags({ scratch }: Launcher, configs: JestConfig[]): string[] {
  const { length } = configs.filter(({ testRegex }) => testRegex.length);
  if (!length) return [`--testMatch=**/${scratch.token}-*`];
  return length === configs.length ? [`--testRegex=${scratch.token}-`] : [];
}

/** Jest's own, with no map of Haste's modules, which would take a crawl. */
function resolverOf(config: JestConfig): (name: string, importer: string) => string[] {
  const runtime = createRequire(config.testRunner).resolve('jest-runtime');
  const load = createRequire(runtime);
  const haste = load('jest-haste-map') as { ModuleMap: { create(root: string): unknown } };
  const { default: Runtime } = load(runtime) as {
    default: { createResolver(config: JestConfig, map: unknown): Resolver };
  };
  const resolver = Runtime.createResolver(config, haste.ModuleMap.create(config.rootDir));
  const conditions = ['require', 'node', 'browser', 'default'];
  return (name, importer) => {
    try {
      return [resolver.resolveStubModuleName(importer, name) ?? resolver.resolveModule(importer, name, { conditions })];
    } catch {
      return [];
    }
  };
}

export const jest: Runner = {
  name: 'jest',
  commands: { jest: [], 'react-scripts': ['test'], craco: ['test'], 'react-app-rewired': ['test'] },
  flags: {
    ...flagsTaking(0, 'automock clearMocks resetMocks resetModules restoreMocks injectGlobals'),
    ...flagsTaking(
      1,
      `c config rootDir preset env testEnvironment testEnvironmentOptions globals globalSetup globalTeardown resolver
      moduleNameMapper transform testRunner`,
    ),
    ...flagsTaking(
      'many',
      `projects selectProjects ignoreProjects roots setupFiles setupFilesAfterEnv modulePaths moduleDirectories
      moduleFileExtensions testMatch testRegex transformIgnorePatterns`,
    ),
  },
  environments: { jsdom: 'jest-environment-jsdom', '@happy-dom/jest-environment': '@happy-dom/jest-environment' },
  mockingObject: 'jest',
  // Jest can only reset every module, those of the set-up files too, so a new file is the one way to start afresh.
  hooksInAFile: { first: 1, last: 1, few: 1 },
  async list(launcher, files) {
    const { configs, output } = await configsOf(launcher);
    const flags = matchingFlags(launcher, configs);
    const selected = configs.filter((config) => isSelected(launcher, config));
    const listed = selected.flatMap((config) => {
      const program = realpathSync(programOf(launcher.command.command, launcher.root)!);
      const source = new (requireFrom(path.dirname(program))('jest') as JestModule).SearchSource({ config });
      const project = {
        id: (config.id ?? config.name)!,
        name: config.displayName?.name ?? '',
        roots: config.roots,
        flags,
      };
      const isTest = (file: string): boolean =>
        config.moduleFileExtensions.includes(path.extname(file).slice(1)) && source.isTestFilePath(file);
      return files.filter(isTest).map((file) => ({ file, project }));
    });
    return { listed, output };
  },
  async trace(launcher, files) {
    const { configs, output } = await configsOf(launcher);
    if (!configs.length) return { output };
    const resolvers = configs.map(resolverOf);
    const setUp = configs.flatMap((config) => [...config.setupFiles, ...config.setupFilesAfterEnv]);
    const graph = await traceImports(files, setUp, async (name, importer) =>
      resolvers.flatMap((resolve) => resolve(name, importer)),
    );
    return { graph, output };
  },
  run(launcher, files, { id, roots = [], flags = [] }) {
    const unseen = files
      .map((file) => path.dirname(file))
      .filter((folder) => !roots.some((root) => (folder + path.sep).startsWith(root + path.sep)));
    const args = [
      ...flags,
      '--testPathIgnorePatterns=/node_modules/',
      ...(unseen.length ? [...new Set([...roots, ...unseen])].map((root) => `--roots=${root}`) : []),
      '--testNamePattern=.',
      `--testSequencer=${path.join(__dirname, 'jest-sequencer.js')}`,
      `--testResultsProcessor=${path.join(__dirname, 'jest-processor.js')}`,
      ...ONCE,
      ...[
        '--ci',
        '--coverage=false',
        '--reporters=default',
        '--forceExit',
        `--maxWorkers=${launcher.workers}`,
        '--bail=0',
      ],
    ];
    return launcher.launch(args, { project: id, files });
  },
};
