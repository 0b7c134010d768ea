// The log viewer's page uses these too, so nothing here may need Node.

export function numeral(count: number): string {
  return count.toLocaleString('en');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/** Such as `1.250 s`, `2:05.000` or `1:02:05.000`. */
export function elapsed(milliseconds: number): string {
  const whole = Math.round(milliseconds);
  if (whole < 60_000) return `${(whole / 1000).toFixed(3)} s`;
  const seconds = ((whole % 60_000) / 1000).toFixed(3).padStart(6, '0');
  const minutes = Math.floor(whole / 60_000);
  if (minutes < 60) return `${minutes}:${seconds}`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${seconds}`;
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
