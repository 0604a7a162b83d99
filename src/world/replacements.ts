/** Fields of the browser's that have been given other values. */
class Replacements {
  private readonly undoings: Array<() => void> = [];

  /** It defines rather than assigns, since msw and its like make their own replacements read-only. */
  replace(owner: object, fields: object): void {
    for (const [key, value] of Object.entries(fields)) {
      const before = Object.getOwnPropertyDescriptor(owner, key);
      const { configurable = true, writable = true, enumerable = false } = before ?? {};
      if (!Reflect.defineProperty(owner, key, { value, configurable, enumerable, writable: configurable || writable }))
        continue;
      this.undoings.unshift(() =>
        before ? Object.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key),
      );
    }
  }

  undo(): void {
    for (const undo of this.undoings.splice(0)) undo();
  }
}

/** What lasts until `restoreBrowser`, and what lasts for one run. */
export const forTheTest = new Replacements();
export const forTheRun = new Replacements();
