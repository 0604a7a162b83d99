import type { LawDefinition } from '../search/law';

export const errors: LawDefinition = {
  isOnByDefault: true,
  sentence: 'The hook fails',
  watch: (_, violate) => ({ onFailure: violate }),
};
