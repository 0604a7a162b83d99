// Ships as jest-sequencer.js. Jest can select only a project that has a name, but a sequencer can leave out any other.
import { readFileSync } from 'node:fs';
import { REQUEST_VARIABLE } from './runner';

interface JestTest {
  context: { config: { id?: string; name?: string } };
}

export default class Sequencer {
  sort(tests: JestTest[]): JestTest[] {
    const { project } = JSON.parse(readFileSync(process.env[REQUEST_VARIABLE]!, 'utf8')) as { project: string };
    return tests.filter(({ context: { config } }) => (config.id ?? config.name) === project);
  }

  cacheResults(): void {}
}
