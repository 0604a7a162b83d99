// What two versions' recordings come to. A story may differ only by what earlier ones have left in a module, so a
// difference counts once its story, played alone, has shown the same values again.
import { byLength, countShared, findDifference, noiseBetween, storyWith } from './recording';
import type { Difference, Plot, Recording } from './recording';

export const SIDES = ['was', 'now'] as const;
export type Side = (typeof SIDES)[number];

/** Each costs the command a start of the runner. */
const MOST_REPLAYS = 4;

interface Recorded {
  recording: Recording;
}

/** A difference, with the two takes that have it. */
export interface Suspect<Take> {
  takes: Record<Side, Take>;
  difference: Difference;
}

export const plotOf = ({ takes, difference }: Suspect<Recorded>, side: Side): Plot =>
  storyWith(takes[side].recording, difference.steps)!.plot;

const withoutStories = (recording: Recording, lost: Difference[]): Recording => {
  const stories = lost.map(({ steps }) => storyWith(recording, steps));
  return { ...recording, stories: recording.stories.filter((story) => !stories.includes(story)) };
};

export class Contrast<Take extends Recorded> {
  private readonly noise: string[] = [];
  /** One is lost if its steps could not be taken alone. */
  private readonly replays: Array<Suspect<Take> & { isLost: boolean }> = [];
  private shortest: Suspect<Take> | undefined;

  /** Each two takes have the same guesses. */
  constructor(private readonly all: Array<Record<Side, Take>>) {
    this.shortest = this.findShortest();
  }

  /** What to play alone next. */
  get suspect(): Suspect<Take> | undefined {
    return this.difference || this.replays.length === MOST_REPLAYS ? undefined : this.shortest;
  }

  get difference(): Difference | undefined {
    const { takes, difference } = this.shortest ?? {};
    const isItsReplay = (each: Suspect<Take>): boolean =>
      each.takes === takes && each.difference.steps === difference?.steps;
    return this.replays.some(isItsReplay) ? difference : undefined;
  }

  /** Why it cannot be said that no story differs, though none has been confirmed. */
  get doubt(): string | undefined {
    if (!this.shortest && !this.replays.some(({ isLost }) => isLost)) return undefined;
    const { steps } = this.replays[0]!.difference;
    return `Some state outlives a run, such as a cache or a store: a story differs after others, and not when it is played alone (${steps.join(', ')}).`;
  }

  get stories(): number {
    return this.all.reduce((sum, { was, now }) => sum + countShared(was.recording, now.recording), 0);
  }

  get leftOut(): string[] {
    const own = this.all.flatMap((takes) => SIDES.flatMap((side) => takes[side].recording.leftOut));
    return [...new Set([...this.noise, ...own])];
  }

  /** Takes what each version has shown in the suspect's story, alone. */
  noteReplay(alone: Partial<Record<Side, Recording>>): void {
    const suspect = this.suspect!;
    for (const side of SIDES)
      if (alone[side])
        this.noise.push(...noiseBetween(suspect.takes[side].recording, alone[side]), ...alone[side].leftOut);
    const isLost = SIDES.some((side) => !alone[side] || !storyWith(alone[side], suspect.difference.steps));
    this.replays.push({ ...suspect, isLost });
    this.shortest = this.findShortest();
  }

  private findShortest(): Suspect<Take> | undefined {
    const suspects = this.all.flatMap((takes) => {
      const lost = this.replays.flatMap((each) => (each.isLost && each.takes === takes ? each.difference : []));
      const difference = findDifference(takes.was.recording, withoutStories(takes.now.recording, lost), this.noise);
      return difference ? { takes, difference } : [];
    });
    return suspects.sort(
      ({ difference: a }, { difference: b }) => byLength(a, b) || Number(a.isPassing) - Number(b.isPassing),
    )[0];
  }
}
