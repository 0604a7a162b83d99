// Two hooks of one name may share a folder of tests, so the second one's file is numbered.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Import } from '../../harness/plan/plan';
import { testPath, type Layout } from '../../project/layout';

const nameOf = ({ name }: Import, count: number): string => `${name}${count > 1 ? `.${count}` : ''}.scan`;

/** The files that are there already, and whose names a test of this hook could have. */
export function existingTests(hook: Import, layout: Layout): string[] {
  const countIn = (name: string): number => Number(name.split('.')[1]) || 1;
  return (existsSync(layout.folder) ? readdirSync(layout.folder) : [])
    .filter((name) => path.join(layout.folder, name) === testPath(layout, nameOf(hook, countIn(name))))
    .map((name) => path.join(layout.folder, name));
}

export class TestNames {
  private readonly given = new Set<string>();

  /** `subjectOf` tells which hook an existing test imports: this one, another of its name, or neither. */
  constructor(private readonly subjectOf: (test: string, hook: Import) => 'this' | 'another' | undefined) {}

  fileFor(hook: Import, layout: Layout): string {
    const isFree = (file: string): boolean =>
      !this.given.has(file.toLowerCase()) && !(existsSync(file) && this.subjectOf(file, hook) === 'another');
    let file = existingTests(hook, layout).find((test) => this.subjectOf(test, hook) === 'this');
    for (let count = 1; !file; count++) file = [testPath(layout, nameOf(hook, count))].find(isFree);
    this.given.add(file.toLowerCase());
    return file;
  }
}
