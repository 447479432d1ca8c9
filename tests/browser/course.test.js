// What leads a student through the course: pointers, the glossary, exercises, the course page and Back.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { assertAccessible, assertText, bars, button, openLessons, pick, press, settled, suite } from "./harness.js";

const world = suite(hooks);

async function answer(page, text) {
  await page.getByLabel("Your answer").fill(text);
  await press(page, "Check");
}

test("a phrase lights up the history that it names, and a term opens its definition", async () => {
  const page = await world.open("/?lesson=history&step=3");
  const lit = () => page.locator(".picture polyline.ink-reading").evaluateAll((lines) => lines.map((line) => line.getAttribute("points")));
  const one = await lit();
  await button(page, "the other").hover();
  await settled(page);
  const other = await lit();
  // Four moments and the three actions between them, twice over, with nothing shared.
  assert.equal(new Set([...one, ...other]).size, 14);
  await button(page.locator(".lesson"), "fluent").press("Enter");
  await assertText(page.getByRole("dialog", { name: "fluent" }), /can differ from one situation to another/);
});

test("a click on a phrase opens the view that can show it", async () => {
  const page = await world.open("/?lesson=imaging&step=2");
  await press(page, "the axiom for the weight p");
  await assertText(page.locator(".axioms [data-lit=true]"), /weight p/);
});

test("a wrong answer gets its own feedback, then a hint, then the working, which does not score", async () => {
  const page = await world.open("/?lesson=noise&step=2");
  await answer(page, "1");
  await assertText(page.locator(".response"), /^That counts cells, not histories/);
  assert.equal(await button(page, /^Show me how/).count(), 0);
  await press(page, "Give me a hint");
  await assertText(page.locator(".response"), /Count the marks/);
  await press(page, /^Show me how/);
  await assertText(page.locator(".exercise"), /0 of 5 right.*The answer: 3\..*0 \+ 2, 1 \+ 1 or 2 \+ 0/);
  assert.equal(await page.getByLabel("Your answer").count(), 0);
});

test("a world is pointed at in the picture", async () => {
  const page = await world.open("/?lesson=book&step=1");
  const dark = await page.locator(".picture text", { hasText: "it is dark" }).last().boundingBox();
  await page.mouse.click(dark.x + 4, dark.y + 4);
  await assertText(page.locator(".exercise"), /1 of 3 right/);
});

test("a bar of the noise is dragged with the pointer, and put back", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab");
  const bar = page.getByRole("slider", { name: "right" });
  await bar.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await bar.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y, { steps: 5 });
  await page.mouse.up();
  await settled(page);
  assert.equal((await bars(page))[11], "1");
  await press(page, "Put it back");
  assert.equal((await bars(page))[11], "2/7");
});

test("scores outlast a change of lesson and a new visit, and leave no copy among the saved work", async () => {
  const page = await world.open("/?lesson=corridor&step=1");
  await answer(page, "4/9");
  for (let step = 1; step < 8; step++) await press(page, /^Next:/);
  await assertText(page.locator(".skipped"), /You have skipped 2 questions/);
  assert.equal(await page.locator(".dots .done").count(), 0);
  await press(page, "Go back to the first");
  await answer(page, "10 to 13");
  for (const name of [/^Next:/, /^Next:/, "yes", /^Next:/, "Next lesson"]) await press(page, name);
  await assertText(page.locator(".title"), /Find the dock/);
  assert.equal(await page.locator(".dots .done").count(), 1);
  await page.goto(`${world.site.url}/?lesson=safe`);
  await openLessons(page);
  await assertText(page.locator(".core [data-lesson=corridor]"), /✓ 1 of 3 right/);
  await assertText(page.locator(".introduction"), /Continue: Find the dock/);
  assert.equal(await page.locator(".shelf").count(), 0);
  await page.locator("[data-lesson=corridor]").click();
  await press(page, /^Next:/);
  await assertText(page.locator(".exercise"), /1 of 3 right.*Right: 4\/9/);
  await page.waitForURL(/\?lesson=corridor&step=1$/);
});

test("the core ends at the course page, where a practice set opens with new numbers at each press", async () => {
  const page = await world.open("/?lesson=recap&step=3");
  await press(page, "All the lessons");
  await assertAccessible(page, "the course page");
  await page.locator("[data-lesson=practice-core]").click();
  await page.waitForURL(/lesson=practice-core.*seed=\d+/);
  const first = page.url();
  for (const name of [/^Next:/, /^Next:/, "New numbers"]) await press(page, name);
  await page.waitForURL((url) => url.searchParams.get("step") === "0" && url.href !== first);
  await pick(page, "safe");
  await page.waitForURL(/\?lesson=safe&step=0$/);
});

test("with no storage, the address keeps the answers", async () => {
  const page = await world.blank();
  await page.addInitScript(() => (Storage.prototype.setItem = () => {
    throw new Error("denied");
  }));
  await page.goto(`${world.site.url}/?lesson=corridor&step=1`);
  await answer(page, "4/9");
  await page.waitForURL(/#v1=/);
  await page.reload();
  await assertText(page.locator(".exercise"), /1 of 3 right/);
});

test("the browser's Back returns to the lesson before, at its step, and Forward comes back", async () => {
  const page = await world.open("/?lesson=corridor&step=2");
  await pick(page, "drop");
  await press(page, /^Next:/);
  await page.waitForURL(/lesson=drop&step=1/);
  await page.goBack();
  await assertText(page.locator(".chart h2"), /^S2: the sensor read 11/);
  await page.goForward();
  await assertText(page.locator(".chart h2"), /^S1: it dropped the vase/);
});

test("Predict first asks a Kalman filter's student for means and variances", async () => {
  const page = await world.open("/?lesson=tracking&mode=lab");
  await press(page, "Predict first");
  for (const [label, guess] of Object.entries({ "mean of x": "1", "variance of x": "1", "mean of v": "0", "variance of v": "1" })) {
    await page.getByLabel(label).fill(guess);
  }
  await press(page, "Check my guess");
  await assertText(page.locator(".exercise"), /Each mean is right\.A variance is off: that of v is 1000\./);
});

test("Ask offers questions as they are typed, and an offer can be changed before it is picked", async () => {
  const page = await world.open("/?step=1&mode=lab");
  const field = page.getByLabel("Question", { exact: true });
  await field.pressSequentially("why is cell 9");
  await assertAccessible(page, "offers");
  await press(page, "Why is cell 9 still possible, with Bel 0?");
  await assertText(page.locator(".reply"), /Cell 9 stays in K/);

  await field.fill("could it be in 13");
  await press(page, "Change: Is “cell 13” possible?");
  for (let presses = 0; presses < "3” possible?".length; presses++) await page.keyboard.press("Backspace");
  await page.keyboard.type("2” possible?");
  await page.keyboard.press("Enter");
  await assertText(page.locator(".ask .answers li").last(), /^Is “cell 12” possible\?✓ yes/);

  await field.fill("What is Oi?");
  await page.keyboard.press("Enter");
  await assertText(page.locator(".reply"), /Observationally indistinguishable/);
});

test("a clause of the axiom for K lights its phrase in the text, and the phrase its clause", async () => {
  const page = await world.open("/?lesson=sensing&step=1");
  const clauses = page.getByRole("group", { name: "The axiom for K" });
  await clauses.getByRole("button", { name: /^Poss/ }).click();
  await assertText(page.locator(".pointer.lit"), /^Poss\(a′, s′\)$/);
  await page.locator(".pointer", { hasText: "Oi(" }).hover();
  await assertText(clauses.locator("[aria-pressed=true]"), /^Oi.*feels the same/);
});
