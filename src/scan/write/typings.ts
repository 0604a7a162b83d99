// The strictest typing with which each test type-checks. Copies of them are checked, where they will stand.
import path from 'node:path';
import type { Compiler } from '../../project/compiler';
import type { Scratch } from '../../project/scratch';
import { TYPINGS, type TestFile, type Typing } from './test-file';

/** Opens the project's compiler on these files. */
export type OpenCompiler = (files: string[]) => Compiler;

/** One that the compiler fails on, as by overflowing its stack, does not. */
function typeChecks(compiler: Compiler, file: string): boolean {
  try {
    return !compiler.hasTypeErrors(file);
  } catch {
    return false;
  }
}

function failingAmong(tests: TestFile[], typing: Typing, open: OpenCompiler, scratch: Scratch): TestFile[] {
  const copies = tests.map(({ file }, index) => path.join(path.dirname(file), `${scratch.token}-${index}.ts`));
  let compiler: Compiler | undefined;
  try {
    tests.forEach((test, index) => scratch.create(copies[index]!, test.text(typing)));
    compiler = open(copies);
    return tests.filter((_, index) => !typeChecks(compiler!, copies[index]!));
  } catch {
    return tests;
  } finally {
    compiler?.close();
    for (const copy of copies) scratch.remove(copy);
  }
}

export function chooseTypings(tests: TestFile[], open: OpenCompiler, scratch: Scratch): Map<TestFile, Typing> {
  const typings = new Map<TestFile, Typing>();
  let failing = tests;
  for (const typing of TYPINGS) {
    for (const test of failing) typings.set(test, typing);
    if (failing.length && typing !== 'unchecked') failing = failingAmong(failing, typing, open, scratch);
  }
  return typings;
}
