// Never on the standard output. A terminal gets one line that changes, and a pipe a new line now and then.
const SECONDS_BETWEEN_LINES = 10;
/** A program that reads `--json` may take anything on stderr for a failure, and its work is likely to be small. */
const MOST_HOOKS_WITHOUT_LINES = 30;

export class Progress {
  private lastLine = process.uptime();
  private found = 0;
  private done = 0;
  private readonly told = new Set<string>();

  constructor(readonly isJson: boolean) {}

  get count(): string {
    return `${this.done} of ${this.found}`;
  }

  show(text: string): void {
    if (process.stderr.isTTY) return void process.stderr.write(`\r\u001b[K${text}`);
    const isDue = process.uptime() - this.lastLine >= SECONDS_BETWEEN_LINES;
    if (!text || !isDue || (this.isJson && this.found <= MOST_HOOKS_WITHOUT_LINES)) return;
    this.lastLine = process.uptime();
    process.stderr.write(`${text}\n`);
  }

  /** For what must be seen, once. */
  tell(text: string): void {
    if (this.told.has(text)) return;
    this.told.add(text);
    this.show('');
    process.stderr.write(`jooks: ${text}\n`);
  }

  noteFound(count: number): void {
    this.found += count;
    this.show(`Played ${this.count}…`);
  }

  noteDone(): void {
    this.done++;
    this.show(`Played ${this.count}…`);
  }
}
