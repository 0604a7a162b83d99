import { link, type HookTable } from './copies';

/** Calls `render` with React's hooks going to `fakes`, and puts React back afterwards. */
export function withFakes<A, R>(fakes: HookTable, render: (argument: A) => R, argument: A): R {
  const { active } = link;
  link.active = fakes;
  try {
    return borrowDispatcher(0, fakes, render, argument);
  } finally {
    link.active = active;
  }
}

function borrowDispatcher<A, R>(index: number, fakes: HookTable, render: (argument: A) => R, argument: A): R {
  const copy = link.copies[index];
  if (!copy) return render(argument);
  const dispatcher = copy.internals?.dispatcher;
  const previous = dispatcher?.get();
  dispatcher?.set(fakes);
  try {
    return borrowDispatcher(index + 1, fakes, render, argument);
  } finally {
    dispatcher?.set(previous);
  }
}

/** Between renders the slot is empty, where a hook call fails on null. The fakes fail with an error that explains. */
export function occupyDispatcher(fakes: HookTable): void {
  for (const { internals } of link.copies) if (!internals?.dispatcher.get()) internals?.dispatcher.set(fakes);
}

export function vacateDispatcher(fakes: HookTable): void {
  if (link.active) return;
  for (const { internals } of link.copies) if (internals?.dispatcher.get() === fakes) internals.dispatcher.set(null);
}

/** Whether this is how a React that neither way reaches reports a hook call. */
export function isUnreachedHookCall(error: unknown, fakes: HookTable): boolean {
  const message = (error as Partial<Error> | null | undefined)?.message;
  if (typeof message !== 'string') return false;
  const property = /^Cannot read properties of null \(reading '(\w+)'\)/.exec(message)?.[1];
  if (property === undefined) {
    return /^((Invalid hook call\. )?Hooks can only be called inside|Minified React error #321)/.test(message);
  }
  // The user's own code can read `use` or `useId` of null, so the fault must be inside React.
  const topFrame = /\n\s+at .*/.exec((error as Error).stack ?? '')?.[0] ?? '';
  return property in fakes && (topFrame.includes(property) || /react[\w.-]*\.js/.test(topFrame));
}

export function hasUnknownInternals(): boolean {
  return link.copies.some((copy) => !copy.internals);
}
