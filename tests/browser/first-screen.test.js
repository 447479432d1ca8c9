// The lessons' steps, which the build draws, and how the app takes over from them.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { LAPTOP, LESSONS, PHONE, S1, assertText, bars, button, settled, suite } from "./harness.js";

const world = suite(hooks);

/** Opens a page whose wasm is held back until `release()`. `prepare` is given the page first. */
async function waiting(path, options, prepare) {
  // The build has no dice, so the first screen offers game 1.
  const page = await world.blank({ ...options, isGamePinned: true });
  let open;
  const gate = new Promise((opened) => (open = opened));
  await page.route((url) => url.pathname.endsWith(".wasm"), async (route) => {
    await gate;
    await route.fulfill({ contentType: "application/wasm", body: readFileSync("dist/noisy-corridor.wasm") });
  });
  await prepare?.(page);
  await page.goto(world.site.url + path, { waitUntil: "domcontentloaded" });
  const release = () => {
    open();
    return settled(page);
  };
  return { page, release, open };
}

const go = (page, way) => page.locator(`[data-go=${way}]`);
const assertStep = (page, step) => assertText(page.locator("[data-part=announcement]"), new RegExp(`^Step ${step}:`));
const quizField = (page) => page.locator(".quiz input[type=text]");
const drawnSteps = (name) => readdirSync("dist/first").filter((file) => file.replace(/-\d+\.html$/, "") === name).length;

/** Each part of the page, with where it is and what it says. A picture's own parts are left out. */
const parts = (page) => page.locator(".header, .stage > *, .side > *, .view, .plot, button:not(.fitted *)").evaluateAll((parts) => parts.map((part) => {
  const { x, y, width, height } = part.getBoundingClientRect();
  const copy = part.cloneNode(true);
  copy.querySelectorAll(".stand-in, .fitted").forEach((picture) => picture.remove());
  return [x, y, width, height, copy.textContent, ...[...part.querySelectorAll("input, select")].map((field) => field.value)];
}));

for (const [size, viewport] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  test(`on a ${size}, each lesson's first and last steps are on screen before the wasm, and nothing moves when it comes`, async () => {
    for (const query of LESSONS.flatMap((name) => [`lesson=${name}`, `lesson=${name}&step=${drawnSteps(name) - 1}`])) {
      const { page, release } = await waiting(`/?${query}`, { viewport });
      await page.locator(".stage").waitFor();
      const before = await parts(page);
      await release();
      assert.equal(await page.locator(".stand-in").count(), 0);
      assert.deepEqual(await parts(page), before, query);
      assert.deepEqual(page.errors, []);
      await page.close();
    }
  });
}

test("Next walks through the whole core before the wasm", async () => {
  const { page, release } = await waiting("/");
  for (const name of LESSONS.slice(0, LESSONS.indexOf("recap") + 1)) {
    for (let step = 0; step < drawnSteps(name); step++) {
      await assertStep(page, step);
      if (await page.locator(".forward[data-go]").count()) await page.locator(".forward").dispatchEvent("click");
    }
  }
  await release();
  await assertStep(page, 3);
  await page.waitForURL(({ search }) => search === "?lesson=recap&step=3");
});

// At 1.6 Mbit/s, shared with the wasm and one other step, this much takes under a second.
test("no drawn step is a large download", () => {
  for (const file of readdirSync("dist/first")) assert.ok(gzipSync(readFileSync(`dist/first/${file}`)).length < 60_000, file);
});

test("a link by number opens its step, in the theme that is asked for, and its neighbours are fetched", async () => {
  world.site.requests.length = 0;
  const { page, release } = await waiting("/?lesson=1&step=2", { colorScheme: "dark" });
  await assertStep(page, 2);
  assert.equal(await page.locator(".stand-in:visible").count(), 1);
  assert.equal(await page.locator(".app").getAttribute("data-dark"), "true");
  const fetched = () => world.site.requests.filter((path) => path.startsWith("/first/")).sort();
  while (fetched().length < 3) await page.waitForTimeout(20);
  assert.deepEqual(fetched(), [1, 2, 3].map((step) => `/first/corridor-${step}.html`));
  await release();
});

