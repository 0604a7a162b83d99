import { Script } from 'node:vm';
import { isIdentifier } from '../plan/code';
import { HELPERS } from '../plan/test';

/** What a test's own code and its guesses refer to. */
const TAKEN =
  `it afterEach expect vi jest require wrapper createElement result complete handler props args text number undefined element
  document window localStorage JSON String Number BigInt Promise Date Error URL URLSearchParams File Blob Response
  FormData Headers Map Set AbortController`.split(/\s+/);

function canBeDeclared(name: string): boolean {
  try {
    return isIdentifier(name) && !!new Script(`"use strict"; async () => { let ${name}; }`);
  } catch {
    return false;
  }
}

/** Gives out names that differ from each other and from all that a test has already. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set([...TAKEN, ...Object.values(HELPERS).flat(), ...taken]);
  }

  take(wanted: string): string {
    const base = isIdentifier(wanted) ? wanted : 'value';
    let name = base;
    for (let count = 2; this.taken.has(name) || /.Element$/.test(name) || !canBeDeclared(name); count++)
      name = `${base}${count}`;
    this.taken.add(name);
    return name;
  }
}
