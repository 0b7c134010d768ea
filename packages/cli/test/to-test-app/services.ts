import { dependency } from 'detent';

export interface Api {
  find(query: string, signal: AbortSignal): Promise<string[]>;
  news(signal: AbortSignal): AsyncIterable<string>;
  subscribe(listener: (text: string) => void): void;
  stats: { count(name: string): void; reset(): void };
}

function live(): never {
  console.error('A LIVE DEPENDENCY WAS MADE');
  throw new Error('live');
}

export const Api = dependency<Api>('Api', { live });
export const Config = dependency<{ limit: number; secret: string }>('Config', { live });
export const Rate = dependency<(currency: string) => number>('Exchange rate', { live });
