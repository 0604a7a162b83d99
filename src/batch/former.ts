// The hooks as they were at the merge base, and which of today's each one is.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Changes } from '../project/changes';
import { isScript } from '../project/imports';
import { MergeBase } from '../project/merge-base';
import { readText } from '../project/packages';
import type { Scratch } from '../project/scratch';
import type { Found, Selection } from './plan-group';
import { isOfTheProduct } from './sources';
import { survey, type Survey } from './survey';

export const foundIn = ({ groups, unplanned }: Survey): Found[] =>
  [...groups.flatMap(({ planned }) => planned), ...unplanned].map(({ found }) => found);

/** Its file, but for its own name and the layout. */
const textOf = ({ file, hook }: Found): string => readText(file).replaceAll(hook, '').replace(/\s/g, '');

/** The former self of each hook that has one. `wasAt` gives where a file of today's is at the merge base. */
function pair(today: Found[], former: Found[], wasAt: (file: string) => string | undefined): Map<Found, Found> {
  const isInFile = (now: Found, was: Found): boolean => wasAt(now.file) === was.file;
  const likenesses: Array<typeof isInFile> = [
    (now, was) => isInFile(now, was) && now.hook === was.hook,
    (now, was) => now.hook === was.hook,
    (now, was) => textOf(now) === textOf(was),
    (now, was) => isInFile(now, was) && now.isComponent === was.isComponent,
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

export class Former {
  private constructor(
    readonly base: MergeBase,
    readonly survey: Survey,
    /** By today's. */
    readonly pairs: Map<Found, Found>,
    /** Those that have no counterpart among today's. */
    readonly gone: Found[],
    private readonly today: Survey,
  ) {}

  /** Looks at the former files of `wanted`, and at those in `paths` that have changed, from which one may have moved. */
  static async of(
    today: Survey,
    wanted: Found[],
    {
      changes,
      paths,
      selection,
      scratch,
    }: { changes: Changes; paths: string[]; selection: Selection; scratch: Scratch },
  ): Promise<Former> {
    const wrapper = selection.wrapper && (changes.formerPathOf(selection.wrapper) ?? selection.wrapper);
    const base = new MergeBase(changes, scratch, wrapper);
    function wasAt(file: string): string | undefined {
      const before = changes.formerPathOf(file);
      return before && base.pathOf(before);
    }
    const isAsked = (file: string): boolean => paths.some((each) => (file + path.sep).startsWith(each + path.sep));
    const changed = changes.all.flatMap(({ before }) =>
      before && isScript(before) && isOfTheProduct(before) ? before : [],
    );
    const files = [
      ...wanted.flatMap(({ file }) => wasAt(file) ?? []),
      ...changed.filter(isAsked).map((file) => base.pathOf(file)),
    ];
    const former = await survey(
      files.filter(existsSync),
      { ...selection, wrapper: wrapper && base.pathOf(wrapper) },
      scratch,
    );
    const inChanged = new Set(changed.map((file) => base.pathOf(file)));
    const isWanted = (was: Found): boolean =>
      inChanged.has(was.file) || wanted.some(({ file, hook }) => wasAt(file) === was.file && hook === was.hook);
    const candidates = foundIn(former).filter(isWanted);
    const pairs = pair(foundIn(today), candidates, wasAt);
    return new Former(
      base,
      former,
      pairs,
      candidates.filter((was) => ![...pairs.values()].includes(was)),
      today,
    );
  }

  /** Says which packages were others at the merge base, if any were. */
  get notes(): string[] {
    const names = new Set(
      this.today.groups.flatMap(({ sources }) => this.base.differingPackages(sources.project.root)),
    );
    return names.size
      ? [
          `The merge base has other packages (${[...names].join(', ')}), and only today's are installed, so a hook that imports one cannot be run as it was. Change packages in a pull request of their own.`,
        ]
      : [];
  }

  /** Why running it in the copy would not show how it was, if there is a reason. */
  obstacleTo({ file }: Found): string | undefined {
    const { reach } = this.today.groups.find(({ sources }) => sources.files.includes(file)) ?? {};
    const name = this.base.differingPackages(path.dirname(file)).find((each) => reach?.packagesOf(file).has(each));
    const build = reach?.buildOf(file);
    if (name)
      return `it imports ${name}, which the merge base has in another version. Change packages in a pull request of their own.`;
    return (
      build &&
      `it imports ${path.relative('.', build)}, which is built from what has changed. Have your runner load that package's source.`
    );
  }
}
