import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, textStream } from '../src/text';

const utf16le = (text) => Buffer.from(text, 'utf16le');
const forms = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': utf16le,
  'UTF-16 LE with a mark': (text) => utf16le(`\uFEFF${text}`),
  'UTF-16 BE': (text) => utf16le(text).swap16(),
  'UTF-16 BE with a mark': (text) => utf16le(`\uFEFF${text}`).swap16(),
};

function inPieces(bytes, size) {
  const stream = textStream();
  let text = '';
  for (let at = 0; at < bytes.length; at += size)
    text += stream.push(bytes.subarray(at, at + size));
  return text + stream.end();
}

describe.each(Object.entries(forms))('%s', (_, save) => {
  it('gives the same text whole and in pieces of any size', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 1, max: 7 }), (body, size) => {
        const text = `{"${body}\uFEFF😀"}\n`;
        expect(decodeText(save(text))).toBe(text);
        expect(inPieces(save(text), size)).toBe(text);
      }),
      { seed: 1 },
    );
  });

  it('marks a character that was cut off at the end', () => {
    expect(decodeText(save('{"a😀').subarray(0, -1))).toBe('{"a\uFFFD');
  });
});

it('drops the mark from a string, and reads an ArrayBuffer and tiny inputs', () => {
  expect(decodeText('\uFEFF{}')).toBe('{}');
  expect(decodeText(new TextEncoder().encode('1').buffer)).toBe('1');
  expect(decodeText(new Uint8Array())).toBe('');
});

it.each([1, 5, 1000])('names the line of bytes that are not UTF-8, in pieces of %i', (size) => {
  const bytes = Buffer.concat([Buffer.from('"\uFFFD"\n\n'), Buffer.from('"café"\n1\n', 'latin1')]);
  expect(() => inPieces(bytes, size)).toThrow(
    expect.objectContaining({
      code: 'not-text',
      line: 3,
      message: 'Line 3 has bytes that are not UTF-8. Save the file as UTF-8.',
    }),
  );
});

it('refuses broken UTF-16, and UTF-32', () => {
  expect(() => decodeText(utf16le('{}\n"\uDC00"'))).toThrow('Line 2 has bytes that are not UTF-16');
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 49, 0, 0, 0))).toThrow('UTF-32');
});
