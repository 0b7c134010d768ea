// `btoa` and `atob`, with stand-ins for React Native before 0.74.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function binaryToBase64(binary: string): string {
  if (typeof btoa === 'function') return btoa(binary);
  return binary.replace(/[^]{1,3}/g, (group) => {
    const bits = (group.charCodeAt(0) << 16) | (group.charCodeAt(1) << 8) | group.charCodeAt(2);
    const digits = [18, 12, 6, 0].map((shift) => DIGITS[(bits >> shift) & 63]).join('');
    return digits.slice(0, group.length + 1).padEnd(4, '=');
  });
}

/** Throws if the text is not Base64. */
export function base64ToBinary(text: string): string {
  if (typeof atob === 'function') return atob(text);
  const padded = text.replace(/[\t\n\f\r ]/g, '');
  const digits = padded.length % 4 ? padded : padded.replace(/==?$/, '');
  if (digits.length % 4 === 1 || /[^A-Za-z\d+/]/.test(digits)) throw new Error('not Base64');
  return digits.replace(/.{1,4}/g, (group) => {
    const bits = [...group.padEnd(4, 'A')].reduce(
      (sum, next) => (sum << 6) | DIGITS.indexOf(next),
      0,
    );
    return String.fromCharCode(bits >> 16, (bits >> 8) & 255, bits & 255).slice(
      0,
      group.length - 1,
    );
  });
}
