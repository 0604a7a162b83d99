import { plain } from '../env/plain';
import { placeOf, type Place, type SlotCall } from './places';

/** `selectedId (useState #7)`, or with no name just `useState #7`. */
export function printSlot(call: SlotCall): string {
  const numbered = `${call.kind} #${call.index}`;
  const variable = placeOf(call)?.variable;
  return variable ? `${plain(variable)} (${numbered})` : numbered;
}

function printPlace({ owner, file, line }: Place): string {
  return `${owner ? `in ${plain(owner)} ` : ''}at ${plain(file, Infinity)}:${line}`;
}

function describe(call: SlotCall): string | undefined {
  const place = placeOf(call);
  if (!place) return undefined;
  const { isInLibrary, callee, caller, dependencies } = place;
  const parts = [
    `${printSlot(call)} ${isInLibrary ? `comes from ${plain(callee)}` : 'is'} ${printPlace(place)}`,
    // The test's own call of the hook tells nothing.
    caller?.owner && `called ${printPlace(caller)}`,
    dependencies && !isInLibrary && `and depends on [${plain(dependencies, 100)}]`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

/** Names the slots of one message, and then says where each is, once. */
export class Legend {
  private readonly calls = new Map<unknown, SlotCall>();
  private readonly told = new Set<string>();

  get isEmpty(): boolean {
    return !this.calls.size;
  }

  name(call: SlotCall): string {
    this.calls.set(call.site, call);
    return printSlot(call);
  }

  /** A line for each slot that has been named, and has had none yet. */
  takeLines(): string[] {
    const calls = [...this.calls.values()].sort((a, b) => a.index - b.index);
    const lines = new Set(calls.flatMap((call) => describe(call) ?? []).filter((line) => !this.told.has(line)));
    this.calls.clear();
    for (const line of lines) this.told.add(line);
    return [...lines];
  }

  /** `text`, with those lines as its last paragraph. */
  after(text: string): string {
    const lines = this.takeLines();
    return lines.length ? `${text}\n\n${lines.join('\n')}` : text;
  }
}
