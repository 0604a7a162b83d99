// A component is a hook that returns elements. This is its result.
import type { ReactNode } from 'react';
import { isHandlerName } from '../../core';
import { VIEW } from '../sandbox/current-run';
import { handlersIn, type Handler } from './handlers';
import { isHost, shownIn, type Holder, type Outputs } from './shown';

/** What `shallow` gives. */
export interface View {
  /** What the component returned. */
  readonly elements: ReactNode;
  /** For `select`: the same, but laws do not compare the props of these names. */
  without(...props: string[]): View;
}

export class ComponentView implements View {
  private shown: Holder | undefined;
  private found: Handler[] | undefined;
  private others: Handler[] | undefined;

  constructor(
    readonly elements: ReactNode,
    /** React does not render such a component again for the same props. */
    readonly isMemo: boolean,
    /** Undefined unless it has a prop such as `open`. */
    readonly isOpen: boolean | undefined,
    readonly leftOut: readonly string[] = [],
  ) {}

  get [VIEW](): true {
    return true;
  }

  get top(): Holder {
    return (this.shown ??= shownIn(this.elements));
  }

  get handlers(): Handler[] {
    return (this.found ??= handlersIn(this.top, ({ element }) => Object.keys(element.props).filter(isHandlerName)));
  }

  /** With the other functions that children are given as `props`. */
  handlersWith(props: readonly string[]): Handler[] {
    if (!props.length) return this.handlers;
    this.others ??= handlersIn(this.top, (shown) => (isHost(shown) ? [] : props));
    return [...this.handlers, ...this.others];
  }

  /** As it is now, with those children's elements in their place. */
  withOutputs(outputs: Outputs): ComponentView {
    const view = new ComponentView(this.elements, this.isMemo, this.isOpen, this.leftOut);
    view.shown = shownIn(this.elements, outputs);
    return view;
  }

  without(...props: string[]): View {
    const view = new ComponentView(this.elements, this.isMemo, this.isOpen, [...this.leftOut, ...props]);
    view.shown = this.top;
    return view;
  }
}

export const asView = (value: unknown): ComponentView | undefined =>
  typeof value === 'object' && value && VIEW in value ? (value as ComponentView) : undefined;
