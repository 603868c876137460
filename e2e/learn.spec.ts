import { expect, test } from './app.js';

test('every lesson has a run that ends well, and an exercise that its solution passes', async ({
  app,
  page,
}) => {
  await app.tab('Learn');
  for (let lesson = 0; lesson < 8; lesson++) {
    await app.field('Choose a lesson').selectOption(String(lesson));
    await expect(page.locator('.page:visible .state.active').first()).toBeVisible();
    await app.field('Step').press('End');
    await expect(page.locator('.step-sentence')).toContainText(
      lesson < 7 ? 'The hedge is accepted' : '2 selected in all',
    );
    await app.field('Your answer').fill(await page.locator('.exercise details code').textContent());
    await app.button('Check').click();
    await expect(page.locator('.exercise')).toContainText('Right');
  }
});

test('an answer is judged by what it accepts, and a wrong one gets a hedge on which it differs', async ({
  app,
  page,
}) => {
  await app.tab('Learn');
  await app.button('Next lesson').click();
  for (const [answer, reply] of [
    ['<>*', 'Yours rejects ⟨⟨⟩⟩, but should accept it.'],
    ['(mu z. <z*>)* a?', 'Yours accepts a, but should reject it.'],
    ['<<', 'Column'],
    ['mu h. eps + <h> <h>*', 'Right'],
  ]) {
    await app.field('Your answer').fill(answer);
    await app.field('Your answer').press('Enter');
    await expect(page.locator('.exercise [role=status]')).toContainText(reply);
  }
});

test('congruence skips what safe-no-change reads', async ({ app, page }) => {
  await app.tab('Learn');
  await app.field('Choose a lesson').selectOption('6');
  await expect(page.locator('.comparison p')).toHaveText([
    /read 16 of 16/,
    /read 16 of 16/,
    /read 4 of 16/,
    /read 4 of 16/,
  ]);
});
