// Usage: npm run bench [-- whole-run | operations | scaling]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import path from 'node:path';

const PARTS = ['whole-run', 'operations', 'scaling'];
const asked = process.argv.slice(2);
if (!asked.every((part) => PARTS.includes(part))) throw new Error(`Choose from: ${PARTS.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians, with quartiles in brackets.`);
for (const part of asked.length ? asked : PARTS) {
  execFileSync(process.execPath, ['--expose-gc', path.join(import.meta.dirname, `${part}.mjs`)], { stdio: 'inherit' });
}
