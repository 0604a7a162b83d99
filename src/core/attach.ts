import { attachThrewError, noDocumentError, notARefError } from '../diagnostics/usage-errors';
import { findDocument } from '../env/elements';
import { isArray, isObject } from '../env/values';
import { bareElement, type Element } from '../react/elements';
import type { Attach, CreateNodeMock } from './types';

const isRef = (value: unknown): boolean => typeof value === 'function' || (isObject(value) && 'current' in value);

/** What the subject renders for the option `attach`: a `<div>` for each ref that it picks from the result. */
export function elementsToAttach(
  { attach, createNodeMock }: { attach?: Attach<unknown>; createNodeMock?: CreateNodeMock },
  result: unknown,
): Element[] | null {
  if (!attach) return null;
  if (!createNodeMock && !findDocument()) throw noDocumentError();
  let picked: unknown;
  try {
    picked = attach(result);
  } catch (error) {
    throw attachThrewError(error);
  }
  const refs: unknown[] = isArray(picked) ? picked : [picked];
  if (!refs.length || !refs.every(isRef)) throw notARefError(picked);
  return refs.map((ref) => bareElement('div', { ref }));
}
