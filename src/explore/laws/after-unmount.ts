import { foreignFrames, isHostFrame } from '../../core';
import type { LawDefinition } from '../search/law';

export const afterUnmount: LawDefinition = {
  isOnByDefault: true,
  sentence: 'The hook goes on after unmount',
  // What a library or the host sets up once is no leak of the hook's.
  mustRecur: true,
  watch: ({ subject, sandbox, opened }, violate) => ({
    onSpy({ name, site, isAfterOwnCall }) {
      if (!subject.isMounted) violate({ text: `The ${name} ran after unmount.`, site, isAfterOwnCall });
    },
    onRest() {
      if (subject.isMounted) return;
      const running = [...sandbox.time.intervals, ...sandbox.listeners.left, ...opened];
      const left = running.find(({ site }) => !site || !isHostFrame(foreignFrames(site)));
      if (left) violate({ text: `${left.call} is still running.`, site: left.site });
    },
  }),
};
