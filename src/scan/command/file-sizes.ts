// How many hooks each file of trials gets. The files come in rounds of one for each worker, and grow smaller.
import type { Runner } from '../project/runner';

export function fileSizes(hooks: number, workers: number, { first, last }: Runner['hooksInAFile']): number[] {
  const sizes: number[] = [];
  let left = hooks;
  while (left > 0) {
    const share = left <= last * workers ? left : Math.min(Math.max(Math.ceil(left / 2), workers), first * workers);
    for (let worker = 0; worker < Math.min(workers, share); worker++) sizes.push(Math.ceil((share - worker) / workers));
    left -= share;
  }
  return sizes;
}
