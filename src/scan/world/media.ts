import { openChannel } from './channels';
import { emit } from './emit';

let matches = false;
const lists = new Set<EventTarget & { media: string }>();

/** No query matches, until `deliver` makes them all match, and then none again. */
export function resetMedia(): void {
  matches = false;
  lists.clear();
  openChannel('matchMedia', () => {
    matches = !matches;
    for (const list of [...lists]) emit(list, 'change', { matches, media: list.media });
  });
}

export function mediaFake(): object {
  class MediaQueryList extends EventTarget {
    constructor(readonly media: string) {
      super();
      lists.add(this);
    }

    get matches(): boolean {
      return matches;
    }

    addListener(listener: EventListener): void {
      this.addEventListener('change', listener);
    }

    removeListener(listener: EventListener): void {
      this.removeEventListener('change', listener);
    }
  }
  return { matchMedia: (media: string) => new MediaQueryList(media) };
}
