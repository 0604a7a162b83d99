import { currentRun } from '../explore/for-fakes';
import { openChannel } from './channels';
import { emit } from './emit';

let allMatch = false;
/** Those that have been changed alone. */
const others = new Set<unknown>();
const lists = new Set<EventTarget & { media: string; matches: boolean }>();

/** No query matches, until `deliver` makes them all match, and then none again. Given a query, it changes just that. */
export function resetMedia(): void {
  allMatch = false;
  others.clear();
  lists.clear();
  openChannel('matchMedia', (query) => {
    if (query === undefined) allMatch = !allMatch;
    else if (!others.delete(query)) others.add(query);
    for (const list of [...lists].filter(({ media }) => query === undefined || media === query))
      emit(list, 'change', { matches: list.matches, media: list.media });
  });
}

export function mediaFake(): object {
  class MediaQueryList extends EventTarget {
    constructor(readonly media: string) {
      super();
      lists.add(this);
      currentRun()?.noteUse({ kind: 'channel', name: 'matchMedia' });
      currentRun()?.noteUse({ kind: 'query', name: String(media) });
    }

    get matches(): boolean {
      return allMatch !== others.has(this.media);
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
