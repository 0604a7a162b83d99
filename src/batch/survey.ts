// Finds the hooks at some paths, or those of them that a change reaches, and guesses a plan for each.
import path from 'node:path';
import type { Changes } from '../project/changes';
import type { Scratch } from '../project/scratch';
import { planGroup, type Found, type PlannedGroup, type Selection, type Wants } from './plan-group';
import { Reach, traceProject } from './reach';
import { sourceGroups, type SourceGroup } from './sources';

export interface SurveyedGroup extends PlannedGroup {
  sources: SourceGroup;
  reach?: Reach;
}

export interface Survey {
  groups: SurveyedGroup[];
  /** What cannot be played, and why. */
  unplanned: PlannedGroup['unplanned'];
  /** What the report must say of the change. */
  notes: string[];
}

const listed = (files: Iterable<string>): string =>
  [...new Set(files)].map((file) => path.relative('.', file)).join(', ');

function notesOn(reaches: Reach[]): string[] {
  const untraced = listed(reaches.flatMap((reach) => [...reach.untraced]));
  const settings = listed(reaches.flatMap((reach) => reach.settings));
  return [
    untraced && `What ${untraced} loads cannot be traced, so the change was taken to reach it.`,
    settings && `What the change to ${settings} reaches cannot be traced. To check every hook, run: npx jooks scan`,
  ].filter(Boolean);
}

export async function survey(
  paths: string[],
  selection: Selection,
  scratch: Scratch,
  changes?: Changes,
): Promise<Survey> {
  const { wrapper, components, isFormer } = selection;
  const unplanned: Survey['unplanned'] = [];
  const all = await sourceGroups(paths, components, scratch, (file, reason) => {
    const found: Found = { file, line: 1, hook: '' };
    if (isFormer || (changes?.has(file) ?? true)) unplanned.push({ found, reason });
  });
  const reaches = new Map<string, Reach>();
  const groups: SurveyedGroup[] = [];
  for (const sources of all) {
    const { project } = sources;
    if (changes && !reaches.has(project.root)) {
      const files = all.flatMap((each) => (each.project.root === project.root ? each.files : []));
      const graph = await traceProject(project, [...files, ...(wrapper ? [wrapper] : [])], scratch);
      reaches.set(project.root, new Reach(project.root, graph, changes, wrapper, components === 'all'));
    }
    const reach = reaches.get(project.root);
    // A file that only passes many hooks on is reached by a change to any one.
    const wants: Wants = (file, home = file) => !reach || !!isFormer || changes!.has(file) || reach.has(home);
    groups.push({ ...planGroup(sources, selection, wants), sources, reach });
  }
  return {
    groups,
    unplanned: [...unplanned, ...groups.flatMap((group) => group.unplanned)],
    notes: notesOn([...reaches.values()]),
  };
}
