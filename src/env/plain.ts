export const MOST_TEXT = 60;

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** Text with no line break or terminal escape left in it. */
export function plain(text: string, most: number = MOST_TEXT): string {
  return shorten(text, most).replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
