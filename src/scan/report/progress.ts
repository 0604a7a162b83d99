// Never on the standard output. A terminal gets one line that changes, and a pipe a new line now and then.
const SECONDS_BETWEEN_LINES = 10;
/** A program that reads `--json` may take anything on stderr for a failure, and its scan is likely to be small. */
const MOST_HOOKS_WITHOUT_LINES = 30;

export class Progress {
  private lastLine = process.uptime();
  private found = 0;
  private judged = 0;

  constructor(private readonly isJson: boolean) {}

  show(text: string): void {
    if (process.stderr.isTTY) return void process.stderr.write(`\r\u001b[K${text}`);
    const isDue = process.uptime() - this.lastLine >= SECONDS_BETWEEN_LINES;
    if (!text || !isDue || (this.isJson && this.found <= MOST_HOOKS_WITHOUT_LINES)) return;
    this.lastLine = process.uptime();
    process.stderr.write(`${text}\n`);
  }

  noteFound(count: number): void {
    this.found += count;
    this.showCount();
  }

  noteJudged(): void {
    this.judged++;
    this.showCount();
  }

  /** One that does not load is judged again in the runner's next project. */
  private showCount(): void {
    this.show(`Explored ${Math.min(this.judged, this.found)} of ${this.found}…`);
  }
}
