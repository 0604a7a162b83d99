/** Stands between an element and one of its props in a path: `<List>'s items[0]`. */
export const PROP = "'s ";

export const propAt = (path: string): string | undefined => /^<.*?>(?: #\d+)?'s ([\w$-]+)/.exec(path)?.[1];

/** The field of the result, or the prop in a view, that `path` leads into. */
export const fieldAt = (path: string): string | undefined => /^result\.([\w$]+)/.exec(path)?.[1] ?? propAt(path);

export const isOutsidePath = (path: string): boolean => path.startsWith('outside');
