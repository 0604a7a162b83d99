// The `on…` functions of a view that a user could set off now.
import { isObject } from '../../core';
import type { Method } from '../sandbox/swaps';
import { everyShown, isHost, isOpen, numbering, tagOf, titleOf, type Holder, type Shown } from './shown';

export interface Handler {
  /** Such as `onClick of <button>Open`. It finds the handler again in another run, and in the option `handlers`. */
  name: string;
  /** A prop's name, or that and the name of a function in it: `value.setOpen`. */
  prop: string;
  /** Its element, as a person would point it out. */
  title: string;
  shown: Shown;
}

/** All that a closed child can still tell of. */
const OPENS = /Open|Toggle|Show|Visib/;
/** A disabled element is still laid out, and its window still changes. */
const NEEDS_NO_USER = /^on(Load|Error|Layout)/;
const MODAL = /(Dialog|Modal|Menu|Popover)>$/;

/** Whether this call of a prop would have a real parent take the component off the screen. */
export const asksToClose = (prop: string, [value]: unknown[]): boolean =>
  /^on((Request)?Close|Dismiss|Hide)$/.test(prop) || (/^(set(Is)?Open|onOpenChange)$/.test(prop) && value === false);

/** Undefined if the element has no function there. */
export function functionAt({ element: { props } }: Shown, prop: string): Method | undefined {
  const [name, member] = Object.hasOwn(props, prop) ? [prop] : prop.split('.');
  const value = props[name!];
  if (member === undefined) return typeof value === 'function' ? (value as Method) : undefined;
  const method = isObject(value) ? (Reflect.get(value, member) as unknown) : undefined;
  return typeof method === 'function' ? (method.bind(value) as Method) : undefined;
}

function isDisabled({ element: { props } }: Shown): boolean {
  const isOff = props.disabled || props.isDisabled || props['aria-disabled'] === true;
  return !!isOff || props.editable === false;
}

/** Enter does not submit a form whose button is disabled. */
function canSubmit(form: Shown): boolean {
  const submits = (each: Shown): boolean =>
    each.element.props.type === 'submit' || (each.element.type === 'button' && !each.element.props.type);
  const buttons = everyShown(form).filter(submits);
  return !buttons.length || !buttons.every(isDisabled);
}

function isOffered(shown: Shown, prop: string): boolean {
  const { element } = shown;
  if (!functionAt(shown, prop)) return false;
  if (isDisabled(shown)) return NEEDS_NO_USER.test(prop);
  if (isOpen(element) === false) return !isHost(shown) && OPENS.test(prop);
  if (prop === 'onChange' && element.props.readOnly) return false;
  return prop !== 'onSubmit' || canSubmit(shown);
}

/** Until it is closed, its backdrop takes every click that is not on it. */
const isOpenModal = (shown: Shown): boolean =>
  !!isOpen(shown.element) && typeof shown.element.props.onClose === 'function' && MODAL.test(tagOf(shown, []));

const holdsModal = (shown: Shown): boolean => isOpenModal(shown) || shown.inside.some(holdsModal);

export function handlersIn(top: Holder, wantedOf: (shown: Shown) => readonly string[]): Handler[] {
  const handlers: Handler[] = [];
  const numbered = numbering();
  function visit(shown: Shown, isBesideModal: boolean): void {
    const offered = wantedOf(shown).filter((prop) => isOffered(shown, prop));
    const title = offered.length ? numbered(titleOf(shown)) : '';
    const isCovered = isBesideModal && !holdsModal(shown);
    const props = offered.filter((prop) => !isCovered || NEEDS_NO_USER.test(prop));
    handlers.push(...props.map((prop) => ({ name: `${prop} of ${title}`, prop, title, shown })));
    if (!isDisabled(shown)) for (const each of shown.inside) visit(each, isBesideModal && !isOpenModal(shown));
  }
  const hasModal = top.inside.some(holdsModal);
  for (const each of top.inside) visit(each, hasModal);
  return handlers;
}
