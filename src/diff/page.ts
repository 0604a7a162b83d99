// What a hook does to the page around it. No law compares that, but a user sees it.
import { findDocument } from '../env/elements';
import { markAttributes, markPage } from '../trial/globals';

const attributesOf = (element: Element): object =>
  Object.fromEntries(element.getAttributeNames().map((name) => [name, element.getAttribute(name)]));

export class Page {
  private readonly restoreWhole = markPage();
  private restoreGiven = (): void => {};
  private given: Element[] = [];

  /** For when the elements that the hook is given have been made. */
  markGiven(): void {
    this.given = Array.from(findDocument()?.body.children ?? []);
    this.restoreGiven = markAttributes(this.given);
  }

  restore(): void {
    this.restoreWhole();
    this.restoreGiven();
    (findDocument()?.activeElement as HTMLElement | null | undefined)?.blur();
  }

  /** Styles are left out, since a package adds each only once. */
  read(): object {
    if (!findDocument()) return {};
    const { documentElement, head, body, activeElement, cookie } = document;
    return {
      cookie,
      html: attributesOf(documentElement),
      head: Array.from(head.querySelectorAll('link, meta, script'), ({ outerHTML }) => outerHTML).sort(),
      body: attributesOf(body),
      elements: this.given.map(attributesOf),
      focus: activeElement?.localName,
    };
  }
}
