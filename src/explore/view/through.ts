// Children that are rendered after all, so that a view is the same whether or not they have been made components.
import { bareElement, kindNameOf, nameOf, onCommit, refOf } from '../../core';
import type { Element } from '../../react/elements';
import { callComponent } from './call-component';
import { isHost, numbering, shownIn, tagOf, type Holder, type Outputs } from './shown';

export interface Through {
  names: readonly string[];
  outputs: Outputs;
}

function Child({ element, through }: { element: Element; through: Through }): Element[] {
  const output = callComponent(element.type, element.props, refOf(element));
  onCommit(() => through.outputs.set(element, output));
  return toRender(shownIn(output), through);
}

const isRenderedThrough = ({ type }: Element, { names }: Through): boolean =>
  ['function', 'memo', 'forwardRef'].includes(kindNameOf(type)!) && names.includes(nameOf(type));

/** The part of a view that is rendered: each host element that has a ref, so that it gets its stand-in, and those children. */
export function toRender(holder: Holder, through: Through | undefined, numbered = numbering()): Element[] {
  return holder.inside.flatMap((shown) => {
    const { element } = shown;
    const key = (): string => numbered(`${tagOf(shown)} ${element.key}`);
    if (through && isRenderedThrough(element, through)) return [bareElement(Child, { element, through }, key())];
    const ref = isHost(shown) && refOf(element);
    if (!ref && !(through && kindNameOf(element.type) === 'provider')) return toRender(shown, through, numbered);
    const props = { ...element.props, ...(!!ref && { ref }), children: toRender(shown, through) };
    return [bareElement(element.type, props, key())];
  });
}
