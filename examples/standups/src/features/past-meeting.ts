import { Effect, feature, findById } from 'detent';
import { Standups } from './standups';

/** A transcript to read. It closes if its meeting goes. */
export const PastMeeting = feature({
  name: 'PastMeeting',
  state: (standupId: string, meetingId: string) => ({ standupId, meetingId }),
  uses: { standups: Standups },
})
  .reduce({})
  .subscription(
    ({ standupId, meetingId }, { standups }) =>
      !findById(standups.all, standupId)?.meetings.some(({ id }) => id === meetingId),
    () => Effect.dismiss(),
  );
