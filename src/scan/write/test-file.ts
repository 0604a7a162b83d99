// The test that `--write` leaves: what a trial settled on, as a person would write it.
import { escapeControls } from '../../env/plain';
import type { Choices, Judgement } from '../trial/protocol';
import { arrow, block, call, flat, joined, literal, object, print, type Code } from '../guess/code';
import {
  elementConstant,
  environmentLines,
  importLine,
  mockingObject,
  resetStore,
  specifier,
  type Dialect,
} from './dialect';
import { guess, type Guesses } from '../guess/guesses';
import type { Hook } from '../guess/hooks';

/** How far the types are bent to the guesses. Each is tried if the one before does not type-check. */
export const LOOSENESS = ['exact', 'cast', 'unchecked'] as const;
export type Looseness = (typeof LOOSENESS)[number];

const DEFAULT_DEPTH = 4;
/** A bug of one step is found at depth 1, but its test should go on looking once that is mended. */
const LEAST_DEPTH = 2;
const TIME_OUT = '60_000';
const COMMENT_WIDTH = 77;

/** For a hook that did not get as far as any choice. */
function untriedChoices({ actions, attach }: Guesses): Choices {
  const all = Object.fromEntries(actions.map(([name]) => [name, 0]));
  return {
    call: 0,
    actions: all,
    events: [],
    attaches: !!attach,
    leftOut: [],
    reloads: false,
    laws: {},
    depth: LEAST_DEPTH,
  };
}

