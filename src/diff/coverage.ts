// Which lines have run. V8 counts in the code that the runner has compiled, and that code's source map gives the lines.
import { readFileSync } from 'node:fs';
import { Session, type Profiler } from 'node:inspector';
import { SourceMap, type SourceMapping } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Lines } from './protocol';

/** A word of the compiled code, and its line in the source. */
interface Word {
  offset: number;
  line: number;
}

const INLINE_MAP = /sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)/g;

/** Undefined if the code has been changed, and has no map. */
function wordsIn(code: string, file: string): Word[] | undefined {
  const inline = [...code.matchAll(INLINE_MAP)].at(-1);
  if (!inline && !code.includes(readFileSync(file, 'utf8').trim())) return undefined;
  const map = inline && new SourceMap(JSON.parse(Buffer.from(inline[1]!, 'base64').toString()) as SourceMap['payload']);
  let start = 0;
  return code
    .slice(0, inline?.index)
    .split('\n')
    .flatMap((text, row) => {
      const words = [...text.matchAll(/[\w$]+/g)].flatMap(({ index }) => {
        const entry: Partial<SourceMapping> = map?.findEntry(row, index) ?? { generatedLine: row, originalLine: row };
        return entry.generatedLine === row ? { offset: start + index, line: entry.originalLine! + 1 } : [];
      });
      start += text.length + 1;
      return words;
    });
}

/** The innermost range around it has the count. */
function hasRun({ offset }: Word, { functions }: Profiler.ScriptCoverage): boolean {
  const around = functions
    .flatMap(({ ranges }) => ranges)
    .filter((range) => range.startOffset <= offset && offset < range.endOffset);
  return !!around.sort((a, b) => a.endOffset - a.startOffset - (b.endOffset - b.startOffset))[0]?.count;
}

export class Coverage {
  private readonly session = new Session();
  /** By file, the words on its changed lines that have yet to run. */
  private readonly left = new Map<string, Word[]>();

  /** Only code that is compiled after this is counted block by block. */
  constructor(private readonly changed: Lines) {
    this.session.connect();
    this.ask('Profiler.enable');
    this.ask('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  get unrun(): Lines {
    return Object.fromEntries(
      [...this.left].map(([file, words]) => [file, [...new Set(words.map(({ line }) => line))]]),
    );
  }

  /** Gives what has run since this was last called. */
  take(): Profiler.ScriptCoverage[] {
    return this.ask<{ result: Profiler.ScriptCoverage[] }>('Profiler.takePreciseCoverage').result;
  }

  /** Counts what has run since `take` was last called. */
  keep(): void {
    const scripts = this.take();
    for (const file of Object.keys(this.changed)) {
      for (const script of scripts.filter(({ url }) => url === file || url === pathToFileURL(file).href)) {
        const words = this.left.get(file) ?? this.changedWordsIn(script, file);
        const ran = new Set(words?.filter((word) => hasRun(word, script)).map(({ line }) => line));
        if (words)
          this.left.set(
            file,
            words.filter(({ line }) => !ran.has(line)),
          );
      }
    }
  }

  close(): void {
    this.session.disconnect();
  }

  private changedWordsIn({ scriptId }: Profiler.ScriptCoverage, file: string): Word[] | undefined {
    this.ask('Debugger.enable');
    const { scriptSource } = this.ask<{ scriptSource: string }>('Debugger.getScriptSource', { scriptId });
    this.ask('Debugger.disable');
    return wordsIn(scriptSource, file)?.filter(({ line }) => this.changed[file]!.includes(line));
  }

  /** A session in the same thread answers at once. */
  private ask<Answer>(method: string, parameters: object = {}): Answer {
    let answer: [Error | null, object?] | undefined;
    this.session.post(method, parameters, (...outcome) => (answer = outcome));
    if (answer![0]) throw answer![0];
    return answer![1] as Answer;
  }
}
