// Which of today's hooks is which of the merge base's. A wrong pair would pass a new bug as old, so a doubtful one is none.
import type { Found } from './plan-group';

/** Of a renamed hook's text. docs/pull-requests.md states it. */
const LEAST_KEPT = 0.75;

const linesOf = ({ source = '', hook }: Found): string[] =>
  source
    .replaceAll(hook, '')
    .split('\n')
    .map((line) => line.replace(/\s/g, ''));

/** How much of the longer declaration is in lines that both have, whatever they are named. */
function shareKept(now: Found, was: Found): number {
  const [lines, former] = [linesOf(now), linesOf(was)];
  const longer = Math.max(lines.join('').length, former.join('').length);
  const kept = lines.flatMap((line) => (former.includes(line) ? former.splice(former.indexOf(line), 1) : []));
  return longer && kept.join('').length / longer;
}

/** The former self of each hook that has one. `wasAt` gives where a file of today's is at the merge base. */
export function pair(today: Found[], former: Found[], wasAt: (file: string) => string | undefined): Map<Found, Found> {
  const isInFile = (now: Found, was: Found): boolean => wasAt(now.file) === was.file;
  const likenesses: Array<typeof isInFile> = [
    (now, was) => isInFile(now, was) && now.hook === was.hook,
    // A file that does not parse may show no name.
    (now, was) => isInFile(now, was) && !(now.hook && was.hook),
    (now, was) => !!now.hook && now.hook === was.hook,
    (now, was) => shareKept(now, was) === 1,
    (now, was) => isInFile(now, was) && shareKept(now, was) >= LEAST_KEPT,
  ];
  const pairs = new Map<Found, Found>();
  const left = new Set(former);
  for (const isLike of likenesses) {
    const open = today.filter((now) => !pairs.has(now));
    for (const now of open) {
      const [was, other] = [...left].filter((each) => isLike(now, each));
      if (was && !other && open.filter((each) => isLike(each, was)).length === 1 && left.delete(was))
        pairs.set(now, was);
    }
  }
  return pairs;
}
