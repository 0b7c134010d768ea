import type { Standup } from './standup';

const people = (...names: string[]) => names.map((name) => ({ id: name.toLowerCase(), name }));

/** Made-up teams, for a first look at the app. */
export const sampleStandups = (): Standup[] => [
  {
    id: 'platform',
    title: 'Platform',
    minutes: 10,
    theme: 'indigo',
    attendees: people('Amara', 'Jonas', 'Mei', 'Tomás', 'Priya'),
    meetings: [
      {
        id: 'platform-2',
        date: new Date('2026-03-03T09:30:00Z'),
        seconds: 412,
        transcript: [
          { speaker: 'Amara', text: 'The queue migration finished overnight.' },
          { speaker: 'Amara', text: 'Today I am taking the old workers down.' },
          { speaker: 'Jonas', text: 'Still on the flaky login test. I think it is a race.' },
          { speaker: 'Mei', text: 'I can pair on that after lunch.' },
          { speaker: 'Tomás', text: 'The new dashboards are up. No blockers.' },
          { speaker: 'Priya', text: 'I need a review of the rate limiter before Thursday.' },
        ],
      },
      { id: 'platform-1', date: new Date('2026-03-02T09:30:00Z'), seconds: 600, transcript: [] },
    ],
  },
  {
    id: 'design',
    title: 'Design',
    minutes: 5,
    theme: 'coral',
    attendees: people('Ines', 'Kofi', 'Sunniva'),
    meetings: [],
  },
  {
    id: 'support',
    title: 'Support handover',
    minutes: 15,
    theme: 'teal',
    attendees: people('Yusuf', 'Hana', 'Oskar', 'Lindiwe'),
    meetings: [],
  },
];
