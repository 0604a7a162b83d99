import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { earlier } from './earlier.mjs';

const root = path.resolve(import.meta.dirname, '..');
const locked = JSON.parse(readFileSync(path.join(root, 'package-lock.json'), 'utf8')).packages;

/** A package with no version gets the one in our lock file. */
export const pinned = (name) =>
  name.lastIndexOf('@') > 0 ? name : `${name}@${locked[`node_modules/${name}`].version}`;

/** A new project outside the checkout, with today's build and `packages` installed. It is removed on exit. */
export function createProject(packages, flags = []) {
  const project = mkdtempSync(path.join(tmpdir(), 'jooks-bench-'));
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--silent', '--ignore-scripts'], { cwd, encoding: 'utf8' });
  process.on('exit', () => rmSync(project, { recursive: true, force: true }));
  writeFileSync(path.join(project, 'package.json'), '{}');
  const tarball = npm(root, 'pack', '--pack-destination', project).trim().split('\n').at(-1);
  npm(project, 'install', '--no-audit', '--prefer-offline', ...flags, `./${tarball}`, ...packages.map(pinned));
  if (earlier) cpSync(earlier.folder, path.join(project, 'node_modules/jooks-earlier'), { recursive: true });
  return project;
}