test("buttons and keys go Next and Back, the address follows, and the app takes over there with the focus", async () => {
  const { page, release } = await waiting("/?theme=light");
  await go(page, "next").click();
  await assertStep(page, 1);
  for (const [key, step] of [["Enter", 2], ["n", 3], ["PageDown", 4], ["B", 3], ["PageUp", 2]]) {
    await page.keyboard.press(key);
    await assertStep(page, step);
  }
  await go(page, "back").click();
  await assertStep(page, 1);
  await assertText(page.getByRole("status").last(), /^Step 1:/);
  assert.equal(new URL(page.url()).search, "?lesson=corridor&step=1&theme=light");
  assert.equal(await page.locator(".message").count(), 0);

  await release();
  assert.deepEqual(await bars(page), S1);
  assert.equal(await page.locator("[data-go=back]:focus").count(), 1);
});

test("the app takes over in the next lesson, if the student has gone on to it", async () => {
  const { page, release } = await waiting("/?lesson=corridor&step=7");
  await go(page, "next").click();
  await go(page, "lesson").click();
  await assertStep(page, 0);
  await release();
  await page.waitForURL(new RegExp(`lesson=${LESSONS[1]}&step=0`));
  await assertStep(page, 0);
});

test("typing is kept through Next and Back, and then with its caret in the app", async () => {
  const { page, release } = await waiting("/?lesson=corridor&step=1");
  await quizField(page).pressSequentially("4/b");
  await assertStep(page, 1);
  await go(page, "next").click();
  await assertStep(page, 2);
  await go(page, "back").click();
  await assertStep(page, 1);
  await quizField(page).press("End");
  await page.keyboard.press("ArrowLeft");
  await release();
  await page.keyboard.type("!");
  assert.equal(await quizField(page).inputValue(), "4/!b");
});

test("other clicks are done on the step where they were made", async () => {
  const { page, release } = await waiting("/?lesson=corridor&step=1");
  await quizField(page).fill("4/9");
  await button(page, "Check").click();
  await assertText(page.getByRole("alert"), /Still loading/);
  await button(page, "Advance right").click();
  await go(page, "next").click();
  await assertStep(page, 2);
  await release();
  // The student's own move must not take the place of the second reading, which was on screen.
  assert.deepEqual(await bars(page), { 9: "0", 10: "4/9", 11: "4/9", 12: "1/9" });
  assert.equal(await page.locator(".message").count(), 0);
  await page.waitForFunction(() => localStorage.getItem("noisy-corridor:1:progress")?.includes("4/9"));
});

test("where the steps cannot be fetched, Next is kept until the app has started", async () => {
  const { page, release } = await waiting("/", {}, (page) => page.route("**/first/*", (route) => route.fulfill({ body: "<p>Not found</p>" })));
  await go(page, "next").click();
  await assertText(page.getByRole("alert"), /Still loading/);
  await release();
  assert.deepEqual(await bars(page), S1);
});

test("a press that is under way when the wasm comes still counts, once", async () => {
  const { page, open } = await waiting("/");
  await go(page, "next").hover();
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
  await assertText(dragged.page.locator(".ask .answers li").last(), /^bel\(position in \[/);

  const picked = await waiting("/");
  await button(picked.page, /^Lessons/).click();
  await picked.release();
  await assertText(picked.page.locator("dialog"), /Monty Hall/);
});

test("no first screen is shown for a page that will open on another", async () => {
  for (const query of ["step=99", "step=x", "mode=lab", "lesson=corridor&seed=4", "layout=compact", "panels=chart", "lesson=nonesuch"]) {
    const { page, release } = await waiting(`/?${query}`);
    await assertText(page.getByRole("status"), /^Loading/);
    await page.getByRole("progressbar").waitFor();
    assert.equal(await page.locator(".app").count(), 0, query);
    await release();
  }
});
