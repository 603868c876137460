/** Works the app as someone without a mouse does. Only key presses move the focus. */
import type { Locator } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, type App } from './app.js';

const MOST_PRESSES = 150;

/** Where an element lies from the focus: 0 if it has or holds it, 1 if it comes later, -1 if earlier, and nothing if it is gone. */
function wayTo(element: Element) {
  if (!element.isConnected) return undefined;
  const focused = document.activeElement ?? document.body;
  if (element.contains(focused)) return 0;
  return focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING ? 1 : -1;
}

export class Keyboard {
  constructor(private readonly app: App) {}

  press = (key: string) => this.app.page.keyboard.press(key);

  /** Tabs forwards or backwards until the focus is on the target, or inside it. */
  async reach(target: Locator) {
    await expect(target).toBeEnabled();
    // Finding an element by its role takes far longer than a key press, so it is done once.
    const element = await target.elementHandle();
    for (let presses = 0; presses < MOST_PRESSES; presses++) {
      const way = (await element?.evaluate(wayTo)) ?? (await target.evaluate(wayTo));
      if (way === 0) return;
      await this.press(way === 1 ? 'Tab' : 'Shift+Tab');
    }
    throw new Error(`The Tab key does not reach ${target.toString()}`);
  }

  async push(button: Locator | string) {
    await this.reach(typeof button === 'string' ? this.app.button(button) : button);
    await this.press('Enter');
  }

  async tick(label: string) {
    await this.reach(this.app.field(label));
    await this.press('Space');
    await expect(this.app.field(label)).toBeChecked();
  }

  async type(box: Locator | string, text: string) {
    await this.reach(typeof box === 'string' ? this.app.field(box) : box);
    await this.app.page.keyboard.type(text);
  }

  /** Picks an option of a select by its text. */
  async select(label: string, text: string) {
    const select = this.app.field(label);
    await this.reach(select);
    const { from, texts } = await select.evaluate(({ selectedIndex, options }: HTMLSelectElement) => ({
      from: selectedIndex,
      texts: [...options].map((option) => option.text),
    }));
    const to = texts.indexOf(text);
    expect(to, `the place of “${text}” in ${label}`).toBeGreaterThanOrEqual(0);
    const step = Math.sign(to - from);
    for (let at = from; at !== to; at += step) {
      await this.press(step > 0 ? 'ArrowDown' : 'ArrowUp');
      await expect(select.locator('option:checked')).toHaveText(texts[at + step]);
    }
  }

  async tab(name: string) {
    const tab = this.app.page.getByRole('tab', { name, exact: true });
    const list = this.app.page.getByRole('tablist').filter({ has: tab });
    await this.reach(list);
    await this.arrowTo(tab, list.getByRole('tab'), ['ArrowLeft', 'ArrowRight']);
    await expect(tab).toHaveAttribute('aria-selected', 'true');
  }

  async choose(menu: string, item: string) {
    await this.push(menu);
    const list = this.app.page.getByRole('menu');
    const items = list.locator('[role^=menuitem]:not([data-disabled])');
    await this.arrowTo(items.filter({ hasText: new RegExp(`^${item}`) }), items, ['ArrowUp', 'ArrowDown']);
    await this.press('Enter');
    await expect(list).toHaveCount(0);
    await expect(this.app.button(menu)).toBeFocused();
  }

  async openExample(name: string) {
    await this.choose('Examples', name);
    await expect(this.app.page.locator('.catalog [aria-expanded=true]', { hasText: name })).toHaveCount(1);
  }

  /** The bytes of the file that an item of the Export menu saves. */
  async export(item: string) {
    await expect(this.app.page.locator('.stale:visible, [aria-busy=true]:visible')).toHaveCount(0);
    const [download] = await Promise.all([
      this.app.page.waitForEvent('download'),
      this.choose('Export', item),
    ]);
    return readFileSync(await download.path());
  }

  /** Tabs and menus move the focus a moment after the key, so each step is waited for. */
  private async arrowTo(target: Locator, items: Locator, [back, forth]: readonly [string, string]) {
    const focused = () =>
      items.evaluateAll((all) => all.findIndex((item) => item === document.activeElement));
    await expect.poll(focused).toBeGreaterThanOrEqual(0);
    for (let at = await focused(), way; (way = await target.evaluate(wayTo)); at += way) {
      await this.press(way > 0 ? forth : back);
      await expect(items.nth(at + way)).toBeFocused();
    }
  }
}
