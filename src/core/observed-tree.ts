import { LoopReporter } from '../diagnostics/loop-reports';
import { Timeline } from '../diagnostics/timeline';
import { defaults } from './options';
import type { Observer } from '../runtime/model/observer';
import { createTree, type Tree, type TreeOptions } from '../runtime/tree';

type Optional = 'observers' | 'maxUpdates';

export type ObservedOptions = Omit<TreeOptions, Optional> &
  Partial<Pick<TreeOptions, Optional>> & { verbose?: boolean };

export interface ObservedTree {
  tree: Tree;
  timeline: Timeline;
}

/** A tree with the observers that every driver wants, and any of the driver's own. */
export function createObservedTree(options: ObservedOptions): ObservedTree {
  const timeline = new Timeline(options.verbose ?? defaults.verbose);
  const observers = options.observers ? [timeline, ...options.observers] : ([timeline] as Observer[]);
  const maxUpdates = options.maxUpdates ?? defaults.maxUpdates;
  observers.push(new LoopReporter(observers, maxUpdates, timeline));
  return { tree: createTree({ ...options, observers, maxUpdates, keepsSites: true }), timeline };
}
