import { findById, removeById } from 'detent';
import { expectTypeOf, it } from 'vitest';

interface Row {
  id: number;
  done: boolean;
}
declare const rows: Row[];
declare const frozen: readonly Readonly<Row>[];
declare const cases: { case: 'row'; state: Row }[];

it('gives the list’s kind of row, for its kind of id', () => {
  expectTypeOf(findById(rows, 1)).toEqualTypeOf<Row | undefined>();
  expectTypeOf(findById(frozen, 1)).toEqualTypeOf<Readonly<Row> | undefined>();
  expectTypeOf(findById(cases, 1)?.state).toEqualTypeOf<Row | undefined>();
  expectTypeOf(removeById(rows, 1)).toEqualTypeOf<boolean>();
  // @ts-expect-error: the ids are numbers
  findById(rows, '1');
  // @ts-expect-error: a snapshot cannot be changed
  removeById(frozen, 1);
  // @ts-expect-error: no ids
  findById([{ name: 'a' }], 1);
});

it('takes the id of a generic row', () => {
  const find = <T extends { id: string }>(list: T[], id: string) => findById(list, id);
  const remove = <T extends { id: string | number }>(list: T[], id: T['id']) =>
    removeById(list, id);
  expectTypeOf(find([{ id: 'a', n: 1 }], 'a')).toEqualTypeOf<
    { id: string; n: number } | undefined
  >();
  expectTypeOf(remove(rows, 1)).toEqualTypeOf<boolean>();
});
