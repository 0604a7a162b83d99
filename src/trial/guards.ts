// A scan calls every function that a hook returns, in the user's working copy. `explore` guards the network while it
// runs. These guards hold from the hook's import on, and for processes and files too.
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import workerThreads from 'node:worker_threads';

type Guard = [attempt: string, owner: object, methods: string[], isHarmful?: (args: unknown[]) => boolean];

const WRITING =
  `appendFile chmod chown copyFile cp createWriteStream lchmod lchown link lutimes mkdir mkdtemp rename rm rmdir
  symlink truncate unlink utimes writeFile`.split(/\s+/);
const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants;

function opensToWrite([, flags]: unknown[]): boolean {
  return typeof flags === 'number'
    ? !!(flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC))
    : typeof flags === 'string' && /[wa+]/.test(flags);
}

const withSync = (names: string[]): string[] => names.flatMap((name) => [name, `${name}Sync`]);
const resolvers = (owner: object): string[] =>
  Object.getOwnPropertyNames(owner).filter((name) => /^(resolve|lookup|reverse)/.test(name));

const GUARDS: Guard[] = [
  ['write a file', fs, withSync(WRITING)],
  ['write a file', fs.promises, WRITING],
  ['write a file', fs, withSync(['open']), opensToWrite],
  ['write a file', fs.promises, ['open'], opensToWrite],
  ['start a process', childProcess, withSync(['spawn', 'exec', 'execFile', 'fork'])],
  ['start a process', childProcess.ChildProcess.prototype, ['spawn']],
  ['start a process', workerThreads, ['Worker']],
  ['end a process', process, ['kill', 'exit', 'abort']],
  ['reach the network', net.Socket.prototype, ['connect']],
  ['reach the network', dgram.Socket.prototype, ['send', 'connect']],
  ...[dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype].map((owner): Guard => [
    'reach the network',
    owner,
    resolvers(owner),
  ]),
];

/** Jest transforms a module, and caches it, in the middle of the `require` that asks for it. */
function isJestTransforming(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 30;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /@jest[\\/]transform[\\/]/.test(stack);
}

/** `onAttempt` is told what was tried, since the hook may swallow the error. Returns what lifts the guards. */
export function guardSystem(onAttempt: (attempt: string) => void): () => void {
  const undoings = GUARDS.flatMap(([attempt, owner, methods, isHarmful]) =>
    methods.flatMap((name) => {
      const original: unknown = Reflect.get(owner, name);
      if (typeof original !== 'function') return [];
      function check(args: unknown[]): unknown[] {
        if (isHarmful?.(args) === false || isJestTransforming()) return args;
        onAttempt(`${attempt} (${name})`);
        throw new Error(`Jooks does not let a hook ${attempt}.`);
      }
      const guarded = new Proxy(original, {
        apply: (target, self, args: unknown[]) => Reflect.apply(target, self, check(args)) as unknown,
        construct: (target, args: unknown[]) => Reflect.construct(target, check(args)) as object,
      });
      Reflect.set(owner, name, guarded);
      return [() => Reflect.set(owner, name, original)];
    }),
  );
  syncBuiltinESMExports();
  return () => {
    for (const undo of undoings) undo();
    syncBuiltinESMExports();
  };
}
