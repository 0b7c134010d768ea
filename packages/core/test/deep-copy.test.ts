import { customCopy, deepCopy } from 'detent';
import { describe, expect, it } from 'vitest';

describe('deepCopy', () => {
  it('shares nothing changeable with the original', () => {
    const original = { at: new Date(0), bytes: Buffer.from([1]), map: new Map([['a', [1]]]) };
    const copy = deepCopy(original);
    copy.at.setTime(1);
    copy.bytes[0] = 2;
    copy.map.get('a').push(2);
    expect(original).toEqual({
      at: new Date(0),
      bytes: Buffer.from([1]),
      map: new Map([['a', [1]]]),
    });
  });

  it('keeps methods, cycles and shared references', () => {
    class Person {
      friends = new Set();
      greet() {
        return `${this.friends.size} friend`;
      }
    }
    const [a, b] = [new Person(), new Person()];
    a.friends.add(b);
    b.friends.add(a);
    const copy = deepCopy({ a, b, again: a });
    expect(copy.a).not.toBe(a);
    expect(copy.again).toBe(copy.a);
    expect(copy.b.friends.has(copy.a)).toBe(true);
    expect(copy.a.greet()).toBe('1 friend');
  });

  it('keeps two views on one buffer', () => {
    const bytes = new Uint8Array(4);
    const copy = deepCopy({ bytes, tail: new DataView(bytes.buffer, 2) });
    copy.tail.setUint8(0, 7);
    expect([...copy.bytes]).toEqual([0, 0, 7, 0]);
    expect([...bytes]).toEqual([0, 0, 0, 0]);
  });

  it('makes a writable copy of a frozen value', () => {
    const copy = deepCopy(Object.freeze({ list: Object.freeze([1]) }));
    copy.list.push(2);
    expect(copy).toEqual({ list: [1, 2] });
  });

  it('keeps an error’s stack', () => {
    const error = new Error('failed');
    expect(deepCopy(error).stack).toBe(error.stack);
  });

  class Basket {
    #items;
    constructor(items) {
      this.#items = items;
    }
    get items() {
      return this.#items;
    }
  }
  class CopyableBasket extends Basket {
    [customCopy](copy) {
      return new CopyableBasket(copy(this.items));
    }
  }

  it('refuses a class with #private fields, and names the fix', () => {
    expect(() => deepCopy({ basket: new Basket([]) })).toThrow(
      expect.objectContaining({
        code: 'cannot-copy',
        message: expect.stringMatching(/Basket, because it has #private fields.*\[customCopy\]/),
      }),
    );
  });

  it('lets such a class copy itself, with shared references kept', () => {
    const items = [{ name: 'tea' }];
    const copy = deepCopy({ basket: new CopyableBasket(items), items });
    expect(copy.basket.items).toEqual(items);
    expect(copy.basket.items).not.toBe(items);
    expect(copy.basket.items).toBe(copy.items);
  });

  it('says so when a class’s own copy leads back to itself', () => {
    const basket = new CopyableBasket([]);
    basket.items.push(basket);
    expect(() => deepCopy(basket)).toThrow(/met a CopyableBasket again/);
  });
});
