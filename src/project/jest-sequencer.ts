// Ships as scan-sequencer.js. `jest --listTests` does not print which project a test belongs to, but it tells a sequencer.
import { writeFileSync } from 'node:fs';
import { jest, LISTING_VARIABLE } from './jest';
import type { Listed } from './runner';

interface JestTest {
  path: string;
  context: { config: { id?: string; name?: string; displayName?: { name: string } } };
}

export default class Sequencer {
  sort(tests: JestTest[]): JestTest[] {
    const listed = tests.map(({ path, context: { config } }): Listed => {
      const name = config.displayName?.name;
      return {
        file: path,
        project: name ?? config.id ?? config.name ?? '',
        selection: name ? [`${jest.projectFlag}=${name}`] : [],
      };
    });
    writeFileSync(process.env[LISTING_VARIABLE]!, JSON.stringify(listed));
    return tests;
  }
}
