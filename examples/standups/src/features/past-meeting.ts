import { feature, type Immutable } from 'detent';
import { type Details, detailsOf, type Meeting } from '../model/standup';

/** A transcript to read. A screen with no behaviour is a feature with no actions. */
export const PastMeeting = feature({
  name: 'PastMeeting',
  state: (standup: Immutable<Details>, meeting: Immutable<Meeting>) => ({
    standup: detailsOf(standup),
    meeting,
  }),
}).reduce({});
