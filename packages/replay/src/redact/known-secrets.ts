export const REDACTED = '[redacted]';

/** Anything shorter is everywhere by chance, and blanking it there would spell it out. */
export const SHORTEST = 3;

/** From this length on, one text is not inside another by chance. */
export const UNMISTAKABLE = 8;

/** Of the secrets that stand nowhere any more, this many are remembered, in this many characters. */
const MOST_IDLE = 1000;
const MOST_IDLE_LENGTH = 1024 * 1024;

const BLANK = /\[redacted(?: \d+)?\]/y;

interface Secret {
  readonly spellings: readonly string[];
  /** It is blanked only where it is not part of a longer word or number. */
  standsAlone: boolean;
  /** It came about by deleting a character, so it may only be a stage in clearing a field. */
  isShortened: boolean;
  /** Above 0 once it has been an id or a key, whose blanks must differ from one another. */
  number: number;
  /** When it was last learnt or found. */
  used: number;
}

/** The values that are known to be secret, and the search for them in text. */
export class KnownSecrets {
  /** How many secrets have been ids or keys. */
  keyCount = 0;
  readonly #byText = new Map<string, Secret>();
  /** Each spelling under its first characters, so that one pass over a text finds them all. */
  readonly #byStart = new Map<number, Map<string, Secret>>();
  #latest = '';
  #time = 0;
  #length = 0;
  #room = { count: 2 * MOST_IDLE, length: 2 * MOST_IDLE_LENGTH };

  get isFull(): boolean {
    return this.#byText.size > this.#room.count || this.#length > this.#room.length;
  }

  add(value: string | number | bigint): void {
    const given = String(value).trim();
    const text = fold(given);
    if (text.length < SHORTEST || text === REDACTED) return;
    const secret = this.#byText.get(text) ?? this.#enter(given, text);
    secret.used = ++this.#time;
    secret.standsAlone = text.length === SHORTEST;
    if (text !== this.#latest) secret.isShortened = this.#followTyping(text);
    this.#latest = text;
  }

  /** Whether the whole of this value is a secret. */
  has(value: string | number): boolean {
    return this.#exactly(value) !== undefined;
  }

  /** If this value is a secret, it gets a blank of its own from now on. */
  noteKey(value: unknown): void {
    if (typeof value !== 'string' && typeof value !== 'number') return;
    const secret = this.#exactly(value);
    if (secret) secret.number ||= ++this.keyCount;
  }

  /** What stands for the whole of a value. */
  blankOf(value: string | number): string | number {
    const number = this.#exactly(value)?.number ?? 0;
    if (typeof value === 'string') return blankText(number);
    return number > 1 ? 1 - number : 0;
  }

  /** The text with a blank for each secret in it that is at least `shortest` long. */
  blankIn(text: string, shortest = SHORTEST): string {
    if (text.length < shortest || !this.#byText.size) return text;
    const folded = fold(text);
    if (!this.#byText.has(folded) && this.#isMostOfOne(folded)) return REDACTED;
    let result = '';
    let done = 0;
    for (let at = 0; at <= text.length - SHORTEST; at++) {
      BLANK.lastIndex = at;
      if (text[at] === '[' && BLANK.test(text)) at = BLANK.lastIndex - 1;
      const found = this.#longestAt(folded, at);
      if (!found || found.end - at < shortest) continue;
      // Secrets that overlap share a blank.
      if (at >= done) result += text.slice(done, at) + blankText(found.secret.number);
      done = Math.max(done, found.end);
    }
    return result + text.slice(done);
  }

  /** Forgets the oldest secrets, but none that is found while `search` runs. */
  forgetIdle(search: () => void): void {
    const start = this.#time;
    search();
    const idle = [...this.#byText].filter(([, { used }]) => used <= start);
    let length = 0;
    idle.sort(([, a], [, b]) => b.used - a.used);
    idle.forEach(([text], rank) => {
      length += text.length;
      if (rank >= MOST_IDLE || (rank && length > MOST_IDLE_LENGTH)) this.#remove(text);
    });
    this.#room = {
      count: 2 * Math.max(MOST_IDLE, this.#byText.size),
      length: 2 * Math.max(MOST_IDLE_LENGTH, this.#length),
    };
  }

  #exactly(value: string | number): Secret | undefined {
    const secret = this.#byText.size ? this.#byText.get(fold(String(value))) : undefined;
    if (secret) secret.used = ++this.#time;
    return secret;
  }

  /**
   * A field that is typed into holds each prefix of its secret in turn. Those must not be found in
   * ordinary words. Returns whether `text` is the latest secret less its last character.
   */
  #followTyping(text: string): boolean {
    const latest = this.#latest;
    const secret = this.#byText.get(latest);
    const isShortened = latest.slice(0, -1) === text;
    const isPassed = isShortened ? secret?.isShortened : text.slice(0, -1) === latest;
    if (secret && isPassed && !secret.number) {
      if (/^\p{L}{3}$/u.test(latest)) this.#remove(latest);
      else secret.standsAlone ||= /^(\p{L}{1,7}|\d{1,7})$/u.test(latest);
    }
    return isShortened;
  }

  /** A secret that was cut short, or that is being typed again in another field. */
  #isMostOfOne(text: string): boolean {
    if (text.length <= SHORTEST) return false;
    for (const [spelling, secret] of this.#byStart.get(startOf(text, 0)) ?? []) {
      if (spelling.length > 2 * text.length || !spelling.startsWith(text)) continue;
      secret.used = ++this.#time;
      return true;
    }
    return false;
  }

  #longestAt(text: string, at: number): { secret: Secret; end: number } | undefined {
    const candidates = this.#byStart.get(startOf(text, at));
    if (!candidates) return;
    let longest: { secret: Secret; end: number } | undefined;
    for (const [spelling, secret] of candidates) {
      const end = at + spelling.length;
      if (end <= (longest?.end ?? 0) || !text.startsWith(spelling, at)) continue;
      if (secret.standsAlone && (runsOn(text, at) || runsOn(text, end))) continue;
      longest = { secret, end };
    }
    if (longest) longest.secret.used = ++this.#time;
    return longest;
  }

  #enter(given: string, text: string): Secret {
    const spellings = [...new Set(spellingsOf(given).map(fold))];
    const secret = { spellings, standsAlone: false, isShortened: false, number: 0, used: 0 };
    this.#byText.set(text, secret);
    this.#length += text.length;
    for (const spelling of spellings) {
      const start = startOf(spelling, 0);
      this.#byStart.set(start, (this.#byStart.get(start) ?? new Map()).set(spelling, secret));
    }
    return secret;
  }

