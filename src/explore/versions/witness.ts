// All that a user, a parent or a server could tell of one run. Slots, renders and timers that do nothing are not among it.
import { isObject, isThenable, print } from '../../core';
import { differences, Reader, type Content } from '../observe/content';
import { signatureOf } from '../observe/signature';
import { contentSoFar } from '../play/reading';
import type { Run } from '../play/run';
import type { Violation, Watcher } from '../play/watcher';
import { ERROR, type Facts } from './recording';

/** The engine words these, with the names of variables. */
const WORDED_BY_THE_ENGINE = ['TypeError', 'ReferenceError'];

export function printFailure({ cause, text }: Violation): string {
  if (cause === undefined) return text;
  return isObject(cause) && 'message' in cause
    ? `${String(cause.name)}: ${String(cause.message).split('\n')[0]}`
    : print(cause);
}

function kindOf(failure: Violation): string {
  const { cause, isStructural } = failure;
  if (isStructural || cause === undefined) return 'it does not come to rest';
  const name = String((Object(cause) as Partial<Error>).name);
  return WORDED_BY_THE_ENGINE.includes(name) ? name : printFailure(failure);
}

/** An element's component is known by its name. Its source, and its number in this process, are no behaviour. */
function isOfAComponent(content: Content, path: string): boolean {
  const [, owner] = /^(.*)\.(source|component)$/.exec(path) ?? [];
  return owner !== undefined && !!content.get(owner)?.startsWith('<');
}

const behaviourIn = (content: Content): Content =>
  new Map([...content].filter(([path]) => !isOfAComponent(content, path)));

export const shownIn = (content: Content): Facts => Object.fromEntries(behaviourIn(content));

const numbered = (name: string, texts: string[]): Array<[string, string]> =>
  texts.map((text, index) => [index ? `${name} #${index + 1}` : name, text]);

const at = (text: string, time: number): string => (time ? `${text} at ${time} ms` : text);

export class Witness implements Watcher {
  /** By name, what has happened how often. */
  private readonly events = new Map<string, string[]>();
  private readonly changes = new Set<number>();
  private last: { content: Content; commits: number } = { content: new Map(), commits: 0 };
  private functions = new Map<string, unknown>();
  private identities: Array<[string, string]> = [];

  constructor(private readonly run: Run) {}

  onHeard(name: string, args: unknown[]): void {
    this.note(name, signatureOf('called with ', args, behaviourIn));
  }

  onTold(name: string, what: unknown): void {
    this.note(name, signatureOf('', [what], behaviourIn).slice(1, -1) || 'empty');
  }

  onReturn(action: string, value: unknown): void {
    const noting = (how: string) => (outcome: unknown) => this.onTold(`what ${action} ${how}`, outcome);
    if (isThenable(value)) value.then(noting('resolves to'), noting('rejects with'));
    else if (value !== undefined) noting('returns')(value);
  }

  onRendered(): void {
    const { subject, sandbox } = this.run;
    if (subject.commits === this.last.commits && !subject.through) return;
    const content = contentSoFar(this.run);
    if (sandbox.time.elapsed && differences(this.last.content, content).length) this.changes.add(sandbox.time.elapsed);
    this.last = { content, commits: subject.commits };
  }

  /** To be called before and after a render. It notes which of the hook's functions that has kept. */
  compareFunctions(): void {
    const { subject } = this.run;
    const before = this.functions;
    this.functions = new Map();
    if (subject.view || !subject.hasResult) return;
    new Reader((path, found) => typeof found === 'function' && this.functions.set(path, found)).read(
      'result',
      subject.latest!.result,
    );
    const shared = [...this.functions].filter(([path]) => before.has(path));
    this.identities = shared.map(([path, found]) => [
      `${path}, after that render,`,
      found === before.get(path) ? 'the same function' : 'a new function',
    ]);
  }

  /** All but what is shown. */
  get facts(): Facts {
    const { calls, failure, subject, sandbox, opened } = this.run;
    if (failure) return { [ERROR]: kindOf(failure) };
    // Two effects may start their requests in either order.
    const requests = calls.all
      .map((call) => ({
        ...call,
        text: at(signatureOf(call.name, call.args, behaviourIn), call.startedAt) + (call.isAborted ? ', aborted' : ''),
      }))
      .sort((a, b) => a.origin - b.origin || a.startedAt - b.startedAt || a.text.localeCompare(b.text, 'en'));
    const running = subject.isMounted ? [...opened] : [...opened, ...sandbox.time.intervals, ...sandbox.listeners.left];
    return Object.fromEntries([
      ...numbered(
        'request',
        requests.map(({ text }) => text),
      ),
      ...[...this.events].flatMap(([name, texts]) => numbered(name, texts)),
      ...numbered('still running', running.map(({ call }) => call).sort()),
      ...this.identities,
      ['the result changes at', [...this.changes].map((time) => `${time} ms`).join(', ') || 'no later time'],
    ]);
  }

  private note(name: string, text: string): void {
    if (!this.events.has(name)) this.events.set(name, []);
    this.events.get(name)!.push(at(text, this.run.sandbox.time.elapsed));
  }
}
