// The presenting mode, on a projector.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { LESSONS, S1, assertAccessible, assertText, bars, settled, suite, teach } from "./harness.js";
import { faults, watchCanvases } from "./legibility.js";

const world = suite(hooks);
const PROJECTOR = { viewport: { width: 1920, height: 1080 } };
const step = (scope) => scope.locator("noisy-corridor").evaluate((element) => element.ready.then(() => element.step));

test("a clicker drives it, and the page comes back as it was", async () => {
  const page = await world.open("/", PROJECTOR);
  await teach(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  const steps = [];
  for (const key of ["PageDown", "ArrowRight", " ", "ArrowDown", "PageUp", "ArrowLeft", "F5", "r", "b", "PageDown", "ArrowUp"]) {
    await page.keyboard.press(key);
    steps.push(`${await step(page)}${(await page.locator(".blackout").count()) ? " dark" : ""}`);
  }
  assert.deepEqual(steps, ["1", "2", "3", "4", "3", "2", "2", "2", "2 dark", "2", "1"]);
  const canvas = await page.locator("canvas").evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width);
  assert.ok(Math.abs(canvas - 1) < 0.01, "a pixel of the chart is a pixel of the screen");
  await assertAccessible(page, "presenting");
  await page.evaluate(() => document.exitFullscreen());
  await page.locator(".header").waitFor();
  assert.deepEqual(await bars(page), S1);
  assert.equal(await page.locator(".presenting").count(), 0);
});

test("in a frame that may not fill the screen, it fills the frame", async () => {
  world.site.pages["/host.html"] = '<iframe src="/" allow="fullscreen \'none\'" width="1280" height="720"></iframe>';
  const page = await world.blank();
  await page.goto(`${world.site.url}/host.html`);
  const frame = page.frameLocator("iframe");
  await settled(frame);
  await teach(frame, "Present");
  await page.keyboard.press("PageDown");
  assert.equal(await step(frame), 1);
  assert.equal(Math.round((await frame.locator(".presenting").boundingBox()).width), 1280);
  await page.keyboard.press("Escape");
  await frame.locator(".header").waitFor();
  page.errors = page.errors.filter((error) => !/fullscreen/.test(error));
});

test("every step of every lesson has its stage and its note on screen, in large type", async () => {
  const page = await world.blank(PROJECTOR);
  await page.addInitScript(watchCanvases);
  await page.goto(world.site.url);
  await settled(page);
  await teach(page, "Present");
  const [element, found] = [page.locator("noisy-corridor"), []];
  for (const lesson of LESSONS) {
    await element.evaluate((element, lesson) => element.setAttribute("lesson", lesson), lesson);
    for (let at = await element.evaluate((element) => element.goTo(0)); ; at = await element.evaluate((element) => element.next())) {
      await settled(page);
      const { size, bottom } = await page.locator(".app").evaluate((app) => {
        const [words, stage] = [app.querySelector(".words"), app.querySelector(".stage")];
        const scale = words.getBoundingClientRect().width / words.offsetWidth;
        return { size: scale * parseFloat(getComputedStyle(words).fontSize), bottom: Math.max(...[words, stage].map((part) => part.getBoundingClientRect().bottom)) };
      });
      const own = [...(await page.locator(".app").evaluate(faults)), ...(size < 30 || bottom > 1080 ? [`type of ${size} px, down to ${bottom}`] : [])];
      found.push(...own.map((fault) => `${lesson} S${at.step}: ${fault}`));
      if (at.step === at.last) break;
    }
  }
  assert.deepEqual(found, []);
});

test("the clicker still works after an answer is typed or chosen", async () => {
  const page = await world.open("/?lesson=corridor&step=1", PROJECTOR);
  await teach(page, "Present");
  await page.getByLabel("Your answer").fill("4/9");
  await page.keyboard.press("Enter");
  await assertText(page.locator(".response"), /^Right/);
  await page.keyboard.press("ArrowRight");
  assert.equal(await step(page), 2);

  await page.locator("noisy-corridor").evaluate((element) => element.goTo(7));
  await page.locator(".quiz [aria-pressed]").first().click();
  await page.locator(".response p").first().waitFor();
  await settled(page);
  await page.keyboard.press(" ");
  assert.equal(await step(page), 8);
});

test("a clicker's own keys work from a field that has not been checked", async () => {
  const page = await world.open("/?lesson=corridor&step=1", PROJECTOR);
  await teach(page, "Present");
  await page.getByLabel("Your answer").fill("4/");
  await page.keyboard.press("PageDown");
  assert.equal(await step(page), 2);
});

test("A reveals the answer, and W puts Why in the note's place and takes it away", async () => {
  const page = await world.open("/?lesson=corridor&step=1", PROJECTOR);
  await teach(page, "Present");
  await page.keyboard.press("a");
  await assertText(page.locator(".response"), /The answer: 4\/9/);
  await page.keyboard.press("w");
  await assertText(page.locator(".why"), /4\/7/);
  assert.equal(await page.locator(".words").count(), 0);
  await page.keyboard.press("w");
  await page.locator(".words").waitFor();
  assert.equal(await page.locator(".why").count(), 0);
});
