// Finds the answer, and the inputs, with which a hook mounts and comes to rest.
import type { Harness } from '../plan/harness';
import type { Attempt, Rig } from '../rig/rig';

/** What went wrong in a plain story, and the guesses that were in play. */
export interface Failure {
  harness: Harness;
  attempt: Attempt;
  /** The index of the input that it mounted with. */
  input?: number;
  /** An error that the hook kept in its result, rather than throw it. */
  kept?: Error;
}

export interface Mounted {
  harness: Harness;
  failure?: Failure;
}

export const isFine = ({ accounts, error }: Attempt): boolean =>
  !accounts.length && (!error || error.code === 'nothing-to-order');

/** A hook may keep the error of an answer that it cannot read. */
function errorIn(value: unknown, levels = 2): Error | undefined {
  // React keeps an error in each element, for its stack.
  if (typeof value !== 'object' || !value || '$$typeof' in value) return undefined;
  if (value instanceof Error || Object.prototype.toString.call(value) === '[object Error]') return value as Error;
  const parts = levels ? Object.values(Object.getOwnPropertyDescriptors(value)) : [];
  return parts.map((part) => errorIn(part.value, levels - 1)).find(Boolean);
}

/** The first input is mounted twice, which shows state that outlives a run. From then on modules are reloaded. */
async function tryInput(rig: Rig, harness: Harness, input: number): Promise<Mounted> {
  const attempt = await rig.play({ ...harness, droppedInputs: [] }, [], {
    options: ({ inputs }) => ({ inputs: [inputs?.[input]] }),
    guidance: { skipsWarmUp: input > 0 },
  });
  if (attempt.error?.code === 'unrepeatable' && !harness.reloads)
    return tryInput(rig, { ...harness, reloads: true }, input);
  if (attempt.error?.code === 'attach' && harness.attaches)
    return tryInput(rig, { ...harness, attaches: false }, input);
  const kept = isFine(attempt) ? errorIn(attempt.sight?.result) : undefined;
  return { harness, failure: kept || !isFine(attempt) ? { harness, attempt, input, kept } : undefined };
}

/** Of a varied call only the first input must mount. Any other that does not is dropped. */
export async function tryInputs(rig: Rig, given: Harness): Promise<Mounted> {
  const { inputs, kind } = rig.plan.calls[given.call]!;
  let harness = given;
  for (let input = 0; input < (inputs.length || 1); input++) {
    if (given.droppedInputs.includes(input)) continue;
    const tried = await tryInput(rig, harness, input);
    if (tried.failure && (kind !== 'varied' || !input)) return tried;
    harness = tried.failure ? { ...tried.harness, droppedInputs: [...harness.droppedInputs, input] } : tried.harness;
  }
  return { harness };
}

/** With the first answer that it takes. If there is none, it gives how the first failed. */
export async function chooseMount(rig: Rig, given: Harness): Promise<Mounted> {
  const first = await tryInputs(rig, given);
  for (let answer = 1; first.failure && rig.hasRequested && answer < rig.plan.answers.length; answer++) {
    const other = await tryInputs(rig, { ...given, reloads: first.harness.reloads, answer });
    if (!other.failure) return other;
  }
  return first;
}
