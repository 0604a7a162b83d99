// Teams fail a test when React logs, so the drivers that stand in for React log when it would.
import { print } from '../env/print';
import { nameOf } from '../react/elements';
import { isDevelopmentBuild } from '../react/versions';
import { printOwner } from '../runtime/model/errors';
import type { Mistake, MistakeKind } from '../runtime/model/mistakes';
import { Legend } from '../source/legend';

/** React says some things only once in a test file, or once for each component's name. */
type Frequency = 'always' | 'once' | 'once a name';

/** `where` is the hook call if there is one, and otherwise the component. */
type Warning = [Frequency, say: (where: string) => string];

const WARNINGS: Record<MistakeKind, Warning> = {
  updateWhileRendering: [
    'once a name',
    (where) => `Another component was updated while ${where} was rendering. Move the update into an effect.`,
  ],
  updateBeforeMount: [
    'once a name',
    (where) => `${where} was set before its component had mounted. Start the work that sets it in an effect.`,
  ],
  updateInInsertionEffect: [
    'always',
    (where) => `${where} was set from a useInsertionEffect. Set it from another kind of effect.`,
  ],
  longEffectChain: [
    'always',
    (where) => `Effects have set state in over 50 renders in a row, last ${where}. Check their dependency lists.`,
  ],
  setterCallback: [
    'always',
    (where) => `The setter of ${where} was given a callback, which it never calls. Use an effect.`,
  ],
  depsNotArray: ['always', (where) => `The dependencies of ${where} are not an array. Put them in one.`],
  depsAppeared: [
    'always',
    (where) => `${where} has a dependency list, but had none in the last render. Give it one always, or never.`,
  ],
  depsResized: [
    'always',
    (where) => `The dependency list of ${where} changed its length. Keep it the same in every render.`,
  ],
  hookOrder: [
    'once a name',
    (where) =>
      `In ${where}, useContext or useDebugValue is not called as in the first render. Call it always, or read the context with use().`,
  ],
  effectAppeared: [
    'always',
    (where) => `${where} is called, where the last render returned before any hook. Move that return below the hooks.`,
  ],
  nestedHook: [
    'always',
    (where) => `In ${where}, a hook was called inside useMemo, a reducer or an initialiser. Call it at the top level.`,
  ],
  badCleanup: [
    'always',
    (where) =>
      `${where} returned something that is not a cleanup function. Return one, or nothing, and do not make the effect async.`,
  ],
  badHandleRef: [
    'always',
    (where) => `The useImperativeHandle in ${where} was given an object that is not a ref. Pass a ref.`,
  ],
  flushSyncWhileFlushing: [
    'always',
    () =>
      'flushSync was called in a render or an effect, where it cannot flush. Call it from a handler or a microtask.',
  ],
  uncachedSnapshot: [
    'once',
    (where) => `A useSyncExternalStore in ${where} gets a new snapshot on each call. Cache it until the store changes.`,
  ],
  uncachedPromise: [
    'always',
    (where) => `use() in ${where} is given a new promise on each call. Make the promise outside the render.`,
  ],
  caughtSuspension: [
    'once a name',
    (where) => `use() in ${where} is inside a try block that caught its suspension. Use an error boundary.`,
  ],
  optimisticOutsideTransition: [
    'always',
    (where) => `${where} was set outside a transition or an action. Wrap the call in startTransition.`,
  ],
  actionOutsideTransition: [
    'always',
    (where) =>
      `The async action of ${where} was called outside a transition, so it is never pending. Wrap the call in startTransition.`,
  ],
  transitionWhileRendering: [
    'always',
    (where) => `${where} started a transition during a render. Start it from an effect or a handler.`,
  ],
  renamedFormState: [
    'once a name',
    (where) => `useFormState in ${where} is now called useActionState. Import that from 'react'.`,
  ],
  caughtError: ['always', (where) => `An error boundary, ${where}, caught`],
};

const said = new Set<string>();

/** Each driver counts for itself what it has said, as each real renderer would. */
export function warningsOf(driver: string): ((mistake: Mistake) => void) | undefined {
  if (!isDevelopmentBuild()) return undefined;
  return ({ kind, node, slot, error }) => {
    const [frequency, say] = WARNINGS[kind];
    const key = `${driver} ${kind} ${frequency === 'once a name' ? nameOf(node.type) : ''}`;
    if (frequency !== 'always' && said.has(key)) return;
    said.add(key);
    const legend = new Legend();
    const where = slot ? `${legend.name(node.callOf(slot))} in ${printOwner(node)}` : printOwner(node);
    const text = legend.after(`Jooks: ${say(where)}`);
    // The first argument is a format, and a component's name is the user's text.
    const format = text.replaceAll('%', '%%');
    if (kind === 'caughtError') console.error(`${format} ${print(error).replaceAll('%', '%%')}.`, error);
    else console.error(text);
  };
}