  #remove(text: string): void {
    const secret = this.#byText.get(text)!;
    this.#byText.delete(text);
    this.#length -= text.length;
    for (const spelling of secret.spellings) {
      const start = startOf(spelling, 0);
      const others = this.#byStart.get(start);
      if (others?.get(spelling) === secret) others.delete(spelling);
      if (!others?.size) this.#byStart.delete(start);
    }
  }
}

function blankText(number: number): string {
  return number > 1 ? `[redacted ${number}]` : REDACTED;
}

/** Lower case, where that leaves every character in its place. */
function fold(text: string): string {
  return text.replaceAll('İ', 'I').toLowerCase().replaceAll('ς', 'σ');
}

function startOf(text: string, at: number): number {
  return (text.charCodeAt(at) << 14) ^ (text.charCodeAt(at + 1) << 7) ^ text.charCodeAt(at + 2);
}

/** Whether a word or a number goes on across this position. */
function runsOn(text: string, at: number): boolean {
  return at > 0 && /^(\p{L}{2}|\d{2})$/u.test(text.slice(at - 1, at + 1));
}

/** As it stands in JSON, in each part of a URL, in a form's body, and in bytes. */
function spellingsOf(text: string): string[] {
  if (!/[^\w.-]/.test(text)) return [text];
  const json = JSON.stringify(text).slice(1, -1);
  // `encodeURI` throws at half of a surrogate pair.
  if (/\p{Surrogate}/u.test(text)) return [text, json];
  const component = encodeURIComponent(text);
  const escaped = (character: string): string => `%${character.charCodeAt(0).toString(16)}`;
  return [
    text,
    json,
    component,
    encodeURIComponent(json),
    component.replaceAll('%20', '+').replace(/[!'()~]/g, escaped),
    encodeURI(text),
    text.replace(/[^!-~]+|["'<>]/g, (part) => encodeURI(part).replace("'", escaped)),
    component.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  ];
}
