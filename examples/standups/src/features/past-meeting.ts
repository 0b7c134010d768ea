import { feature } from 'detent';
import { type Details, detailsOf, type Meeting } from '../model/standup';

/** A transcript to read. A screen with no behaviour is a feature with no actions. */
export const PastMeeting = feature({
  name: 'PastMeeting',
  state: (standup: Details, meeting: Meeting) => ({
    standup: detailsOf(standup),
    meeting,
  }),
}).reduce({});
