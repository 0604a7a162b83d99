import { jestObject } from '../env/jest';
import { addCopy, type HookTable } from './copies';
import { mockReact } from './jest-mock';
import { React } from './module';

export let fakes: HookTable = {};

/** Connects the table of fakes to React, in both ways. */
export function attachFakes(table: HookTable, startTransition: (scope: () => unknown) => void): void {
  fakes = table;
  if (jestObject) mockReact(jestObject, Object.keys(table), startTransition);
  addCopy(React);
}
