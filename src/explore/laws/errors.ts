import type { Law } from '../search/law';

export const errors: Law = {
  isOnByDefault: true,
  sentence: 'The hook fails',
  watch: (_, violate) => ({ onFailure: violate }),
};
