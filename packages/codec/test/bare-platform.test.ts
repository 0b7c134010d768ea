import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { fromBase64, toBase64 } from '../src/bytes';
import { toUtf8 } from '../src/unicode';
import { decode, encode } from '../src/internal';
import { decodeText } from '../src/text';

afterEach(() => void vi.unstubAllGlobals());

/** Checks that `work` gives, or throws, the same without these globals as with them. */
function agreesWithout(globals, inputs, work, describeFailure = (error) => error.message) {
  const outcome = (input) => {
    try {
      return { value: work(input) };
    } catch (error) {
      return { failure: describeFailure(error) };
    }
  };
  const samples = fc.sample(inputs, { seed: 1, numRuns: 1000 });
  const expected = samples.map(outcome);
  for (const name of globals) vi.stubGlobal(name, undefined);
  expect(samples.map(outcome)).toEqual(expected);
  return new Set(expected.flatMap(Object.keys));
}

it('reads text, and names the line of bad bytes, with no TextDecoder', () => {
  const save = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  ];
  const files = fc
    .tuple(fc.string({ unit: 'binary' }), fc.constantFrom(...save), fc.uint8Array({ maxLength: 3 }))
    .map(([text, form, junk]) => Buffer.concat([form(`{"100%41\n${text}\n`), junk, form('"}')]));
  expect(agreesWithout(['TextDecoder'], files, decodeText)).toEqual(new Set(['value', 'failure']));
});

it('writes text with no TextEncoder', () => {
  const texts = fc.string({ unit: 'binary' }).map((text) => `${text}%41`);
  expect(agreesWithout(['TextEncoder'], texts, toUtf8)).toEqual(new Set(['value']));
});

it('writes bytes with no btoa', () => {
  expect(agreesWithout(['btoa'], fc.uint8Array(), toBase64)).toEqual(new Set(['value']));
});

it('reads bytes, and refuses what is not Base64, with no atob', () => {
  const texts = fc.oneof(fc.base64String(), fc.string({ unit: fc.constantFrom(...'Az9+/= -') }));
  const read = (text) => fromBase64('Uint8Array', text);
  expect(agreesWithout(['atob'], texts, read, () => 'refused')).toEqual(
    new Set(['value', 'failure']),
  );
});

it('reads a DOMException as an Error of the same name, with no DOMException', () => {
  const stored = encode(new DOMException('Too slow', 'TimeoutError'));
  vi.stubGlobal('DOMException', undefined);
  expect(String(decode(stored))).toBe('TimeoutError: Too slow');
});
