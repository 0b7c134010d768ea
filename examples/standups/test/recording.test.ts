import { Clock } from 'detent';
import { controllableStream, TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { Speech } from '../src/dependencies/speech';
import { Recording } from '../src/features/recording';
import { confirmEnd, speechAlerts } from '../src/features/recording-dialogs';
import { details, NOW } from './fixtures/standups';

const { actions } = Recording;
const meeting = { id: 'today', date: NOW, seconds: 0, transcript: [] };
const recording = Recording.state(details, 'today', NOW);

async function start(state = recording) {
  const clock = new TestClock({ now: NOW.getTime() });
  const transcribe = controllableStream<Speech['transcribe']>();
  const store = testStore(Recording, {
    state,
    dependencies(d) {
      d.set(Clock, clock);
      d.set(Speech, { transcribe });
    },
  });
  return { store, clock, transcribe, microphone: await transcribe.nextCall() };
}

describe('a meeting’s timer', () => {
  it('gives each speaker a share of the time, and then finishes', async () => {
    const { store, clock } = await start();
    await clock.advance(60_000);
    for (let second = 1; second <= 60; second++) {
      await store.receive(actions.secondsPassed(1), (s) => {
        s.secondsUsed = s.meeting.seconds = second;
        if (second === 20) s.speaker = 1;
        if (second === 40) s.speaker = 2;
      });
    }
    await store.receive(
      actions.finished({ standupId: 'web', meeting: { ...meeting, seconds: 60 } }),
    );
  });

  it('catches up after a tab has slept, and never runs over', async () => {
    const store = testStore(Recording, {
      state: recording,
      dependencies(d) {
        d.patch(Clock, {
          now: () => 0,
          async *timer() {
            yield* [45_010, 300_000];
          },
        });
        d.set(Speech, { async *transcribe() {} });
      },
    });
    await store.receive(actions.secondsPassed(45), (s) => {
      s.secondsUsed = s.meeting.seconds = 45;
      s.speaker = 2;
    });
    await store.receive(actions.secondsPassed(255), (s) => {
      s.secondsUsed = s.meeting.seconds = 60;
    });
    await store.receive(actions.finished);
  });

  it('skips to the next speaker, and asks before it skips past the last', async () => {
    const { store } = await start();
    await store.send(actions.nextTapped(), (s) => {
      s.speaker = 1;
      s.secondsUsed = 20;
    });
    await store.send(actions.nextTapped(), (s) => {
      s.speaker = 2;
      s.secondsUsed = 40;
    });
    await store.send(actions.nextTapped(), (s) => {
      s.confirmEnd = confirmEnd;
    });
  });
});

describe('ending a meeting early', () => {
  it('pauses the timer until the meeting is resumed', async () => {
    const { store, clock } = await start();
    await store.send(actions.endTapped(), (s) => {
      s.confirmEnd = confirmEnd;
    });
    await clock.advance(5000);

    await store.send(actions.confirmEnd.dismiss(), (s) => {
      s.confirmEnd = null;
    });
    await clock.advance(1000);
    await store.receive(actions.secondsPassed(1), (s) => {
      s.secondsUsed = s.meeting.seconds = 1;
    });
  });

  it('hands over the meeting on save', async () => {
    const { store } = await start({ ...recording, confirmEnd });
    await store.send(actions.confirmEnd.saveConfirmed(), (s) => {
      s.confirmEnd = null;
    });
    await store.receive(actions.finished({ standupId: 'web', meeting }));
  });

  it('hands over nothing on discard', async () => {
    const { store } = await start({ ...recording, confirmEnd });
    await store.send(actions.confirmEnd.discardConfirmed(), (s) => {
      s.confirmEnd = null;
    });
    await store.receive(actions.discarded());
  });
});

describe('a meeting’s transcript', () => {
  it('improves a phrase in place, and credits it to whoever began it', async () => {
    const { store, microphone } = await start();
    await microphone.emit({ text: 'I ship', isFinal: false });
    await store.receive(actions.phraseHeard, (s) => {
      s.meeting.transcript = [{ speaker: 'Ada', text: 'I ship' }];
      s.isMidPhrase = true;
    });
    await store.send(actions.nextTapped(), (s) => {
      s.speaker = 1;
      s.secondsUsed = 20;
    });
    await microphone.emit({ text: 'I shipped it', isFinal: true });
    await store.receive(actions.phraseHeard, (s) => {
      s.meeting.transcript = [{ speaker: 'Ada', text: 'I shipped it' }];
      s.isMidPhrase = false;
    });
    await microphone.emit({ text: 'So did I', isFinal: true });
    await store.receive(actions.phraseHeard, (s) => {
      s.meeting.transcript.push({ speaker: 'Bo', text: 'So did I' });
    });
    await store.finish();
    expect(microphone.status).toBe('closed');
  });

  it.each([
    ['NotAllowedError', speechAlerts.denied],
    ['NotSupportedError', speechAlerts.unsupported],
    ['Error', speechAlerts.interrupted],
  ])('explains a failure named %s, and the meeting goes on', async (name, alert) => {
    const { store, clock, microphone } = await start();
    await microphone.fail(Object.assign(new Error(), { name }));
    await store.receive(actions.speechFailed, (s) => {
      s.isListening = false;
      s.speechAlert = alert;
    });
    await clock.advance(1000);
    await store.receive(actions.secondsPassed(1), (s) => {
      s.secondsUsed = s.meeting.seconds = 1;
    });
  });

  it('keeps a phrase that a failure cut off, and can listen again', async () => {
    const { store, transcribe, microphone } = await start();
    await microphone.emit({ text: 'I was say', isFinal: false });
    await store.receive(actions.phraseHeard, (s) => {
      s.meeting.transcript = [{ speaker: 'Ada', text: 'I was say' }];
      s.isMidPhrase = true;
    });
    await microphone.fail(new Error('network'));
    await store.receive(actions.speechFailed('interrupted'), (s) => {
      s.isListening = s.isMidPhrase = false;
      s.speechAlert = speechAlerts.interrupted;
    });

    await store.send(actions.speechAlert.retryTapped(), (s) => {
      s.isListening = true;
      s.speechAlert = null;
    });
    await (await transcribe.nextCall()).emit({ text: 'Anyway', isFinal: true });
    await store.receive(actions.phraseHeard, (s) => {
      s.meeting.transcript.push({ speaker: 'Ada', text: 'Anyway' });
    });
  });
});
