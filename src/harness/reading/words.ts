// A name is read by its words, so that `initiativeId` has no "init" in it, and `minutes` no "min".

const wordsOf = (name: string): string[] =>
  name
    .split(/\P{L}+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u)
    .filter(Boolean)
    .map((word) => word.toLowerCase());

/** `words` has a space between each two. */
export const hasWord = (name: string, words: string): boolean =>
  wordsOf(name).some((word) => words.split(' ').includes(word));

export const startsWithWord = (name: string, words: string): boolean => words.split(' ').includes(wordsOf(name)[0]!);

export const endsWithWord = (name: string, words: string): boolean => words.split(' ').includes(wordsOf(name).at(-1)!);

/** Whether a hook may rightly look at it only once, as React's own `initialState` and `defaultValue` are. */
export const isInitial = (name: string): boolean =>
  hasWord(name, 'initial default defaults') || startsWithWord(name, 'init fallback') || /^start(ing)?Value$/.test(name);

export const isDependencies = (name: string): boolean => startsWithWord(name, 'dep deps dependency dependencies');
