// The callout that explains a click, and the motion of the pictures.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { LAPTOP, PHONE, assertAccessible, assertText, press, settled, suite } from "./harness.js";

const world = suite(hooks);
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

for (const [device, viewport] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  test(`on a ${device}, the callout is in view, covers no clicked card and moves nothing`, async () => {
    const page = await world.open("/?lesson=drop&step=1", { viewport });
    const picture = await page.locator(".view").boundingBox();
    for (const card of await page.locator(".spots rect").all()) {
      await card.click();
      await settled(page);
      const callout = await page.locator(".callout").boundingBox();
      assert.ok(!overlap(callout, await card.boundingBox()));
      assert.ok(callout.y + callout.height <= viewport.height && callout.x + callout.width <= viewport.width);
      assert.deepEqual(await page.locator(".view").boundingBox(), picture);
      await assertAccessible(page, "a callout");
      await press(page, "Close");
    }
    assert.equal(await page.locator(".callout [role=status]").textContent(), "");
  });
}

test("the Lab's menu explains a cell from the keyboard", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab");
  await page.getByRole("combobox", { name: "Explain" }).selectOption({ label: "11" });
  await assertText(page.locator(".callout [role=status]"), /1\/8\s×\s1\/2\s÷\s7\/32\s=\s2\/7/);
});

test("a picture moves only when the page goes on, and never under reduced motion", async () => {
  const moving = (page) => page.locator(".view").evaluate((view) => view.getAnimations({ subtree: true }).length);
  const page = await world.open("/?lesson=rooms&step=1", { reducedMotion: "no-preference" });
  assert.equal(await moving(page), 0);
  await press(page, /^Next/);
  assert.ok((await moving(page)) > 0);
  await press(page, /Back/);
  assert.equal(await moving(page), 0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await press(page, /^Next/);
  assert.equal(await moving(page), 0);
});
