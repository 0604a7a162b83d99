// From a hook to its plan.
import path from 'node:path';
import type ts from 'typescript';
import { findPackage } from '../../project/packages';
import { swr } from '../libraries/swr';
import { storesIn } from '../libraries/zustand';
import { call, literal } from '../plan/code';
import type { Constant, Import, Plan } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { ActionGuesser } from './actions';
import { guessAnswers, type Expectations } from './answers';
import { Bookkeeping } from './bookkeeping';
import type { AnyAs } from './by-name';
import { endpointsIn } from './endpoints';
import { ExpectedAnswers } from './expected-answers';
import { guessHandlers, propsWithBookkeeping } from './handlers';
import { HOOK_NAME, type Hook } from './hooks';
import { parametersOf, privateComponentsIn } from '../reading/interface';
import type { Modules } from '../reading/modules';
import { Names } from './names';
import { packageOf } from '../reading/origins';
import { namesMentioned, ownCodeOf } from '../reading/own-code';
import { guessRouting } from '../libraries/react-router';
import { shortListsIn } from '../reading/short-lists';
import { lastName, placeOf, textOf } from '../reading/syntax';
import { elementName, Values } from './values';
import { addNewCallbacks } from './varied-calls';
import { waiversAbove } from '../reading/waivers';
import { guessCalls, guessVariedCalls } from './ways-to-call';
import { wholeListsIn } from '../reading/whole-lists';
import { workSitesIn } from '../reading/work-sites';

const ANY_AS: AnyAs[] = ['named', 'object', 'array'];
/** How many imports away stores and the shapes of answers are looked for. */
const NEAR = 2;
/** A component calls many hooks, and the addresses are in the functions behind those. */
const MOST_DECLARATIONS_WITH_ADDRESSES = 150;
const CREATE_ELEMENT: Import = { module: 'react', exported: 'createElement', name: 'createElement' };

const elementConstant = (tag: string): Constant => [
  elementName(tag),
  call('document.body.appendChild', [call('document.createElement', [literal(tag)])]),
];

export class Planner {
  private readonly expected: ExpectedAnswers;

  constructor(
    private readonly compiler: Compiler,
    private readonly modules: Modules,
    private readonly wrapper: string | undefined,
    private readonly isWide = false,
  ) {
    this.expected = new ExpectedAnswers(compiler);
  }

