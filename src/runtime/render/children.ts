import { invalidChildError, unknownElementError } from '../model/errors';
import { isArray, isObject, mapped, NONE } from '../../env/values';
import { asElement, bareElement, FRAGMENT, kindNameOf, refOf, STRICT_MODE, type Element } from '../../react/elements';
import { Draft } from './draft';
import { Node, type NodeKind } from '../model/node';
import type { Pass } from './pass';

export const OFFSCREEN = Symbol('offscreen');
const TEXT: Element = bareElement('#text', {});

/** Matches what a node rendered against its children, by key or position. */
export function renderChildren(draft: Draft, output: unknown, remount = false): void {
  const { node, pass } = draft;
  const old = remount ? NONE : node.children;
  let element = toElement(node, output);
  if (element?.type === FRAGMENT && element.key === null && element.props.children !== output) {
    element = toElement(node, (output = element.props.children));
  }
  draft.removed = node.children;
  draft.children = NONE;
  if (!element) return;
  if (element.type === FRAGMENT && element.props.children === output) return renderList(draft, old, output);

  const { key } = element;
  const child = nodeFor(node, old[0]?.key === key ? old[0] : old.find((each) => each.key === key), element);
  if (child.mounted) draft.removed = old.length === 1 ? NONE : old.filter((each) => each !== child);
  draft.children = [new Draft(pass, draft, child, element.props, refOf(element), 0)];
}

function renderList(draft: Draft, old: readonly Node[], list: unknown): void {
  const unmatched = new Map(old.map((child) => [child.key ?? child.index, child]));
  const children: Draft[] = [];
  Array.from(list as Iterable<unknown>).forEach((item, index) => {
    const element = toElement(draft.node, item);
    if (!element) return;
    const child = nodeFor(draft.node, unmatched.get(element.key ?? index), element);
    unmatched.delete(element.key ?? index);
    children.push(new Draft(draft.pass, draft, child, element.props, refOf(element), index));
  });
  const kept = new Set(children.map((child) => child.node));
  draft.removed = draft.node.children.filter((child) => !kept.has(child));
  draft.children = linked(children);
}

/** For a node whose output stands: goes on only if there is work below it. */
export function keepChildren(draft: Draft): void {
  const { node, pass } = draft;
  if (!(node.childLanes & pass.lanes) && pass.changedContexts?.length) markReaders(pass, node, false);
  if (!(node.childLanes & pass.lanes)) return;
  draft.children = linked(
    mapped(node.children, (child) => new Draft(pass, draft, child, child.props!, child.ref, child.index)),
  );
}

/** Gives work to the nodes below `parent` that read a changed context: the topmost ones, or all. */
export function markReaders(pass: Pass, parent: Node, all: boolean): boolean {
  let marked = false;
  for (const node of parent.children) {
    // What a fallback stands in for has no nodes yet, and may read any context.
    const waiting = node.children[0]?.showsFallback;
    const reads = node.reads.some(({ context }) => pass.changedContexts!.includes(context));
    if (reads || waiting) {
      node.lanes |= pass.lanes;
      node.alternateLanes |= pass.lanes;
    }
    if (((all || !reads) && markReaders(pass, node, all)) || reads || waiting) marked = true;
  }
  if (marked) parent.childLanes |= pass.lanes;
  return marked;
}

function linked(siblings: Draft[]): Draft[] {
  for (let index = 1; index < siblings.length; index++) siblings[index - 1]!.sibling = siblings[index];
  return siblings;
}

function nodeFor(parent: Node, candidate: Node | undefined, { type, key }: Element): Node {
  if (candidate && candidate.type === type) return candidate;
  const { root } = parent;
  const strict = parent.strict || (type === STRICT_MODE && root.mode !== 'server');
  return new Node(root, parent, kindOf(type, parent), type, key, strict, type === root.options.subject);
}

function kindOf(type: unknown, parent: Node): NodeKind {
  if (type === parent.root.options.subject) return 'function';
  if (type === OFFSCREEN) return 'offscreen';
  const name = kindNameOf(type);
  if (!name) throw unknownElementError(parent, type);
  if (name !== 'memo') return name;
  const { type: inner, compare } = type as { type: { defaultProps?: object }; compare?: unknown };
  return !compare && kindNameOf(inner) === 'function' && !inner.defaultProps ? 'memoFunction' : name;
}

/** Text holds a position as an element does. A list becomes a fragment. */
function toElement(parent: Node, child: unknown): Element | undefined {
  if (!isObject(child)) {
    const isText = (typeof child === 'string' && child) || typeof child === 'number' || typeof child === 'bigint';
    return isText ? TEXT : undefined;
  }
  const element = asElement(child);
  if (element) return element;
  if (isArray(child) || Symbol.iterator in child) return bareElement(FRAGMENT, { children: child });
  throw invalidChildError(parent, child);
}
