// On a server it never calls what it debounces. It looks for `window` in each render, just after it has put that
// function in a ref.
import { lendWindow } from '../env/lent-window';
import type { Library } from './library';

export const useDebounce: Library = {
  packages: ['use-debounce'],
  onFunctionRef: () => lendWindow('use-debounce'),
};
