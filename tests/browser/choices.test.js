// A plan's choices by keyboard, and a door that swings.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { assertAccessible, assertText, button, press, suite } from "./harness.js";

const world = suite(hooks);

test("a choice explains its worth from the keyboard, and the whole plan is a tab away", async () => {
  const page = await world.open("/?lesson=tiger&step=4");
  await button(page, /^Why\? Open the right door/).focus();
  await page.keyboard.press("Enter");
  await assertText(page.locator(".picture"), /0\.15 × \(−100\)/);
  await assertAccessible(page, "a plan's choices");
  await press(page, "The whole plan");
  await assertText(page.locator(".picture"), /chance 0\.745/);
});

test("a door swings open, unless motion is reduced", async () => {
  for (const [reducedMotion, name] of [["no-preference", "swing"], ["reduce", "none"]]) {
    const page = await world.open("/?lesson=monty&step=1", { reducedMotion });
    assert.equal(await page.locator(".swinging").evaluate((door) => getComputedStyle(door).animationName), name);
  }
});
