// axe-core, on every view, dialog and theme; and the keyboard alone.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { PHONE, S1, assertAccessible, bars, button, press, settled, showView, suite, teach, write } from "./harness.js";

const world = suite(hooks);

for (const colorScheme of ["light", "dark"]) {
  test(`no violation in any view or dialog, in the ${colorScheme} theme`, async () => {
    const page = await world.open("/?lesson=corridor&step=5", { colorScheme, ...(colorScheme === "dark" && { viewport: PHONE }) });
    const check = async (move, ...names) => {
      for (const name of names) {
        await move(page, name);
        // Until the end of a page that scrolls, Back and Next float over some of it.
        await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
        await assertAccessible(page, String(name));
      }
    };
    for (const menu of ["Teach", "Other views"]) {
      await check(press, menu);
      await page.keyboard.press("Escape");
    }
    await check(showView, "Histories", "Over time", "Axioms");
    await check(press, /^Show the other/, "Give me a hint", /^Show me how/, /^Lessons: /, "Glossary", "Close");
    await check(press, "Lab", "Figure", "Hand in", "Close", "Bars", "Table and options", "Predict first", "Check my guess");
    for (const dialog of ["Export", "Share / embed"]) {
      await check(teach, dialog);
      await press(page, "Close");
    }
    await check(press, "Model", "Scenario text");
    await page.getByText("Language reference").click();
    await write(page, "show nothing");
    await press(page, "Done");
    await assertAccessible(page, "an error");
  });
}

test("Tab reaches Next, which keeps the focus; a dialog gives it back", async () => {
  const page = await world.open();
  const focused = () => page.evaluate(() => document.activeElement.shadowRoot?.activeElement?.textContent);
  const tabTo = async (text) => {
    for (let presses = 0; presses < 70 && (await focused()) !== text; presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await settled(page);
  };
  await tabTo("Teach");
  await tabTo("Export");
  await page.keyboard.press("Escape");
  assert.equal(await focused(), "Teach");
  await tabTo("Next: sense 11");
  assert.deepEqual(await bars(page), S1);
  assert.equal(await focused(), "Next: sense 11");
});

test("a guess can be drawn by touch", async () => {
  const page = await world.open("/?mode=lab", { viewport: PHONE, hasTouch: true });
  await button(page, "Predict first").tap();
  await settled(page);
  const { width, height } = await page.locator("canvas").boundingBox();
  await page.locator("canvas").tap({ position: { x: 0.48 * width, y: 0.4 * height } });
  assert.ok(await page.getByLabel("10 is in K").isChecked());
});
