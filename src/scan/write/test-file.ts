// The test that `--write` leaves: what a trial settled on, as a person would write it.
import { escapeControls } from '../../env/plain';
import {
  call,
  inLanguage,
  joined,
  literal,
  member,
  named,
  namesIn,
  type Code,
  type Language,
} from '../../harness/plan/code';
import { firstHarness, type Test } from '../../harness/plan/harness';
import { LEAST_DEPTH } from '../judge/budgets';
import type { Judgement } from '../judge/judgement';
import type { HookCall, Import, Plan } from '../../harness/plan/plan';
import { describeTest, fetchMock, HELPERS, importsUsed, type Reloading } from '../../harness/plan/test';
import type { Runner } from '../../project/runner';
import type { Aliases } from './aliases';
import { print } from '../../harness/plan/print';
import {
  environmentLines,
  importLines,
  importsByName,
  runnerImports,
  specifier,
  type TestStyle,
} from '../../harness/plan/style';

/** How far the types are bent to the guesses. Each is tried if the one before does not type-check. */
export const TYPINGS = ['exact', 'cast', 'unchecked'] as const;
export type Typing = (typeof TYPINGS)[number];

const TIME_OUT = '60_000';
const COMMENT_WIDTH = 77;
const ASSERTION = joined(named('expect'), '(complete).toBe(true)');
const TITLES: Record<HookCall['kind'], string> = {
  fewest: 'in every order',
  fallback: 'in every order',
  optional: 'with its optional arguments',
  varied: 'when one thing changes',
};

/** For a hook that did not get as far as any test. */
function untriedTest(plan: Plan): Test {
  const callable = plan.actions.filter(({ ways, collection }) => ways.length && !collection);
  return {
    ...firstHarness(plan, 0),
    depth: LEAST_DEPTH,
    answer: undefined,
    fakes: false,
    laws: Object.fromEntries(plan.waivers.map(({ law }) => [law, false])),
    actions: Object.fromEntries(callable.map(({ name }) => [name, 0])),
  };
}

function comment(text: string): string[] {
  const lines = escapeControls(text).match(new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  // A line that began with a directive would be read as one.
  return lines.map((line) => `// ${line.replace(/^[@#]/, '\\$&')}`);
}

export class TestFile {
  constructor(
    readonly file: string,
    private readonly runner: Runner,
    private readonly style: TestStyle,
    private readonly plan: Plan,
    private readonly judgement: Judgement,
    private readonly aliases: Aliases,
  ) {}

  text(typing: Typing): string {
    const { runner, style, plan, judgement } = this;
    const typed: Language = typing === 'cast' ? 'cast' : 'typescript';
    const printed = (code: Code, indent = ''): string =>
      `${indent}${print(inLanguage(code, style.isTyped ? typed : 'javascript'), indent)};`;
    const all = judgement.tests.length ? judgement.tests : [untriedTest(plan)];
    const tests = all.map((test) => ({
      test,
      statements: [...describeTest(plan, test, this.reloading()), ASSERTION],
    }));
    const mocks = plan.fetchPackages.map((name) =>
      call(joined(named(runner.mockingObject), '.mock'), [literal(name), fetchMock(runner.name, name)]),
    );
    const replaces = all.some(({ answer, fakes, events }) => answer !== undefined || fakes || events.length);
    const setUp = [...mocks, ...(replaces ? [call(named('afterEach'), [named('restoreBrowser')])] : [])];
    const used = namesIn(named('it'), ...setUp, ...tests.flatMap(({ statements }) => statements));
    const head = [
      ...environmentLines(runner, style),
      ...(typing === 'unchecked' ? ['// @ts-nocheck'] : []),
      ...runnerImports(
        style,
        ['afterEach', 'expect', 'it', runner.mockingObject].filter((name) => used.has(name)),
      ),
      ...Object.entries(HELPERS).flatMap(([module, names]) =>
        importsByName(
          style,
          names.filter((name) => used.has(name)),
          module,
        ),
      ),
      ...this.ownImports([...new Set(tests.flatMap(({ test, statements }) => importsUsed(plan, test, statements)))]),
    ];
    const bodies = tests.map(({ test, statements }) =>
      this.test(
        test,
        statements.map((statement) => printed(statement, '  ')),
      ),
    );
    return `${[head.join('\n'), ...setUp.map((statement) => printed(statement)), ...bodies].join('\n\n')}\n`;
  }

  private from(module: string): string {
    const relative = specifier(this.style, this.file, module);
    return this.aliases.instead(relative, module);
  }

  private ownImports(imports: Import[]): string[] {
    const { style, plan } = this;
    return [...new Set(imports.map(({ module }) => module))].flatMap((module) => {
      const own = imports.filter((each) => each.module === module);
      const isWhole = (each: Import): boolean => style.isCommonJs && each === plan.wrapper;
      return [
        ...own.filter(isWhole).map(({ name }) => `const ${name} = require(${this.from(module)});`),
        ...importLines(
          style,
          own.filter((each) => !isWhole(each)).map(({ exported, name }) => [exported, name]),
          this.from(module),
        ),
      ];
    });
  }

  private reloading(): Reloading {
    const { runner, style, plan } = this;
    const usesRequire = runner.name === 'jest' && !style.needsExtensions && !style.isTyped;
    const load = (module: string): string =>
      usesRequire ? `require(${this.from(module)})` : `(await import(${this.from(module)}))`;
    return {
      resetModules: joined(named(runner.mockingObject), '.resetModules()'),
      isAsync: !usesRequire,
      valueOf: (wanted) =>
        style.isCommonJs && wanted === plan.wrapper
          ? load(wanted.module)
          : member(load(wanted.module), wanted.exported),
      typeOf: ({ module, exported }) => member(`typeof import(${this.from(module)})`, exported),
    };
  }

  private test(test: Test, lines: string[]): string {
    const { verdict, reason } = this.judgement;
    const isSkipped = verdict === 'needs-setup';
    const { hook, calls } = this.plan;
    const title = `${hook.name} holds ${test.isOfLists ? 'when its dependencies change' : TITLES[calls[test.call]!.kind]}`;
    return [
      ...(isSkipped ? comment(`Needs set-up: ${reason}`) : []),
      ...this.plan.waivers.flatMap(({ law, reason }) => comment(`The law ${law} is waived: ${reason}`)),
      `${isSkipped ? 'it.skip' : 'it'}(${literal(title)}, async () => {`,
      ...(test.reloads ? ['  // State lives in these modules, so each run loads them anew.'] : []),
      ...lines,
      `}, ${TIME_OUT});`,
    ].join('\n');
  }
}
