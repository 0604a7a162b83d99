// Ships as sweeper.js. It runs beside a scan, is told on its input what that makes, and removes it all when the
// input ends. That happens however the scan does: by Ctrl-C, by a crash or by a kill that it cannot catch.
import { readFileSync, rmdirSync, rmSync } from 'node:fs';
import type { Leftover } from './scratch';

function attempt(action: () => unknown): void {
  try {
    action();
  } catch {
    // It is gone already, or is a folder that someone else has put a file in.
  }
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});

const lines = readFileSync(0, 'utf8').split('\n').slice(0, -1);
const left = new Map<string, Leftover>();
for (const leftover of lines.map((line) => JSON.parse(line) as Leftover)) {
  if (leftover.kind === 'gone') left.delete(leftover.name);
  else left.set(leftover.name, leftover);
}
for (const { kind, name } of [...left.values()].reverse()) {
  if (kind === 'process') attempt(() => process.kill(Number(name), 'SIGKILL'));
  else attempt(() => (kind === 'folder' ? rmdirSync(name) : rmSync(name, { recursive: kind === 'tree' })));
}
