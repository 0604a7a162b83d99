// How many hooks each file of trials gets. The files come in rounds of one for each worker, and grow smaller.
import type { Runner } from '../project/runner';

export function fileSizes(hooks: number, workers: number, { first, last, few }: Runner['hooksInAFile']): number[] {
  const sizes: number[] = [];
  let left = hooks;
  while (left > 0) {
    const share = left <= last * workers ? left : Math.min(Math.max(Math.ceil(left / 2), workers), first * workers);
    const files = Math.min(workers, Math.ceil(share / few));
    for (let file = 0; file < files; file++) sizes.push(Math.ceil((share - file) / files));
    left -= share;
  }
  return sizes;
}
