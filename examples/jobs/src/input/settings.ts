import type { Settings } from '../features/job';
import { UsageError } from './usage-error';

export const DEFAULTS: Settings = { retries: 0, timeout: null, backoff: 1000 };

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** Lays settings as they were typed over those that would otherwise hold. */
export function withSettings(base: Settings, typed: Iterable<readonly string[]>): Settings {
  const settings = { ...base };
  for (const [name, text = ''] of typed) {
    if (name === 'retries') settings.retries = parseCount(name, text, 0);
    else if (name === 'timeout') settings.timeout = parseDuration(name, text) || null;
    else if (name === 'backoff') settings.backoff = parseDuration(name, text);
    else throw new UsageError(`"${name}" is no setting. There are retries, timeout and backoff.`);
  }
  return settings;
}

export function parseCount(name: string, text: string, least: number): number {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`${name} must be a whole number, ${least} or more, not "${text}".`);
}

function parseDuration(name: string, text: string): number {
  const [, amount, unit = 's'] = /^(\d{1,9}|\d{0,9}\.\d+) ?(ms|s|m|h)?$/i.exec(text) ?? [];
  if (amount) return Number(amount) * UNITS[unit.toLowerCase()]!;
  throw new UsageError(`${name} must be a time such as 500ms, 1.5s, 10m or 2h, not "${text}".`);
}
