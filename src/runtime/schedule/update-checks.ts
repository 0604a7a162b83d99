import { noteMistake } from '../model/mistakes';
import type { UpdateSource } from '../model/observer';
import { ambient } from '../update/current-lane';
import { rendering } from '../update/queue';

const LONGEST_QUIET_CHAIN = 50;

/** Finds the updates of one tree that React would warn of, for when they are made. */
export class UpdateChecks {
  /** How many rounds of passive effects in a row have set state. */
  private chain = 0;
  private hasUpdated = false;
  /** Told of when the chain ends. One that never does gets an error instead. */
  private inLongChain: UpdateSource | undefined = undefined;

  check(source: UpdateSource): void {
    const { node } = source;
    const renderer = rendering.component?.node;
    this.hasUpdated = true;
    if (this.chain > LONGEST_QUIET_CHAIN) this.inLongChain = source;
    if (node.root.isInserting) noteMistake(node, 'updateInInsertionEffect', source);
    if (renderer?.root === node.root && source.kind !== 'setState') noteMistake(renderer, 'updateWhileRendering');
    if (!node.mounted && !ambient.renderLanes) noteMistake(node, 'updateBeforeMount', source);
  }

  beginEffects(): void {
    this.hasUpdated = false;
  }

  endEffects(): void {
    if (this.hasUpdated) this.chain++;
    else this.endChain();
  }

  endChain(): void {
    const source = this.inLongChain;
    this.forgetChain();
    if (source) noteMistake(source.node, 'longEffectChain', source);
  }

  forgetChain(): void {
    this.chain = 0;
    this.inLongChain = undefined;
  }
}
