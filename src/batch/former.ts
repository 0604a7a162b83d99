// The hooks as they were at the merge base, and which of today's each one is.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Changes } from '../project/changes';
import { isScript } from '../project/imports';
import { MergeBase } from '../project/merge-base';
import type { Scratch } from '../project/scratch';
import { pair } from './pairing';
import type { Found, Selection } from './plan-group';
import type { Reach } from './reach';
import { isOfTheProduct } from './sources';
import { survey, type Survey } from './survey';

export const foundIn = ({ groups, unplanned }: Survey): Found[] =>
  [...groups.flatMap(({ planned }) => planned), ...unplanned].map(({ found }) => found);

const reachOf = ({ groups }: Survey, { file }: Found): Reach | undefined =>
  groups.find(({ sources }) => sources.files.includes(file))?.reach;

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
    const imported = today.groups.flatMap(({ reach }) => reach?.imported ?? []);
    const base = new MergeBase(changes, scratch, wrapper, imported);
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
      { ...selection, wrapper: wrapper && base.pathOf(wrapper), isFormer: true },
      scratch,
      changes,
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
  obstacleTo(found: Found): string | undefined {
    const reach = reachOf(this.today, found);
    const { file } = found;
    const name = this.base.differingPackages(path.dirname(file)).find((each) => reach?.packagesOf(file).has(each));
    if (name)
      return `it imports ${name}, which the merge base has in another version. Change packages in a pull request of their own.`;
    const build = reach?.buildOf(file);
    if (build)
      return `it imports ${path.relative('.', build)}, which is built from what has changed. Have your runner load that package's source.`;
    const was = this.pairs.get(found)!;
    const todays = reachOf(this.survey, was)?.changeLoadedBy(was.file);
    return (
      todays &&
      `your runner would load today's ${path.relative('.', todays)} for it. Make the paths in its configuration relative to that file.`
    );
  }
}
