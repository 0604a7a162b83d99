import { attachThrewError, noDocumentError, notARefError, notATagError } from '../diagnostics/usage-errors';
import { findDocument } from '../env/elements';
import { isArray, isObject } from '../env/values';
import { bareElement, type Element } from '../react/elements';
import type { Attach, CreateNodeMock } from './types';

const isRef = (value: unknown): boolean => typeof value === 'function' || (isObject(value) && 'current' in value);

const isAttachment = (value: unknown): boolean =>
  isRef(value) || (isObject(value) && 'tag' in value && isRef(value.ref));

function elementFor(attachment: unknown): Element {
  if (isRef(attachment)) return bareElement('div', { ref: attachment });
  const { ref, tag } = attachment as Record<string, unknown>;
  if (typeof tag !== 'string' || !/^[a-z][\w.-]*$/.test(tag)) throw notATagError(tag);
  return bareElement(tag, { ref });
}

/** What the subject renders for the option `attach`: an element for each ref that it picks from the result. */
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
  if (!refs.length || !refs.every(isAttachment)) throw notARefError(picked);
  return refs.map(elementFor);
}
