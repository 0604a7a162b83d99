const SVG = 'http://www.w3.org/2000/svg';

/** There is one of each, which React adopts rather than makes. */
const SINGLETONS: Record<string, 'documentElement' | 'head' | 'body' | undefined> = {
  html: 'documentElement',
  head: 'head',
  body: 'body',
};

export const isSingleton = (tag: string): boolean => Object.hasOwn(SINGLETONS, tag);

/** The document, unless there is none, or only a stub of one. */
export function findDocument(): Document | undefined {
  return typeof document !== 'undefined' && typeof document.createElement === 'function' ? document : undefined;
}

/** An element with nothing in it. `owner` may be a library's own document, behind a portal. */
export function createBareElement(owner: Document, tag: string, isSvg: boolean): Element | undefined {
  if (isSingleton(tag)) return owner[SINGLETONS[tag]!];
  return isSvg ? owner.createElementNS?.(SVG, tag) : owner.createElement(tag);
}

/** Focus traps and dialogs look for these, and log if they are missing. */
const COPIED_PROPS = ['tabIndex', 'id', 'aria-label', 'aria-labelledby', 'aria-describedby'];

export function copyAttributes(
  element: Element,
  before: Record<string, unknown>,
  props: Record<string, unknown>,
): void {
  for (const prop of COPIED_PROPS) {
    const value = props[prop];
    if (value === before[prop]) continue;
    if (value === undefined || value === null) element.removeAttribute?.(prop.toLowerCase());
    else element.setAttribute?.(prop.toLowerCase(), String(value));
  }
}
