import {
  controllableEndpoint,
  controllableStream,
  eventually,
  waitFor,
  withProbing,
} from 'detent/test';
import { expectTypeOf, it } from 'vitest';

interface Folder {
  name: string;
  owner: { age: number } | null;
  children: readonly Folder[];
  sizes: Record<string, number>;
  load: { status: 'idle' } | { status: 'done'; bytes: number };
}
declare const folder: Folder;

it('types the value at a key path', async () => {
  expectTypeOf(await waitFor(folder, 'name', 'a')).toEqualTypeOf<string>();
  expectTypeOf(await waitFor(folder, 'owner.age', 3)).toEqualTypeOf<number | undefined>();
  expectTypeOf(await waitFor(folder, 'children.length', (n) => n > 1)).toEqualTypeOf<number>();
  expectTypeOf(await waitFor(folder, 'children.0.children.1.name', 'b')).toEqualTypeOf<
    string | undefined
  >();
  expectTypeOf(await waitFor(folder, 'sizes.any', 1)).toEqualTypeOf<number>();
  expectTypeOf(await waitFor(folder, 'load.bytes', 1)).toEqualTypeOf<number | undefined>();
});

it('refuses a wrong path and a wrong value', () => {
  // @ts-expect-error: no such key
  void waitFor(folder, 'owner.aeg', undefined);
  // @ts-expect-error: not a number
  void waitFor(folder, 'owner.age', 'three');
  // @ts-expect-error: not one of the cases
  void waitFor(folder, 'load.status', 'busy');
});

it('gives the value of the assertion, and of the body', () => {
  expectTypeOf(eventually(async () => 1)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(
    withProbing(
      async () => 'a',
      () => {},
    ),
  ).toEqualTypeOf<Promise<string>>();
});

it('types the calls of a mock by the function that it stands for', async () => {
  type Find = (query: string, signal?: AbortSignal) => Promise<string[]>;
  const find = controllableEndpoint<Find>();
  expectTypeOf(find).toExtend<Find>();
  expectTypeOf((await find.nextCall()).args[0]).toEqualTypeOf<string>();
  expectTypeOf((await find.nextCall()).resolve).parameters.toEqualTypeOf<[string[]]>();
  await (await controllableEndpoint<() => Promise<void>>().nextCall()).resolve();

  const ticks = controllableStream<(room: string) => AsyncIterable<number>>();
  expectTypeOf((await ticks.nextCall()).emit).parameters.toEqualTypeOf<[number]>();
  const watch = controllableStream<(room: string, onValue: (at: Date) => void) => () => void>();
  expectTypeOf((await watch.nextCall()).emit).parameters.toEqualTypeOf<[Date]>();
});
