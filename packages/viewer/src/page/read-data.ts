import { fromBase64 } from '@detent/codec/internal';
import type { PageData } from '../page-data';

export async function readData(holder: HTMLScriptElement): Promise<PageData> {
  if (holder.type === 'application/json') return JSON.parse(holder.text) as PageData;
  const compressed = new Blob([fromBase64('ArrayBuffer', holder.text) as ArrayBuffer]);
  const stream = compressed.stream().pipeThrough(new DecompressionStream('gzip'));
  return (await new Response(stream).json()) as PageData;
}
