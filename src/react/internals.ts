type Fields = Record<string, unknown>;

/** A field of React's internals. */
export interface Field<T> {
  get(): T | null | undefined;
  set(value: T | null | undefined): void;
}

export type ActionListener = (transition: object, result: unknown) => void;

/** All that Jooks knows about the inside of one copy of React. */
export interface Internals {
  dispatcher: Field<object>;
  /** Truthy inside `startTransition`. React 18 and later. */
  transition?: Field<object>;
  /** Told what each `startTransition` callback returned. React 19 and later. */
  actionListener?: Field<ActionListener>;
  /** Counts the async actions under way, for `addTransitionType`. React 19.3's development build. */
  asyncTransitions?: Field<number>;
  /** The work that React's `act` runs when it ends. Null outside `act`. */
  actQueue?: Field<Array<() => null>>;
}

function field<T>(holder: unknown, key: string): Field<T> | undefined {
  const fields = holder as Fields | undefined;
  if (!fields || !(key in fields)) return undefined;
  return {
    get: () => fields[key] as T,
    set: (value) => void (fields[key] = value),
  };
}

/** Returns undefined for a React whose internals have a shape we do not know. */
export function findInternals(react: object): Internals | undefined {
  const exported = react as Record<string, Fields | undefined>;
  const modern = exported.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
  if (modern && 'H' in modern) {
    return {
      // Spelled out because every render and every update goes through these two.
      dispatcher: { get: () => modern.H as object, set: (value) => void (modern.H = value) },
      transition: { get: () => modern.T as object, set: (value) => void (modern.T = value) },
      actionListener: field(modern, 'S'),
      asyncTransitions: field(modern, 'asyncTransitions'),
      actQueue: field(modern, 'actQueue'),
    };
  }
  const legacy = exported.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED;
  const dispatcher = field<object>(legacy?.ReactCurrentDispatcher, 'current');
  return (
    dispatcher && {
      dispatcher,
      transition: 'startTransition' in react ? field(legacy?.ReactCurrentBatchConfig, 'transition') : undefined,
      actQueue: field(legacy?.ReactCurrentActQueue, 'current'),
    }
  );
}
