/** An expression that makes a value, such as `DateTime.fromISO(text, options)`. */
export interface Recipe {
  /** What must be in scope, under the name that the library's own manual gives it. */
  readonly name: string;
  /** What follows the name, such as `.fromISO`. */
  readonly member?: string;
  readonly isConstructor?: boolean;
  readonly args: readonly unknown[];
}

/** A date or a number from a library, which its fields do not describe: they are hidden, or caches. */
export interface LibraryValue {
  readonly name: string;
  /** Primitives that are all of it. */
  readonly contents: readonly unknown[];
  readonly recipe?: Recipe;
  readonly isImmutable: boolean;
}

interface Luxon {
  isLuxonDateTime?: boolean;
  isLuxonDuration?: boolean;
  invalidReason: string | null;
  locale: string | null;
  numberingSystem: string | null;
  outputCalendar?: string | null;
  zoneName?: string | null;
  conversionAccuracy?: string;
  zone?: { type: string };
  loc?: { specifiedLocale?: string | null };
  toISO(): string | null;
  toMillis(): number;
  toObject(): Record<string, number>;
}

interface Dayjs {
  $isDayjsObject?: boolean;
  $u?: boolean;
  $offset?: number;
  $x?: { $timezone?: string };
  locale(): string;
  toJSON(): string | null;
}

/** Each is known by the mark that its own library looks for, so that a minifier cannot hide it. */
export function libraryValueOf(value: object): LibraryValue | undefined {
  try {
    return recognise(value);
  } catch {
    // It has the prototype and nothing behind it, as one that was saved without its contents does.
    return undefined;
  }
}

function recognise(value: object): LibraryValue | undefined {
  const prototype = Object.getPrototypeOf(value) as object;
  const tag: unknown = Reflect.get(prototype, Symbol.toStringTag, value);
  if (typeof tag === 'string' && /^Temporal\.\w+$/.test(tag)) return temporal(value, tag);
  // The others keep their contents in fields, so a subclass is an instance like any other.
  if (isSubclass(prototype)) return undefined;
  const marks = value as Luxon & Dayjs & { toStringTag?: string };
  if (marks.isLuxonDateTime === true) return luxonDateTime(marks);
  if (marks.isLuxonDuration === true) return luxonDuration(marks);
  if (marks.$isDayjsObject === true) return dayjs(marks);
  if (marks.toStringTag === '[object Decimal]') return decimal(value);
  return undefined;
}

export function isSubclass(prototype: object): boolean {
  const parent = Object.getPrototypeOf(prototype) as object | null;
  return !!parent && !!Object.getPrototypeOf(parent);
}

function temporal(value: object, name: string): LibraryValue {
  const contents = [String(value)];
  const recipe = {
    name: 'Temporal',
    member: `${name.slice('Temporal'.length)}.from`,
    args: contents,
  };
  return { name, contents, recipe, isImmutable: true };
}

function luxonValue(value: Luxon, contents: unknown[], recipe: Recipe): LibraryValue {
  const { name } = recipe;
  const { invalidReason } = value;
  if (invalidReason === null) return { name, contents, recipe, isImmutable: true };
  const args = [invalidReason];
  return { name, contents: args, recipe: { name, member: '.invalid', args }, isImmutable: true };
}

/** Luxon has `null` for a setting that was not made. */
function settingsOf(settings: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(settings).filter(([, setting]) => setting));
}

/** Not the machine's own, so that code which is written on one machine runs on another. */
function chosenLocale({ loc, locale }: Luxon): string | null {
  return loc?.specifiedLocale === null ? null : locale;
}

function luxonDateTime(value: Luxon): LibraryValue {
  const { zoneName, locale, numberingSystem, outputCalendar } = value;
  const zone = value.zone?.type === 'system' ? 'system' : zoneName;
  const settings = settingsOf({
    zone,
    locale: chosenLocale(value),
    numberingSystem,
    outputCalendar,
  });
  const recipe = { name: 'DateTime', member: '.fromISO', args: [value.toISO(), settings] };
  const instant = new Date(value.toMillis()).toJSON();
  const contents = [instant, zoneName, locale, numberingSystem, outputCalendar].filter(Boolean);
  return luxonValue(value, contents, recipe);
}

function luxonDuration(value: Luxon): LibraryValue {
  const { locale, numberingSystem, conversionAccuracy: accuracy } = value;
  const units = value.toObject();
  const conversionAccuracy = accuracy === 'longterm' && accuracy;
  const settings = settingsOf({ locale: chosenLocale(value), numberingSystem, conversionAccuracy });
  const amounts = Object.entries(units).map(([unit, amount]) => `${unit}: ${amount}`);
  const recipe = { name: 'Duration', member: '.fromObject', args: [units, settings] };
  const contents = [...amounts.sort(), locale, numberingSystem, conversionAccuracy].filter(Boolean);
  return luxonValue(value, contents, recipe);
}

function dayjs(value: Dayjs): LibraryValue {
  const text = value.toJSON();
  const locale = value.locale();
  const zone = value.$x?.$timezone ?? value.$offset;
  const contents = [text, locale, zone ?? (value.$u ? 'UTC' : 'local')];
  // Another zone or locale takes a chain of calls, and plugins.
  const isSimple = zone === undefined && locale === 'en';
  const recipe = { name: 'dayjs', member: value.$u ? '.utc' : '', args: [text] };
  // Its `badMutable` plugin changes one in place.
  return { name: 'Dayjs', contents, recipe: isSimple ? recipe : undefined, isImmutable: false };
}

function decimal(value: object): LibraryValue {
  const contents = [value.valueOf()];
  const recipe = { name: 'Decimal', isConstructor: true, args: contents };
  return { name: 'Decimal', contents, recipe, isImmutable: true };
}
