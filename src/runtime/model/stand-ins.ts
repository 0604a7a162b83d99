// There is no markup, but a hook can tell an element that is outside the document from one that is in it. So each
// host element gets a bare one, in the place where React would have put it.
import { copyAttributes, createBareElement, findDocument, isSingleton } from '../../env/elements';
import { PORTAL, type Props } from '../../react/elements';
import type { Node } from './node';

interface StandIn {
  element: Element;
  props: Props;
}

/** With no text, these would only blank the document's title, or be taken for an empty style sheet. */
const UNPLACED = new Set(['title', 'style', 'script', 'link', 'meta']);

function isSvg(node: Node): boolean {
  let above = node.parent;
  while (above && above.type !== 'svg' && above.type !== 'foreignObject') above = above.parent;
  return node.type === 'svg' || above?.type === 'svg';
}

/** Makes `children` follow one another in `parent`. One that is in place is not moved, since that would take its focus. */
function arrange(parent: ParentNode, children: Element[]): void {
  let next: Element | undefined;
  for (const child of [...children].reverse()) {
    let after = child.nextSibling;
    while (after && !children.includes(after as Element)) after = after.nextSibling;
    if (child.parentNode !== parent || (after ?? undefined) !== next) {
      if (next) parent.insertBefore(child, next);
      else parent.appendChild(child);
    }
    next = child;
  }
}

/** The stand-ins of one tree. */
export class StandIns {
  private standIns = new Map<Node, StandIn>();
  private container: Element | undefined = undefined;

  elementOf(node: Node): Element | undefined {
    return this.standIns.get(node)?.element;
  }

  /** Brings the document in line with the committed tree. */
  place(top: Node): void {
    const owner = findDocument();
    if (!owner) return;
    const before = this.standIns;
    this.standIns = new Map();
    const layout: Array<[parent: ParentNode, children: Element[]]> = [];
    const outermost = this.collect(top, owner, before, layout);
    for (const [node, { element }] of before) {
      if (!this.standIns.has(node) && !isSingleton(node.type as string)) element.parentNode?.removeChild(element);
    }
    if (outermost.length && owner.body?.appendChild) {
      this.container ??= owner.body.appendChild(owner.createElement('div'));
      layout.push([this.container, outermost]);
    } else {
      this.container?.remove();
      this.container = undefined;
    }
    for (const [parent, children] of layout) if (parent.appendChild as unknown) arrange(parent, children);
  }

  /** The outermost stand-ins below `parent`. Those further down, and those in portals, go into `layout`. */
  private collect(
    parent: Node,
    owner: Document,
    before: Map<Node, StandIn>,
    layout: Array<[ParentNode, Element[]]>,
    outermost: Element[] = [],
  ): Element[] {
    for (const node of parent.children) {
      if (node.type === PORTAL) {
        const container = node.props!.container as Element;
        layout.push([container, this.collect(node, container.ownerDocument ?? owner, before, layout)]);
        continue;
      }
      const tag = node.kind === 'host' && node.type !== '#text' ? (node.type as string) : undefined;
      const element = tag && (before.get(node)?.element ?? createBareElement(owner, tag, isSvg(node)));
      if (!element) {
        this.collect(node, owner, before, layout, outermost);
        continue;
      }
      copyAttributes(element, before.get(node)?.props ?? {}, node.props!);
      this.standIns.set(node, { element, props: node.props! });
      layout.push([element, this.collect(node, owner, before, layout)]);
      if (!UNPLACED.has(tag) && !isSingleton(tag)) outermost.push(element);
    }
    return outermost;
  }
}
