// An ESLint rule. Each folder of src/ may import only from those before it, types included, so there is no circle.
import { existsSync } from 'node:fs';
import path from 'node:path';

const STAGES = ['model', 'update', 'render', 'elements', 'commit', 'schedule'].map((name) => `runtime/${name}`);
const DROP_INS = ['', '/proxy', '/react-hooks', '/testing-library'].map((name) => `drop-ins${name}`);
const EXPLORE = ['/sandbox', '/observe', '/view', '/play', '/search', '/report', '/laws', '/versions', ''].map(
  (name) => `explore${name}`,
);
const HARNESS = ['plan', 'reading', 'libraries', 'guess', 'rig', 'calibrate'].map((name) => `harness/${name}`);
const SCAN = ['/judge', '/write', '/report', ''].map((name) => `scan${name}`);
const CLI = ['/migrate', ''].map((name) => `cli${name}`);
const FOLDERS = [
  'overrides',
  'env',
  'source',
  'react',
  ...STAGES,
  'runtime',
  'diagnostics',
  'libraries',
  'hooks',
  'time',
  'core',
  'jooks',
  ...DROP_INS,
  ...EXPLORE,
  'world',
  'files',
  'project',
  ...HARNESS,
  'trial',
  'batch',
  ...SCAN,
  'diff',
  ...CLI,
  '.',
];

const INNER_ENTRIES = ['explore/inner', 'explore/for-fakes', 'explore/versions/recording', 'explore/versions/contrast'];

const src = path.resolve(import.meta.dirname, '../src');
const inSrc = (file) => path.relative(src, file).replaceAll(path.sep, '/');
const isDriver = (file) => /^(index$|index\.|(jooks|drop-ins|explore|world)\/)/.test(file);

function problemWith(from, to, isType) {
  const [own, other] = [from, to].map((file) => path.posix.dirname(file));
  const unlisted = [own, other].find((folder) => !FOLDERS.includes(folder));
  if (unlisted) return `Give ${unlisted}/ its place in scripts/one-way-imports.mjs.`;
  if (FOLDERS.indexOf(other) > FOLDERS.indexOf(own))
    return `${own}/ may not import from ${other}/: imports point one way.`;
  if (own === 'hooks' && to.startsWith('runtime/') && to !== 'runtime/hook-api') return 'Import it from hook-api.';
  if (to.startsWith('explore/') && !from.startsWith('explore/') && !INNER_ENTRIES.includes(to))
    return 'Import it from explore/inner.';
  // A driver is bundled apart from core/, so it would get a copy of its own, state and all.
  if (isDriver(from) && !isType && !isDriver(to) && to !== 'core/index' && other !== 'overrides')
    return 'Import it from core.';
  return undefined;
}

export default {
  create(context) {
    function check(node) {
      const request = (node.source ?? node.argument?.literal)?.value;
      if (!request?.startsWith('.')) return;
      const target = path.resolve(path.dirname(context.filename), request);
      const to = inSrc(existsSync(path.join(target, 'index.ts')) ? path.join(target, 'index') : target);
      const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      const message = problemWith(inSrc(context.filename), to, isType);
      if (message) context.report({ node, message });
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check };
  },
};
