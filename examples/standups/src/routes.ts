import { type StateOf, syncHistory } from 'detent';
import { App, type Screen } from './features/app';
import { PastMeeting } from './features/past-meeting';
import { StandupDetail } from './features/standup-detail';

export const standupUrl = (id: string): string => `/standups/${encodeURIComponent(id)}`;

export const meetingUrl = (standupId: string, id: string): string =>
  `${standupUrl(standupId)}/meetings/${encodeURIComponent(id)}`;

/** Keeps the stack and the address bar in step, which also gives the app its deep links. */
export const routes = syncHistory(App, 'path', {
  toUrl(screens) {
    const top = screens.at(-1);
    if (!top) return '/';
    // A recording has no URL of its own: no link or reload should switch a microphone on.
    return top.case === 'meeting'
      ? meetingUrl(top.state.standupId, top.state.meetingId)
      : standupUrl(top.case === 'detail' ? top.state.standupId : top.state.standup.id);
  },

  fromUrl({ pathname }, { standups }) {
    const [, root, standupId, branch, meetingId] = pathname.split('/').map(decodeURIComponent);
    const standup = standups.all.find(({ id }) => root === 'standups' && id === standupId);
    if (!standup) return [];
    const meeting = standup.meetings.find(({ id }) => branch === 'meetings' && id === meetingId);
    const screens: StateOf<typeof Screen>[] = [
      { case: 'detail', state: StandupDetail.state(standup.id) },
    ];
    if (meeting)
      screens.push({ case: 'meeting', state: PastMeeting.state(standup.id, meeting.id) });
    return screens;
  },
});
