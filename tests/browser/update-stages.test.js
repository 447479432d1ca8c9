// The stages of an update, as they play on the canvas.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { button, press, suite } from "./harness.js";

const world = suite(hooks);
const MOVING = { reducedMotion: "no-preference" };

const picture = (page) => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
const chosen = (page) => page.getByRole("group", { name: "Stage of the update" }).locator("[aria-pressed=true]").textContent();
const atRest = (page) => page.locator("canvas:not([data-playing])").waitFor();

/** Starts to list the stages that play. The function that it returns waits for their end, and gives the list. */
async function watchStages(page) {
  await page.locator("canvas").evaluate((canvas) => {
    canvas.played = [];
    new MutationObserver(() => canvas.played.push(canvas.dataset.playing)).observe(canvas, { attributeFilter: ["data-playing"] });
  });
  return async () => {
    await atRest(page);
    return page.locator("canvas").evaluate((canvas) => canvas.played.filter(Boolean));
  };
}

test("the stages play in order after Next, and again after Replay", async () => {
  const page = await world.open("/?lesson=corridor", MOVING);
  const played = await watchStages(page);
  await press(page, /^Next/);
  assert.deepEqual(await played(), ["1", "2", "3"]);
  assert.equal(await chosen(page), "3 Rescale");

  const end = await picture(page);
  await press(page, "Replay");
  assert.deepEqual(await played(), ["1", "2", "3", "1", "2", "3"]);
  assert.equal(await picture(page), end);
});

test("a click stops the playing on its stage", async () => {
  const page = await world.open("/?lesson=corridor&step=5", MOVING);
  await press(page, /^Next/);
  await button(page, "1 Cut").click();
  await atRest(page);
  assert.equal(await chosen(page), "1 Cut");
});

test("with reduced motion nothing plays, and each stage can be chosen", async () => {
  const page = await world.open("/?lesson=corridor");
  const played = await watchStages(page);
  await press(page, /^Next/);
  const pictures = new Set();
  for (const stage of ["1 Rule out", "2 Multiply", "3 Rescale"]) {
    await press(page, stage);
    pictures.add(await picture(page));
  }
  assert.equal(pictures.size, 3);
  assert.deepEqual(await played(), []);
});
