import type { LawDefinition } from '../search/law';
import { printInput } from '../play/inputs';

export const staleCallback: LawDefinition = {
  isOnByDefault: true,
  sentence: "An old input's callback runs",
  watch: ({ subject, setup }, violate) => ({
    onSpy({ name, input, site, isAfterOwnCall }) {
      // Until a new input commits, the old one is on screen. And an effect's cleanup rightly closes what it opened.
      const isCurrent = input === subject.input || input === subject.latest?.input || subject.isCleaningUp;
      if (isCurrent || !subject.isMounted) return;
      violate({
        text: `The ${name} ran, when the input was ${printInput(setup, subject.input)}.`,
        site,
        isAfterOwnCall,
      });
    },
  }),
};
