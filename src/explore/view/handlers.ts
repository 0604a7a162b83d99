// The `on…` functions of a view that a user could set off now.
import { everyShown, isHost, isOpen, numbering, titleOf, type Holder, type Shown } from './shown';

export interface Handler {
  /** Such as `onClick of <button>Open`. It finds the handler again in another run, and in the option `handlers`. */
  name: string;
  prop: string;
  /** Its element, as a person would point it out. */
  title: string;
  shown: Shown;
}

const HANDLER = /^on[A-Z]/;
/** All that a closed child can still tell of. */
const OPENS = /Open|Toggle|Show|Visib/;
const ACCEPTS = /^on(Click|Confirm|Submit|Save|Ok|Press)/;
/** A disabled element is still laid out, and its window still changes. */
const NEEDS_NO_USER = /^on(Load|Error|Layout)/;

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
  if (!HANDLER.test(prop) || typeof element.props[prop] !== 'function') return false;
  if (isDisabled(shown)) return NEEDS_NO_USER.test(prop);
  if (isOpen(element) === false) return !isHost(shown) && OPENS.test(prop);
  // A child may have a button of its own, which a prop such as `isSaveDisabled` is about.
  const hasDisabledPart = Object.entries(element.props).some(
    ([name, value]) => value === true && /disabled/i.test(name),
  );
  if (hasDisabledPart && ACCEPTS.test(prop)) return false;
  if (prop === 'onChange' && element.props.readOnly) return false;
  return prop !== 'onSubmit' || canSubmit(shown);
}

export function handlersIn(top: Holder): Handler[] {
  const handlers: Handler[] = [];
  const numbered = numbering();
  function visit(shown: Shown): void {
    const props = Object.keys(shown.element.props).filter((prop) => isOffered(shown, prop));
    const title = props.length ? numbered(titleOf(shown)) : '';
    handlers.push(...props.map((prop) => ({ name: `${prop} of ${title}`, prop, title, shown })));
    if (!isDisabled(shown)) shown.inside.forEach(visit);
  }
  top.inside.forEach(visit);
  return handlers;
}
