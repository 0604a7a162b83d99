/** A promise with the fields that `use` reads and writes, which data libraries rely on. */
export interface Thenable {
  status?: string;
  value?: unknown;
  reason?: unknown;
  then(onValue: (value: unknown) => void, onError: (reason: unknown) => void): unknown;
}

/** The result of an action. Unlike a promise it settles, and tells its listeners, at once. */
export class Outcome implements Thenable {
  status: 'pending' | 'fulfilled' | 'rejected' = 'pending';
  value: unknown;
  reason: unknown;
  private readonly listeners: Array<(value: unknown) => void> = [];

  then(listener: (value: unknown) => void): void {
    this.listeners.push(listener);
  }

  fulfil(value: unknown): void {
    this.value = value;
    this.settle('fulfilled');
  }

  reject(reason: unknown): void {
    this.reason = reason;
    this.settle('rejected');
  }

  private settle(status: 'fulfilled' | 'rejected'): void {
    this.status = status;
    for (const listener of this.listeners.splice(0)) listener(this.value);
  }
}
