// The first screen, which the build draws, and how the app takes over from it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { LAPTOP, LESSONS, PHONE, S1, assertText, bars, button, settled, suite } from "./harness.js";

const world = suite(hooks);

/** Opens a page whose wasm is held back until `release()`. */
async function waiting(path, options) {
  // The build has no dice, so the first screen offers game 1.
  const page = await world.blank({ ...options, isGamePinned: true });
  let open;
  const gate = new Promise((opened) => (open = opened));
  await page.route("**/*.wasm", async (route) => {
    await gate;
    await route.fulfill({ contentType: "application/wasm", body: readFileSync("dist/noisy-corridor.wasm") });
  });
  await page.goto(world.site.url + path, { waitUntil: "domcontentloaded" });
  const release = () => {
    open();
    return settled(page);
  };
  return { page, release, open };
}

/** Each part of the page, with where it is and what it says. */
const parts = (page) => page.locator(".header, .stage > *, .side > *, .plot, button").evaluateAll((parts) => parts.map((part) => {
  const { x, y, width, height } = part.getBoundingClientRect();
  const copy = part.cloneNode(true);
  copy.querySelectorAll(".stand-in, .fitted > svg").forEach((chart) => chart.remove());
  return [x, y, width, height, copy.textContent, ...[...part.querySelectorAll("input, select")].map((field) => field.value)];
}));

for (const [size, viewport] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  test(`on a ${size}, each lesson is on screen before the wasm, and nothing moves when it comes`, async () => {
    for (const name of LESSONS) {
      const { page, release } = await waiting(`/?lesson=${name}`, { viewport });
      await page.locator(".stand-in:visible, .axiom").first().waitFor();
      const before = await parts(page);
      await release();
      assert.equal(await page.locator(".stand-in").count(), 0);
      assert.deepEqual(await parts(page), before, name);
      assert.deepEqual(page.errors, []);
      await page.close();
    }
  });
}

test("the stand-in chart has the paper's prior, in the theme that is asked for", async () => {
  const { page, release } = await waiting("/", { colorScheme: "dark" });
  const labels = await page.locator(".stand-in:visible text").filter({ hasText: "/" }).allTextContents();
  assert.deepEqual(labels.sort(), ["1/2", "1/8", "1/8", "1/8", "1/8"]);
  assert.equal(await page.locator(".app").getAttribute("data-dark"), "true");
  await release();
});

test("clicks, keys and typing before the wasm are all kept, in order", async () => {
  const { page, release } = await waiting("/");
  await button(page, "Next: sense 11").click();
  await assertText(page.getByRole("alert"), /Still loading/);
  await page.keyboard.press("n");
  await page.getByLabel("decimals").click();
  await page.getByRole("slider", { name: "right" }).fill("20");
  await page.getByLabel("Distance to advance").fill("3");
  await release();
  await assertText(page.locator(".chart h2"), /^S2:/);
  // A sensor that is always right leaves all the weight on its reading.
  assert.equal((await bars(page))[11], "1");
  assert.equal(await page.getByLabel("decimals").isChecked(), true);
  await page.keyboard.type("!");
  assert.equal(await page.getByLabel("Distance to advance").inputValue(), "3!");
  assert.equal(await page.locator(".message").count(), 0);
});

test("a press that is under way when the wasm comes still counts, once", async () => {
  const { page, open } = await waiting("/");
  await button(page, "Next: sense 11").hover();
  await page.mouse.down();
  open();
  await page.evaluate(() => new Promise((stepped) => addEventListener("corridor-step", stepped)));
  await page.mouse.up();
  await settled(page);
  assert.deepEqual(await bars(page), S1);
});

test("a click on Lessons, or a drag across the bars, is kept too", async () => {
  const dragged = await waiting("/");
  const { x, y, width, height } = await dragged.page.locator("canvas").boundingBox();
  await dragged.page.mouse.move(x + 0.3 * width, y + height / 2);
  await dragged.page.mouse.down();
  await dragged.page.mouse.move(x + 0.5 * width, y + height / 2);
  await dragged.page.mouse.up();
  await dragged.release();
  await assertText(dragged.page.locator(".ask li").last(), /^bel\(position in \[/);

  const picked = await waiting("/");
  await button(picked.page, "Lessons").click();
  await picked.release();
  await assertText(picked.page.locator("dialog"), /Monty Hall/);
});

test("no first screen is shown for a page that will open on another", async () => {
  for (const query of ["step=3", "lesson=corridor&seed=4", "layout=compact", "panels=chart", "lesson=nonesuch"]) {
    const { page, release } = await waiting(`/?${query}`);
    await assertText(page.getByRole("status"), /^Loading/);
    assert.equal(await page.locator(".app").count(), 0, query);
    await release();
  }
});
