// Usage: npm run bench [-- part… --against <commit>], or as planted.mjs says.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const PARTS = ['application', 'whole-run', 'fresh-file', 'operations', 'scaling', 'explore', 'bugs', 'scan'];
const root = path.resolve(import.meta.dirname, '..');
if (process.argv[2] === 'planted') {
  execFileSync(process.execPath, [path.join(import.meta.dirname, 'planted.mjs'), ...process.argv.slice(3)], {
    stdio: 'inherit',
  });
  process.exit();
}
const { values, positionals: asked } = parseArgs({ options: { against: { type: 'string' } }, allowPositionals: true });
if (!asked.every((part) => PARTS.includes(part))) throw new Error(`Choose from: ${PARTS.join(', ')}.`);

if (values.against) {
  const folder = path.join(root, '.work/earlier');
  mkdirSync(folder, { recursive: true });
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const input = execFileSync('git', ['archive', '--end-of-options', values.against], { cwd: root, maxBuffer: 1e8 });
  execFileSync('tar', ['-x', '-C', folder], { input });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: folder, stdio: 'inherit' });
  process.env.JOOKS_EARLIER = JSON.stringify({ name: `jooks at ${values.against}`, folder });
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians, with quartiles in brackets.`);
for (const part of asked.length ? asked : PARTS) {
  execFileSync(process.execPath, ['--expose-gc', path.join(import.meta.dirname, `${part}.mjs`)], { stdio: 'inherit' });
}