function comment(text: string): string[] {
  const lines = escapeControls(text).match(new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  // A line that began with a directive would be read as one.
  return lines.map((line) => `// ${line.replace(/^[@#]/, '\\$&')}`);
}

class TestWriter {
  private readonly reloads: boolean;

  constructor(
    private readonly dialect: Dialect,
    private readonly file: string,
    private readonly hook: Hook,
    private readonly judgement: Judgement,
  ) {
    this.reloads = judgement.choices.some((choices) => choices.reloads);
  }

  write(looseness: Looseness): string {
    const { dialect, hook, judgement, reloads } = this;
    const callee = reloads ? `hooks.${hook.exported}` : hook.name;
    const guesses = guess(hook, { callee, isTyped: dialect.isTyped, castsAll: looseness === 'cast' });
    const all = judgement.choices.length ? judgement.choices : [untriedChoices(guesses)];
    const body = [...this.reloadables(), ...all.map((choices) => this.test(guesses, choices))].join('\n\n');
    const head = [
      ...environmentLines(dialect),
      ...(looseness === 'unchecked' ? ['// @ts-nocheck'] : []),
      ...this.imports(body),
    ];
    return `${head.join('\n')}\n\n${body}\n`;
  }

  private from(file: string): string {
    return specifier(this.dialect, this.file, file);
  }

  private imports(body: string): string[] {
    const { dialect, hook, reloads } = this;
    const code = body.replace(/^\s*\/\/.*|"(\\.|[^"\\])*"/gm, '');
    const used = (names: string[]): Array<[string, string]> =>
      names.filter((name) => new RegExp(`(?<![\\w$.])${name}(?![\\w$:])`).test(code)).map((name) => [name, name]);
    const own = reloads ? [] : [hook, ...hook.stores.filter(({ name }) => name !== hook.name)];
    const files = [...new Set(own.map(({ file }) => file))];
    return [
      ...(dialect.runnerModule
        ? importLine(
            dialect,
            used(['it', ...(dialect.isCommonJs ? [] : [mockingObject(dialect)])]),
            literal(dialect.runnerModule),
          )
        : []),
      ...importLine(dialect, used(['explore', 'later', 'spy']), '"jooks/explore"'),
      ...importLine(dialect, used(['answerRequests', 'happen', 'resetBrowser', 'someEvent']), '"jooks/scan"'),
      ...(dialect.wrapper && !reloads ? this.importWrapper(dialect.wrapper) : []),
      ...files.flatMap((file) =>
        importLine(
          dialect,
          own.filter((each) => each.file === file).map(({ exported, name }) => [exported, name]),
          this.from(file),
        ),
      ),
    ];
  }

  private importWrapper(wrapper: string): string[] {
    if (this.dialect.isCommonJs) return [`const wrapper = require(${this.from(wrapper)});`];
    return importLine(this.dialect, [['default', 'wrapper']], this.from(wrapper));
  }

  private reloadables(): string[] {
    const { dialect, hook } = this;
    if (!this.reloads) return [];
    const typed = (file: string): string => (dialect.isTyped ? `: typeof import(${this.from(file)})` : '');
    const lines = ['// State lives in these modules, so each run loads them anew.', `let hooks${typed(hook.file)};`];
    return [[...lines, ...(dialect.wrapper ? [`let wrapper${typed(dialect.wrapper)};`] : [])].join('\n')];
  }

  private reset(): Code {
    const { dialect, hook } = this;
    if (!this.reloads)
      return hook.stores.length
        ? joined('() => ', block(['resetBrowser();', ...hook.stores.map(({ name }) => resetStore(name))]))
        : 'resetBrowser';
    const usesRequire = dialect.runner === 'jest' && !dialect.needsExtensions && !dialect.isTyped;
    const load = (file: string): string =>
      usesRequire ? `require(${this.from(file)})` : `await import(${this.from(file)})`;
    const loads = [`hooks = ${load(hook.file)};`, ...(dialect.wrapper ? [`wrapper = ${load(dialect.wrapper)};`] : [])];
    return joined(
      usesRequire ? '() => ' : 'async () => ',
      block(['resetBrowser();', `${mockingObject(dialect)}.resetModules();`, ...loads]),
    );
  }

  private options({ calls, actions, attach }: Guesses, choices: Choices): Code {
    const { events, leftOut, laws, depth } = choices;
    const kept = actions.filter(([name]) => Object.hasOwn(choices.actions, name));
    const nonEmpty = (fields: Array<[string, Code]>, isBroken?: boolean): Code | false =>
      fields.length > 0 && object(fields, isBroken);
    const wrapper = this.reloads
      ? arrow('(props)', `wrapper${this.dialect.isCommonJs ? '' : '.default'}(props)`)
      : 'wrapper';
    const options: Record<string, Code | false | undefined> = {
      inputs: calls[choices.call]!.inputs,
      actions: nonEmpty(
        kept.map(([name, ways]) => [name, ways[choices.actions[name]!]!]),
        true,
      ),
      events: nonEmpty(
        events.map((type) => [type, arrow('()', call('happen', [literal(type)]))]),
        true,
      ),
      attach: choices.attaches && attach,
      wrapper: !!this.dialect.wrapper && wrapper,
      select:
        leftOut.length > 0 &&
        arrow('(result)', `{ ...result, ${leftOut.map((field) => `${field}: undefined`).join(', ')} }`),
      reset: this.reset(),
      laws: nonEmpty(Object.entries(laws).map(([law, isOn]) => [law, String(isOn)])),
      depth: depth !== DEFAULT_DEPTH && String(Math.max(depth, LEAST_DEPTH)),
    };
    return object(
      Object.entries(options).flatMap(([name, value]): Array<[string, Code]> => (value ? [[name, value]] : [])),
      true,
    );
  }

  private test(guesses: Guesses, choices: Choices): string {
    const { verdict, reason } = this.judgement;
    const { constants, use } = guesses.calls[choices.call]!;
    const exploring = joined('await ', call('explore', [use, this.options(guesses, choices)]));
    const mentions = flat(joined(exploring, ...constants.map(([, value]) => value)));
    const elements = guesses.elements
      .map(elementConstant)
      .filter(([name]) => new RegExp(`\\b${name}\\b(?!:)`).test(mentions));
    const statements = [
      ...[...elements, ...constants].map(([name, value]) => joined(`const ${name} = `, value)),
      ...(choices.answer === undefined ? [] : [call('answerRequests', [guesses.answers[choices.answer]!])]),
      exploring,
    ];
    const isSkipped = verdict === 'needs-setup';
    const title = `${this.hook.name} holds${choices.call > 0 && choices.call < guesses.wanted ? ' with its optional arguments' : ' in every order'}`;
    return [
      ...(isSkipped ? comment(`Needs set-up: ${reason}`) : []),
      `${isSkipped ? 'it.skip' : 'it'}(${literal(title)}, async () => {`,
      ...statements.map((statement) => `  ${print(statement, '  ')};`),
      `}, ${TIME_OUT});`,
    ].join('\n');
  }
}

export function testFile(
  dialect: Dialect,
  file: string,
  hook: Hook,
  judgement: Judgement,
  looseness: Looseness,
): string {
  return new TestWriter(dialect, file, hook, judgement).write(looseness);
}
