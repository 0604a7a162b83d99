/** Stands between an element and one of its props in a path: `<List>'s items[0]`. */
export const PROP = "'s ";

export const propAt = (path: string): string | undefined => /^<.*?>(?: #\d+)?'s ([\w$-]+)/.exec(path)?.[1];

/** The field of the result, or the prop in a view, that `path` leads into. */
export const fieldAt = (path: string): string | undefined => /^result\.([\w$]+)/.exec(path)?.[1] ?? propAt(path);

export const isOutsidePath = (path: string): boolean => path.startsWith('outside');

export const isHandlerName = (prop: string): boolean => /^on[A-Z]/.test(prop);

export const isSetterName = (name: string): boolean => /^set[A-Z]/.test(name);

/** A component that is given one of these as false is taken to hide what is in it, as a closed dialog does. */
export const GATES = ['open', 'isOpen', 'opened', 'visible', 'isVisible', 'condition', 'when', 'show', 'in'];
