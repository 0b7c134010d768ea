import { findById } from 'detent';
import { explore } from 'detent/test';
import { expect, it } from 'vitest';
import { Speech } from '../src/dependencies/speech';
import { App } from '../src/features/app';
import { Recording, secondsLeft } from '../src/features/recording';
import { Standup } from '../src/model/standup';
import { details, NOW, standup } from './fixtures/standups';

const dependencies = (d) =>
  d.patch(Speech, {
    async *transcribe() {
      yield { text: 'ship', isFinal: false };
      yield { text: 'shipped', isFinal: true };
      await new Promise(() => {});
    },
  });

const buttons = (dialog, actions, dismiss) =>
  dialog.buttons.map(({ action }) => (action ? actions[action]() : dismiss()));

const inForm = (form, actions) => [
  actions.set({ title: form.title ? '' : 'Design' }),
  actions.attendeeRenamed({ id: form.attendees[0].id, name: 'Di' }),
  actions.removeAttendeeTapped(form.attendees[0].id),
  actions.saveTapped(),
  actions.cancelTapped(),
];

function inRecording({ confirmEnd, speechAlert }, actions) {
  if (speechAlert) return buttons(speechAlert, actions.speechAlert, actions.speechAlert.dismiss);
  if (confirmEnd) return buttons(confirmEnd, actions.confirmEnd, actions.confirmEnd.dismiss);
  return [actions.nextTapped(), actions.endTapped()];
}

function inDetail({ destination }, actions) {
  const { edit, confirm, dismiss } = actions.destination;
  if (destination?.case === 'edit') return inForm(destination.state, edit);
  if (destination) return buttons(destination.state, confirm, dismiss);
  return [
    actions.editTapped(),
    actions.deleteTapped(),
    actions.startTapped(),
    actions.meetingTapped('friday'),
  ];
}

/** What the screen on top lets a user do. */
function onScreen({ standups, list, path }) {
  const { actions } = App;
  const top = path.entries.at(-1);
  if (!top && list.form) return inForm(list.form, actions.list.form);
  if (!top)
    return [
      actions.list.addTapped(),
      ...standups.all.map(({ id }) => actions.list.standupTapped(id)),
    ];
  const { case: kind, state } = top.state;
  const inside = { detail: inDetail, recording: inRecording, meeting: () => [] }[kind];
  return [...inside(state, actions.path(top.id)[kind]), actions.path.popFrom(top.id)];
}

it('keeps the list sound and leaves no screen without its standup, whatever the user and another tab do', async () => {
  const otherTab = App.actions.standups.changedInOtherTab;
  const { actionCounts } = await explore(App, {
    state: App.state([standup]),
    actions: (state) => [
      ...onScreen(state),
      otherTab(state.standups.all[0]?.title === 'Apps' ? [] : [{ ...standup, title: 'Apps' }]),
    ],
    dependencies,
    failures: true,
    runs: 60,
    invariant({ standups }) {
      for (const each of standups.all) {
        Standup.parse(each);
        expect(new Set(each.meetings.map(({ id }) => id)).size).toBe(each.meetings.length);
      }
    },
    settled: ({ standups, path }) =>
      path.entries.every(({ state: { state } }) =>
        findById(standups.all, state.standupId ?? state.standup.id),
      ),
    maxSteps: 60,
    seed: 1,
  });
  expect(Object.keys(actionCounts)).toEqual(
    expect.arrayContaining(['standups.meetingHeld', 'standups.deleted', 'standups.edited']),
  );
});

it('keeps a meeting within its time, whatever happens to the microphone', async () => {
  const { actionCounts } = await explore(Recording, {
    state: Recording.state(details, 'monday', NOW),
    actions: (state) => inRecording(state, Recording.actions),
    dependencies,
    failures: true,
    runs: 60,
    invariant(state) {
      expect(secondsLeft(state)).toBeGreaterThanOrEqual(0);
      expect(state.meeting.seconds).toBeLessThanOrEqual(state.secondsUsed);
      expect(details.attendees[state.speaker]).toBeDefined();
    },
    seed: 1,
  });
  expect(Object.keys(actionCounts)).toEqual(
    expect.arrayContaining(['phraseHeard', 'speechAlert.retryTapped']),
  );
});
