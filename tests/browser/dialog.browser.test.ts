import { describe, expect, it } from 'vitest';
import { pagesOf } from './harness';

const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000 });

// StrictMode opens each dialog twice in development, and once in production.
describe.each([true, false])('with development set to %s', (development) => {
  const pages = pagesOf(new URL('fixtures/react', import.meta.url), { development });

  async function openEditor(query = '') {
    const page = await pages.open(`/dialogs?${query}`);
    const press = (name: string) => page.getByRole('button', { name }).press('Enter');
    if (query !== 'open') await press('Edit');
    const expectView = (view: { modals: number; focus: string; sent?: string[] }) =>
      soon(() =>
        page.evaluate(() => ({
          modals: document.querySelectorAll(':modal').length,
          focus: document.activeElement!.ariaLabel ?? document.activeElement!.textContent,
          sent: Reflect.get(globalThis, 'sent').filter((type: string) => type !== 'editTapped'),
        })),
      ).toMatchObject(view);
    await expectView({ modals: 1, focus: 'Name' });
    return { page, press, expectView };
  }

  it.each([
    ['stays mounted', ''],
    ['is unmounted with its child', 'unmounts'],
  ])('Escape sends dismiss and returns the focus, for a Modal that %s', async (_, query) => {
    const { page, expectView } = await openEditor(query);
    await page.keyboard.press('Escape');
    await expectView({ modals: 0, focus: 'Edit', sent: ['destination.dismiss'] });
    await page.keyboard.press('Enter');
    await expectView({ modals: 1, focus: 'Name', sent: ['destination.dismiss'] });
  });

  it('a child that was in the first state is shown, and Escape dismisses it', async () => {
    const { page } = await openEditor('open');
    await page.keyboard.press('Escape');
    await soon(() => page.evaluate('sent')).toEqual(['destination.dismiss']);
  });

  it('a form that closes the dialog sends dismiss', async () => {
    const { press, expectView } = await openEditor();
    await press('Done');
    await expectView({ modals: 0, focus: 'Edit', sent: ['destination.dismiss'] });
  });

  it('Escape closes only the alert on top, which had the focus on its safe button', async () => {
    const { page, press, expectView } = await openEditor();
    await press('Reset');
    await expectView({ modals: 2, focus: 'No' });
    await page.keyboard.press('Escape');
    const sent = ['destination.edit.resetTapped', 'destination.edit.confirm.dismiss'];
    await expectView({ modals: 1, focus: 'Reset', sent });
  });

  it('an onCancel that refuses Escape does so for its own dialog, and not for an alert in it', async () => {
    const { page, press, expectView } = await openEditor('refuses');
    await page.keyboard.press('Escape');
    await press('Reset');
    await expectView({ modals: 2, focus: 'No' });
    await page.keyboard.press('Escape');
    const sent = ['destination.edit.resetTapped', 'destination.edit.confirm.dismiss'];
    await expectView({ modals: 1, focus: 'Reset', sent });
  });

  it('the focus returns to the first opener after one dialog has replaced another', async () => {
    const { press, expectView } = await openEditor();
    await press('Delete');
    await expectView({ modals: 1, focus: 'No' });
    await press('Yes');
    const sent = ['destination.edit.deleteTapped', 'destination.confirm.confirmed'];
    await expectView({ modals: 0, focus: 'Edit', sent });
  });

  it('a closing child keeps its last state until its exit animation ends', async () => {
    const { page, expectView } = await openEditor('fades');
    await page.keyboard.press('End');
    await page.keyboard.type('m');
    await page.keyboard.press('Escape');
    await expectView({ modals: 0, focus: 'Edit' });
    expect(await page.locator('input').inputValue()).toBe('Adam');
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
    await page.locator('input').waitFor({ state: 'detached' });
  });

  it('a child that comes while the last is fading out takes its place', async () => {
    const { page, press, expectView } = await openEditor('fades');
    await page.keyboard.type('m');
    await page.keyboard.press('Escape');
    await press('Edit');
    await expectView({ modals: 1, focus: 'Name' });
    expect(await page.locator('input').inputValue()).toBe('Ada');
  });
});
