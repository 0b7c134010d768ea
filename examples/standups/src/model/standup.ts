import type { Immutable } from 'detent';
import * as z from 'zod/mini';

export const THEMES = [
  'indigo',
  'ocean',
  'teal',
  'moss',
  'amber',
  'coral',
  'rose',
  'plum',
] as const;
export const MIN_MINUTES = 1;
export const MAX_MINUTES = 60;

const Attendee = z.object({ id: z.string(), name: z.string() });

const Meeting = z.object({
  id: z.string(),
  date: z.date(),
  seconds: z.number(),
  transcript: z.array(z.object({ speaker: z.string(), text: z.string() })),
});

export const Standup = z.object({
  id: z.string(),
  title: z.string(),
  minutes: z.int().check(z.gte(MIN_MINUTES), z.lte(MAX_MINUTES)),
  theme: z.enum(THEMES),
  attendees: z.array(Attendee).check(z.minLength(1)),
  /** The newest first. */
  meetings: z.array(Meeting),
});

export type Meeting = z.infer<typeof Meeting>;
export type Standup = z.infer<typeof Standup>;

/** The part of a standup that its form edits. */
export type Details = Omit<Standup, 'meetings'>;

export function detailsOf({ id, title, minutes, theme, attendees }: Immutable<Details>): Details {
  return { id, title, minutes, theme, attendees: [...attendees] };
}

/** The second at which a speaker's turn starts. Past the last speaker, that is the meeting's end. */
export function turnStart({ minutes, attendees }: Immutable<Details>, speaker: number): number {
  return Math.round((minutes * 60 * speaker) / attendees.length);
}
