// Runs `explore` on published hooks, which are installed outside the checkout. Exits with 1 on any wrong verdict.
import { JSDOM } from 'jsdom';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { casesWith } from './bug-cases.mjs';
import { createProject } from './project.mjs';
import { printTable } from './statistics.mjs';

const aliasOf = (name, version) => `${name.replace(/\W+/g, '-').replace(/^-/, '')}-${version}`;

const listed = casesWith({ later: () => {} }, {});
const published = [...listed.bugs, ...listed.sound].flatMap(({ name, buggy, fixed, version }) =>
  [buggy, fixed, version].filter(Boolean).map((each) => `${aliasOf(name, each)}@npm:${name}@${each}`),
);
// Old versions ask for old Reacts.
const project = createProject(['react', 'react-dom', 'axios@0.21.4', ...new Set(published)], ['--legacy-peer-deps']);

// SWR imports itself by name, so each version is also put where it will look.
for (const alias of readdirSync(path.join(project, 'node_modules')).filter((name) => name.startsWith('swr-'))) {
  mkdirSync(path.join(project, 'node_modules', alias, 'node_modules'), { recursive: true });
  symlinkSync('..', path.join(project, 'node_modules', alias, 'node_modules/swr'));
}

const { window } = new JSDOM('', { url: 'http://localhost', pretendToBeVisual: true });
// As Vitest does it: the window's own names become globals, and so do the classes that must be jsdom's.
const names = Object.getOwnPropertyNames(window).filter((name) => !(name in globalThis) && !name.startsWith('_'));
for (const name of [...names, 'EventTarget', 'Event', 'navigator']) {
  Object.defineProperty(globalThis, name, { value: window[name], configurable: true, writable: true });
}

const load = createRequire(path.join(project, 'index.js'));
const library = { ...load('jooks/explore'), ...load('jooks/scan') };
const { bugs, sound } = casesWith(library, load('react'), load);

async function findingsOf({ name, path = '', explore }, version) {
  try {
    const { runs } = await library.explore(...explore(name && load(aliasOf(name, version) + path)));
    return { findings: [], runs };
  } catch (error) {
    if (process.env.VERBOSE || !error.findings) console.log(`\n${name} ${version}: ${error.message}\n`);
    if (!error.findings) throw error;
    return error;
  }
}

const totals = { found: 0, cleared: 0, fixed: 0, alarms: 0 };
const bugRows = [];
for (const bug of bugs) {
  const found = (await findingsOf(bug, bug.buggy)).findings.find(({ law }) => law === bug.law);
  const remaining = bug.fixed && (await findingsOf(bug, bug.fixed)).findings.map(({ law }) => law);
  const isCleared = remaining && !remaining.includes(bug.law);
  totals.found += Number(!!found);
  totals.fixed += Number(!!remaining);
  totals.cleared += Number(!!isCleared);
  const story = found ? found.steps.join(', ') || 'mount' : 'NOT FOUND';
  const verdict = remaining ? `${bug.fixed}: ${isCleared ? 'cleared' : 'NOT CLEARED'}` : '';
  bugRows.push([`${bug.name} ${bug.buggy}`, bug.hook, bug.law, story, verdict, (remaining || []).join(', ')]);
}
printTable('Known bugs', ['Package', 'Hook', 'Law', 'Story', 'Fixed version', 'Which still breaks'], bugRows);

const soundRows = [];
for (const each of sound) {
  const { findings, runs = '' } = await findingsOf(each, each.version);
  totals.alarms += findings.length;
  soundRows.push([
    each.name ? `${each.name} ${each.version}` : '',
    each.hook,
    runs,
    findings.map(({ law }) => law).join(', ') || 'none',
  ]);
}
printTable('Sound hooks', ['Package', 'Hook', 'Runs', 'Alarms'], soundRows);

console.log(
  `\n${totals.found} of ${bugs.length} bugs found, ${totals.cleared} of ${totals.fixed} fixed versions cleared, ` +
    `${totals.alarms} false alarms on ${sound.length} sound hooks.`,
);
window.close();
process.exit(Number(totals.found < bugs.length || totals.cleared < totals.fixed || totals.alarms > 0));
