import { LoopReporter } from './diagnostics/loop-reports';
import { Timeline } from './diagnostics/timeline';
import { defaults } from './options';
import type { Observer } from './runtime/model/observer';
import { createTree, type Tree, type TreeOptions } from './runtime/tree';

export type ObservedOptions = Omit<TreeOptions, 'observers' | 'maxUpdates'> & {
  maxUpdates?: number;
  verbose?: boolean;
};

export interface ObservedTree {
  tree: Tree;
  timeline: Timeline;
}

/** A tree with the observers that every driver wants, and any of the driver's own. */
export function createObservedTree(options: ObservedOptions, own?: Observer): ObservedTree {
  const { maxUpdates = defaults.maxUpdates, verbose = defaults.verbose } = options;
  const timeline = new Timeline(verbose);
  const observers: Observer[] = [timeline, new LoopReporter(maxUpdates, timeline)];
  if (own) observers.push(own);
  return { tree: createTree(Object.assign(options, { maxUpdates, observers })), timeline };
}
