import { currentDependencies, customCopy } from 'detent';
import { assertChanges } from 'detent/test';
import { describe, expect, it } from 'vitest';
import { failureOf } from './fixtures/failures';

class Line {
  quantity = 1;
  constructor(cart, name) {
    Object.assign(this, { cart, name });
  }
}

class Cart {
  deps = currentDependencies();
  lines = [new Line(this, 'tea')];
  coupons = new Set();
  changedAt = new Date(0);
  onChange = () => {};

  async more() {
    await null;
    this.lines[0].quantity++;
    this.changedAt.setTime(5);
  }
}

describe('assertChanges', () => {
  it('passes when the closure makes every change, and leaves the model to the action', async () => {
    const cart = new Cart();
    await assertChanges(
      cart,
      () => cart.more(),
      (c) => {
        c.lines[0].quantity = 2;
        c.changedAt.setTime(5);
      },
    );
    await assertChanges(cart, () => cart.onChange());
    expect(cart.lines[0].quantity).toBe(2);
  });

  it('fails on a change that the closure leaves out, and writes the right one', async () => {
    const cart = new Cart();
    const step = assertChanges(
      cart,
      () => cart.more(),
      (c) => (c.lines[0].quantity = 2),
    );
    const { message } = await failureOf('state-mismatch', step);
    expect(message).toContain('Cart did not change as the test expects.');
    expect(message).toMatch(/\+ +changedAt: new Date\('1970-01-01T00:00:00.005Z'\),/);
    expect(message).toContain(`    (m) => {
      m.lines[0].quantity = 2;
      m.changedAt = new Date('1970-01-01T00:00:00.005Z');
    }`);
  });

  it('fails on a change with no closure', async () => {
    const cart = new Cart();
    const { message } = await failureOf(
      'unasserted-change',
      assertChanges(cart, () => cart.coupons.add('x')),
    );
    expect(message).toMatch(/Cart changed, and the test does not say how.*m.coupons.add\('x'\);/s);
  });

  it('fails on a closure that changes nothing', async () => {
    const step = assertChanges(
      new Cart(),
      () => {},
      (c) => (c.lines[0].quantity = 1),
    );
    expect((await failureOf('closure-changes-nothing', step)).message).toContain(
      'Leave the closure out.',
    );
  });

  class Tally {
    #count = 0;
    get count() {
      return this.#count;
    }
    add() {
      this.#count++;
    }
  }

  it('refuses a model that it cannot see into, however deep, and names two ways out', async () => {
    const model = { tally: new Tally() };
    const { message } = await failureOf(
      'cannot-copy',
      assertChanges(model, () => model.tally.add()),
    );
    expect(message).toMatch(
      /Tally, because it has #private fields.*\[customCopy\].*pass a function/s,
    );
  });

  it('refuses one that can be copied but not compared', async () => {
    class Copyable extends Tally {
      [customCopy]() {
        return new Copyable();
      }
    }
    const { message } = await failureOf(
      'cannot-copy',
      assertChanges(new Copyable(), () => {}),
    );
    expect(message).toMatch(/does not equal its own copy.*\[customEqual\]/s);
  });

  it('watches what a function gathers', async () => {
    const tally = new Tally();
    const seen = () => ({ count: tally.count });
    await assertChanges(
      seen,
      () => tally.add(),
      (t) => (t.count = 1),
    );
    await failureOf(
      'state-mismatch',
      assertChanges(
        seen,
        () => tally.add(),
        (t) => (t.count = 5),
      ),
    );
  });
});
