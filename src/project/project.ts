// The tools that a file's own package has. In a monorepo each package may have others.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { jest } from './jest';
import { findPackage, foldersUpFrom, packageFolderOf, programOf, readManifest, versionOf } from './packages';
import { Problem } from './problem';
import type { Runner } from './runner';
import { bareCommand, readTestScript, type TestCommand } from './test-script';
import { vitest } from './vitest';

export interface Project {
  /** Where the runner is started. */
  root: string;
  runner: Runner;
  /** The ways to start it, the likeliest first. */
  commands: TestCommand[];
}

const RUNNERS = [vitest, jest];
const NATIVE_MODULES = '--experimental-vm-modules';

/** `test`, or else a script that by its name runs the unit tests. */
function scriptedCommand(root: string): TestCommand | undefined {
  const { scripts = {} } = readManifest(root);
  const names = ['test', ...Object.keys(scripts ?? {}).filter((name) => /(^|:)(unit|jest|vitest)$/.test(name))];
  return names
    .map((name) => readTestScript(scripts ?? {}, name, RUNNERS, root))
    .find((found) => found && programOf(found.command, root));
}

/** A configuration says more than a dependency, which may be left over from a move. */
function unscriptedRunner(root: string): Runner | undefined {
  const manifest = readManifest(root);
  const files = readdirSync(root);
  const installed = RUNNERS.filter(({ name }) => findPackage(name, root));
  return (
    installed.find(({ name }) => files.some((file) => file.startsWith(`${name}.config.`)) || name in manifest) ??
    installed.find(({ name }) => manifest.devDependencies?.[name] ?? manifest.dependencies?.[name])
  );
}

function projectAt(root: string, runner: Runner, scripted?: TestCommand): Project {
  const folder = findPackage(runner.name, root);
  const version = versionOf(runner.name, root);
  const limit = version && runner.limitOf?.(version);
  if (limit) throw new Problem(`scan cannot use ${runner.name} ${version}: ${limit}.`);
  const bare = folder ? [bareCommand(runner)] : [];
  // In a package of ES modules, Jest may be meant to load them natively or to have them transformed.
  const native =
    runner === jest && readManifest(root).type === 'module'
      ? bare.map((each) => ({ ...each, nodeFlags: [NATIVE_MODULES] }))
      : [];
  const commands = [...(scripted ? [scripted] : []), ...native, ...bare];
  return { root, runner, commands: [...new Map(commands.map((each) => [JSON.stringify(each), each])).values()] };
}

/** Undefined if that folder's own files name no runner. */
function declaredAt(root: string): Project | undefined {
  const scripted = scriptedCommand(root);
  const runner = scripted?.runner ?? unscriptedRunner(root);
  return runner && projectAt(root, runner, scripted);
}

function undeclaredFor(folder: string): Project {
  const folders = [...foldersUpFrom(folder)];
  const root = packageFolderOf(folder);
  const runner = root && RUNNERS.find(({ name }) => findPackage(name, root));
  if (runner) return projectAt(root, runner);
  if (folders.some((each) => existsSync(path.join(each, '.pnp.cjs'))))
    throw new Problem(
      "scan does not work with Yarn's Plug'n'Play: it needs a node_modules folder. For a scan, install with: YARN_NODE_LINKER=node-modules yarn.",
    );
  throw new Problem(
    `Neither Jest nor Vitest is installed for ${folder}. Install one: npm install --save-dev vitest jsdom.`,
  );
}

/** Hundreds of folders share those above them, so each is looked at once. */
export class Projects {
  private readonly declared = new Map<string, Project | undefined>();

  of(folder: string): Project {
    for (const root of foldersUpFrom(folder)) {
      if (!this.declared.has(root)) this.declared.set(root, declaredAt(root));
      const project = this.declared.get(root);
      if (project) return project;
    }
    return undeclaredFor(folder);
  }
}
