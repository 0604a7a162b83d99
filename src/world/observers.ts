import { currentRun } from '../explore/for-fakes';
import { openChannel } from './channels';

const RECTANGLE = { x: 0, y: 0, top: 0, left: 0, width: 500, height: 400, right: 500, bottom: 400 };
const SIZES = [{ inlineSize: RECTANGLE.width, blockSize: RECTANGLE.height }];

/** What each observer is told of a target. */
const ENTRIES = {
  ResizeObserver: {
    contentRect: RECTANGLE,
    borderBoxSize: SIZES,
    contentBoxSize: SIZES,
    devicePixelContentBoxSize: SIZES,
  },
  IntersectionObserver: {
    isIntersecting: true,
    intersectionRatio: 1,
    boundingClientRect: RECTANGLE,
    intersectionRect: RECTANGLE,
    rootBounds: RECTANGLE,
    time: 0,
  },
  MutationObserver: { type: 'childList', addedNodes: [], removedNodes: [], attributeName: null, oldValue: null },
};

function fakeObserver(kind: keyof typeof ENTRIES): object {
  return class Observer {
    private readonly closers = new Map<unknown, () => void>();

    constructor(
      private readonly callback: (entries: object[], observer: Observer) => void,
      private readonly options?: object,
    ) {}

    observe(target: unknown, options = this.options): void {
      if (Object(target) !== target)
        throw new TypeError(`${kind}.observe() needs an element, but got ${String(target)}.`);
      if (this.closers.has(target)) return;
      currentRun()?.noteTold(`the options of a ${kind}`, options ?? {});
      const receive = (fields: unknown): void =>
        this.callback([{ ...ENTRIES[kind], target, ...(fields as object) }], this);
      this.closers.set(target, openChannel(kind, receive, `A ${kind}`));
    }

    unobserve(target: unknown): void {
      this.closers.get(target)?.();
      this.closers.delete(target);
    }

    disconnect(): void {
      for (const target of [...this.closers.keys()]) this.unobserve(target);
    }

    takeRecords(): object[] {
      return [];
    }
  };
}

/** Observers that see nothing but what `deliver` shows them. */
export const observerFakes = (): object =>
  Object.fromEntries(Object.keys(ENTRIES).map((kind) => [kind, fakeObserver(kind as keyof typeof ENTRIES)]));
