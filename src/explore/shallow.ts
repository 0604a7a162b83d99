import type { ElementType, ComponentProps, ReactNode } from 'react';
import { isThenable, kindNameOf, nameOf, noop } from '../core';
import { callComponent, notShallow } from './view/call-component';
import { gateIn } from './view/shown';
import { ComponentView, type View } from './view/view';

/**
 * Called inside `use`, it runs a component as a hook. Its children are not rendered, and their handlers are steps.
 * @example
 * function Toggle() {
 *   const [isOn, setOn] = useState(false);
 *   return <button onClick={() => setOn((wasOn) => !wasOn)}>{isOn ? 'On' : 'Off'}</button>;
 * }
 * expect(await explore(() => shallow(Toggle))).toMatchObject({ complete: true });
 */
export function shallow<Component extends ElementType>(component: Component, props?: ComponentProps<Component>): View {
  const elements = callComponent(component, props ?? {}, null);
  if (isThenable(elements)) {
    elements.then(undefined, noop);
    throw notShallow(`the async function ${nameOf(component)}, which only a server can render`);
  }
  return new ComponentView(elements as ReactNode, kindNameOf(component) === 'memo', gateIn(props ?? {}));
}
