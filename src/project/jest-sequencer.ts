// Ships as jest-sequencer.js. Jest can select only a project that has a name, but a sequencer can give it any test.
import { readFileSync } from 'node:fs';
import { REQUEST_VARIABLE } from './runner';

interface Context {
  config: { id?: string; name?: string };
}

interface JestTest {
  context: Context;
  path: string;
}

export default class Sequencer {
  /** Older versions give it nothing. */
  constructor(private readonly given?: { contexts: Context[] }) {}

  sort(found: JestTest[]): JestTest[] {
    const request = readFileSync(process.env[REQUEST_VARIABLE]!, 'utf8');
    const { project, files } = JSON.parse(request) as { project: string; files: string[] };
    const contexts = this.given?.contexts ?? found.map(({ context }) => context);
    const context = contexts.find(({ config }) => (config.id ?? config.name) === project);
    return context ? files.map((path) => ({ context, path })) : [];
  }

  cacheResults(): void {}
}
