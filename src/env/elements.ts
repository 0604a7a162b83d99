const SVG = 'http://www.w3.org/2000/svg';

/** An element with nothing in it and nothing above it, where there is a document to make one. */
export function createBareElement(tag: string, isSvg: boolean, tabIndex: unknown): object | undefined {
  if (typeof document === 'undefined') return undefined;
  const element = isSvg ? document.createElementNS?.(SVG, tag) : document.createElement?.(tag);
  // Focus traps look for this one attribute, and log an error if it is missing.
  if (tabIndex !== undefined && tabIndex !== null) element?.setAttribute?.('tabindex', String(tabIndex));
  return element;
}
