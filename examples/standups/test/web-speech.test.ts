import { beforeEach, describe, expect, it, vi } from 'vitest';
import { webSpeech } from '../src/dependencies/web-speech';
import { installFakeRecognizer } from './fixtures/fake-recognizer';

function listen() {
  const controller = new AbortController();
  const phrases = webSpeech.transcribe(controller.signal)[Symbol.asyncIterator]();
  return { controller, next: async () => (await phrases.next()).value };
}

describe('the live speech client', () => {
  beforeEach(() => {
    // Node 20 has no `navigator`.
    vi.stubGlobal('navigator', { language: 'en-GB' });
    installFakeRecognizer();
  });

  it('gives each final result once, and joins the guesses', async () => {
    const { next } = listen();
    recognizer.hear(['Good morning', true]);
    recognizer.hear([' All done', true], [' and', false], [' next', false]);
    expect([await next(), await next(), await next()]).toEqual([
      { text: 'Good morning', isFinal: true },
      { text: 'All done', isFinal: true },
      { text: 'and next', isFinal: false },
    ]);
  });

  it('listens again after a silence, and keeps its last guess', async () => {
    const { next } = listen();
    recognizer.hear(['So', false]);
    recognizer.end('no-speech');
    expect([await next(), await next()]).toEqual([
      { text: 'So', isFinal: false },
      { text: 'So', isFinal: true },
    ]);
    expect(recognizer).toMatchObject({ starts: 2, isListening: true });
  });

  it('lets go of the microphone when its signal aborts', () => {
    listen().controller.abort();
    expect(recognizer).toMatchObject({ starts: 1, isListening: false });
  });

  it.each([
    ['not-allowed', 'NotAllowedError'],
    ['service-not-allowed', 'NotAllowedError'],
    ['network', 'Error'],
  ])('fails on %s with %s, and does not start again', async (error, name) => {
    const { next } = listen();
    recognizer.end(error);
    await expect(next()).rejects.toMatchObject({ name });
    expect(recognizer).toMatchObject({ starts: 1, isListening: false });
  });

  it('fails in a browser with no speech recognition', async () => {
    globalThis.SpeechRecognition = globalThis.webkitSpeechRecognition = undefined;
    await expect(listen().next()).rejects.toMatchObject({ name: 'NotSupportedError' });
  });
});