  /** Throws `GuessTooLarge` if an argument of the hook's is past the limits, and `Problem` if a waiver is wrong. */
  plan(hook: Hook): Plan {
    const { compiler, modules, wrapper, isWide } = this;
    const near = modules.near(hook.home, NEAR);
    const { component } = hook;
    const code = component ? ownCodeOf(compiler, undefined, [component.code]) : ownCodeOf(compiler, hook.symbol);
    const declarations = this.declarationsOf(hook, code);
    const waivers = declarations.flatMap(waiversAbove);
    const names = new Names([hook.name]);
    const stores = this.storesOf(hook, near, names);
    const { imports, routing } = guessRouting(compiler, code, (wanted) => names.take(wanted));
    const taken = [hook, ...stores, ...imports].map(({ name }) => name);
    const mentioned = namesMentioned(compiler, code);
    const allValues = ANY_AS.map((anyAs) => new Values({ anyAs, mentioned }));
    const result = hook.shape.returns();
    const together = guessCalls(hook, allValues, taken);
    // Where no prop can change, one test of a component serves for both.
    const calls = component && together.every(({ inputs }) => !inputs.length) ? [] : together;
    const uses = new ActionGuesser(allValues).guess(result);
    const shortLists = code.flatMap((each) => shortListsIn(compiler, each, declarations.includes(each)));
    const doubted = shortLists.flatMap(({ doubts, lacks, behind }) => (doubts.length ? [...lacks, ...behind] : []));
    // In a wide plan, every value is changed as one that a list lacks would be.
    const lacking = isWide ? [...mentioned, 'options'] : doubted;
    const [varied, fuller] = guessVariedCalls(compiler, hook, code, taken, allValues, { lacking, isWide });
    // Any other hook may take a function with its own list of dependencies, and rightly keep it.
    if (isWide || shortLists.some(({ lacksCallback }) => lacksCallback)) varied.forEach(addNewCallbacks);
    const expectations = { ...this.expectationsOf(hook, code, near), mentioned };
    const bookkeeping = new Bookkeeping(compiler, packageOf(hook.home));
    const view = component && {
      handlers: guessHandlers(compiler, component.code, allValues),
      bookkeeping: propsWithBookkeeping(compiler, component.code, bookkeeping),
      privateChildren: privateComponentsIn(compiler, component.code.getSourceFile(), modules.exportsOf(hook.home)),
    };
    return {
      hook: { module: hook.module, exported: hook.exported, name: hook.name },
      wrapper: wrapper === undefined ? undefined : { module: wrapper, exported: 'default', name: 'wrapper' },
      stores,
      imports: [CREATE_ELEMENT, ...imports],
      elements: [...new Set([...allValues, fuller].flatMap((values) => [...values.elements]))].map(elementConstant),
      fetchPackages: [...new Set(modules.near(hook.home).flatMap((file) => modules.fetchPackagesOf(file)))],
      calls: [...calls, ...varied],
      answers: guessAnswers(expectations, result),
      ...uses,
      selected: view ? undefined : bookkeeping.without(this.returnTypeOf(hook), 'result'),
      view,
      routing,
      ownCode: code.map(placeOf),
      workSites: declarations.flatMap((each) => workSitesIn(compiler, each)),
      shortLists,
      wholeLists: code.flatMap((each) => wholeListsIn(compiler, each)),
      waivers,
      isWide,
      parameters: isWide ? parametersOf(hook.shape.parameters, mentioned, !!component) : undefined,
      ...(findPackage('swr', path.dirname(hook.module)) && swr),
    };
  }

  /** A component's own are also the hooks that its file keeps to itself, which nothing else would judge. */
  private declarationsOf({ symbol, component, home }: Hook, code: ts.Node[]): ts.Node[] {
    const { compiler, modules } = this;
    if (!component) return compiler.declarationsOf(symbol).filter((each) => code.includes(each));
    const exported = modules.exportsOf(home).flatMap((each): ts.Node[] => compiler.declarationsOf(each.symbol));
    const isPrivateHook = (node: ts.Node): boolean =>
      node.getSourceFile() === component.code.getSourceFile() &&
      HOOK_NAME.test(textOf(lastName(node))) &&
      !exported.includes(node);
    return [component.code, ...code.filter(isPrivateHook)];
  }

  private expectationsOf({ component }: Hook, code: ts.Node[], near: string[]): Omit<Expectations, 'mentioned'> {
    const { compiler, expected } = this;
    const withAddresses = component ? ownCodeOf(compiler, undefined, code, MOST_DECLARATIONS_WITH_ADDRESSES) : code;
    return {
      own: expected.of(code),
      endpoints: endpointsIn(compiler, expected, withAddresses),
      near: near.flatMap((file) => compiler.sourceFile(file) ?? []).flatMap((each) => expected.in(each)),
    };
  }

  private returnTypeOf({ symbol }: Hook): ts.Type {
    const { checker, enums } = this.compiler;
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
    const [signature] = checker.getSignaturesOfType(type, enums.SignatureKind.Call);
    return signature ? checker.getReturnTypeOfSignature(signature) : type;
  }

  private storesOf(hook: Hook, files: string[], names: Names): Import[] {
    const stores = files.flatMap((file) => storesIn(this.compiler, this.modules, file));
    return stores
      .filter(({ symbol }, index) => stores.findIndex((each) => each.symbol === symbol) === index)
      .map(({ module, exported, name, symbol }) => ({
        module,
        exported,
        name: symbol === hook.symbol ? hook.name : names.take(name),
      }));
  }
}
