// `jooks scan` on three libraries, which are installed outside the checkout, and its speed on copies of small hooks.
// Exits with 1 if a known bug is missed. With VERBOSE set, it prints each report.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { earlier } from './earlier.mjs';
import { createProject } from './project.mjs';
import { printTable } from './statistics.mjs';
import { writeSuite } from './suites.mjs';

const LIBRARIES = { 'react-use': '17.6.1', ahooks: '3.11.0', '@mantine/hooks': '9.9.1' };
const KNOWN_IN_REACT_USE = {
  useLongPress: 'afterUnmount',
  useLocalStorage: 'staleClosure',
  ...Object.fromEntries(
    ['useThrottle', 'useThrottleFn', 'useUpdateEffect', 'useStateList', 'useStateWithHistory'].map((hook) => [
      hook,
      'strictMode',
    ]),
  ),
};
const SIZE = 100;

const SMALL_HOOKS = [
  `(start: number) {
    const [count, set] = useState(start);
    return { count, add: () => set((last) => last + 1), reset: () => set(start) };
  }`,
  `(id: string) {
    const [name, set] = useState<unknown>();
    useEffect(() => {
      let isWanted = true;
      fetch('/users/' + id).then((answer) => answer.json()).then((user) => isWanted && set(user.name));
      return () => void (isWanted = false);
    }, [id]);
    return name;
  }`,
  `(text: string, delay: number) {
    const [shown, set] = useState(text);
    useEffect(() => clearTimeout.bind(null, setTimeout(set, delay, text)), [text, delay]);
    return shown;
  }`,
  `(query: string, search: (query: string) => Promise<string[]>) {
    const [found, set] = useState<string[]>([]);
    useEffect(() => void search(query).then(set), [query, search]);
    return found;
  }`,
];

const project = createProject(
  [
    ...[
      'react',
      'react-dom',
      '@types/react',
      'typescript',
      'vitest@4.1.12',
      'jsdom',
      'jest',
      'ts-jest',
      'jest-environment-jsdom',
    ],
    ...Object.entries(LIBRARIES).map((library) => library.join('@')),
  ],
  ['--legacy-peer-deps'],
);

/** Has each process of a scan, its workers too, note the most memory that it held. */
const NOTING = `process.on('exit', () => require('fs').appendFileSync(process.env.PEAKS, process.resourceUsage().maxRSS + ' '));`;

function scan(name, runner, files, build) {
  const folder = writeSuite(project, `${name} ${runner}${build ? ' earlier' : ''}`, {
    'noting.cjs': NOTING,
    peaks: '',
    ...files,
    'package.json': JSON.stringify({ scripts: { test: runner }, jest: { preset: 'ts-jest' } }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', isolatedModules: true, rootDir: '.' },
    }),
  });
  for (const file of build ? ['dist', 'package.json'] : [])
    cpSync(path.join(build.folder, file), path.join(folder, 'node_modules/jooks', file), { recursive: true });
  const cli = path.join(build ? folder : project, 'node_modules/jooks/dist/cli.js');
  const PEAKS = path.join(folder, 'peaks');
  const env = { ...process.env, PEAKS, NODE_OPTIONS: `--require "${folder}/noting.cjs"` };
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [cli, 'scan', '--json'], {
    cwd: folder,
    encoding: 'utf8',
    env,
  });
  if (!stdout) throw new Error(stderr);
  const rows = JSON.parse(stdout);
  const counts = ['bug', 'holds', 'needs-setup'].map((verdict) => rows.filter((row) => row.verdict === verdict).length);
  const megabytes = Math.max(...readFileSync(PEAKS, 'utf8').split(' ').map(Number)) / 1024;
  return { rows, counts, megabytes, seconds: (performance.now() - start) / 1000 };
}

const scanned = Object.keys(LIBRARIES).map((name) => ({
  name,
  ...scan(name, 'vitest', { 'hooks.ts': `export * from '${name}';` }),
}));
printTable(
  'Three libraries, on Vitest',
  ['Package', 'Hooks', 'bug', 'holds', 'needs-setup', 'Seconds'],
  scanned.map(({ name, rows, counts, seconds }) => [
    `${name} ${LIBRARIES[name]}`,
    rows.length,
    ...counts,
    seconds.toFixed(0),
  ]),
);
const bugs = scanned.flatMap(({ name, rows }) =>
  rows.filter(({ verdict }) => verdict === 'bug').map((row) => ({ name, ...row })),
);
printTable(
  'Their bugs',
  ['Package', 'Hook', 'Laws'],
  bugs.map(({ name, hook, laws }) => [name, hook, laws.join(', ')]),
);
if (process.env.VERBOSE) for (const { name, hook, reason } of bugs) console.log(`\n${name} ${hook}\n${reason}`);

const speedRows = ['jest', 'vitest'].flatMap((runner) =>
  [undefined, ...(earlier ? [earlier] : [])].map((build) => {
    const text = (index) =>
      `import { useEffect, useState } from 'react';\nexport function use${index}${SMALL_HOOKS[index % SMALL_HOOKS.length]}`;
    const { counts, seconds, megabytes } = scan(
      SIZE,
      runner,
      Object.fromEntries(Array.from({ length: SIZE }, (_, index) => [`use${index}.ts`, text(index)])),
      build,
    );
    if (counts[0] !== Math.floor(SIZE / SMALL_HOOKS.length) || counts[2])
      throw new Error(`Wrong verdicts on ${runner}: ${counts}`);
    return [runner, build?.name ?? 'jooks', seconds.toFixed(1), megabytes.toFixed(0)];
  }),
);
printTable(
  `${SIZE} small hooks, a file each, one run`,
  ['Runner', 'Build', 'Seconds', 'MB in the largest process'],
  speedRows,
);

const isFound = ([hook, law]) =>
  bugs.some((bug) => bug.name === 'react-use' && bug.hook === hook && bug.laws.includes(law));
const missed = Object.entries(KNOWN_IN_REACT_USE).filter((known) => !isFound(known));
console.log(`\nKnown bugs missed: ${missed.map(([hook]) => hook).join(', ') || 'none'}.`);
process.exitCode = Number(missed.length > 0);
