// Lesson, Lab and Teach: what is on screen, and how the keyboard and a screen reader get about.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { LAPTOP, PHONE, S1, assertText, bars, button, downloaded, editor, openLab, paste, press, settled, suite } from "./harness.js";

const world = suite(hooks);
const DEVICES = Object.entries({ laptop: LAPTOP, phone: PHONE });
const LIVE = "[role=status], [role=alert], [role=log], [aria-live]";

/** The name of what has the focus. */
const focused = (page) => page.evaluate(() => {
  const control = document.activeElement.shadowRoot?.activeElement;
  return (control?.ariaLabel ?? (control?.labels?.[0] ?? control)?.textContent)?.trim();
});

/** Presses a key, and gives the name of what then has the focus. */
const focusedAfter = (page, key) => page.keyboard.press(key).then(() => settled(page)).then(() => focused(page));

/** Whether all of an element can be seen: it is neither scrolled away nor covered. */
const isInView = (locator) => locator.evaluate((element) => {
  const { left, top, width, bottom } = element.getBoundingClientRect();
  return [top + 2, bottom - 2].every((y) => element.contains(element.getRootNode().elementFromPoint(left + width / 2, y)));
});

for (const [device, viewport] of DEVICES) {
  test(`on a ${device}, the first screen has at most 14 controls`, async () => {
    const page = await world.open("/", { viewport });
    const controls = await page.locator(".app :is(button, input, select, textarea, a[href], [role=button]):visible").allTextContents();
    assert.ok(controls.includes("Next: sense 11") && controls.length <= 14, controls.join(", "));
  });

  test(`on a ${device}, the chooser of outcomes is in view and covers no text`, async () => {
    const page = await world.open("/?lesson=book", { viewport });
    await press(page, "Look in");
    const chooser = await page.locator(".refusal .message").boundingBox();
    for (const part of [".scroller", ".view", ".controls"]) {
      const { x, y, width, height } = await page.locator(part).boundingBox();
      assert.ok(chooser.x >= x + width || x >= chooser.x + chooser.width || chooser.y >= y + height || y >= chooser.y + chooser.height, part);
    }
    assert.ok(await isInView(button(page, "it saw darkness")));
    await press(page, "it saw darkness");
    await assertText(page.locator(".chart h2"), /^S1/);
  });

  test(`on a ${device}, Ask's reply is in view after asking, and is spoken`, async () => {
    const page = await world.open("/?lesson=corridor&step=1&mode=lab", { viewport });
    for (const [question, answer] of [["bel(position = 10)", /4\/7/], ["mean(position)", /74\/7/]]) {
      await page.getByLabel("Question", { exact: true }).fill(question);
      await page.keyboard.press("Enter");
      await assertText(page.locator(".ask [role=status]"), answer);
      await settled(page);
      assert.ok(await isInView(page.locator(".ask .answers li").last()), question);
      assert.ok(await isInView(page.getByLabel("Question", { exact: true })), "its field");
    }
  });
}

test("the Lab adds its panels to the same step, and takes them away again", async () => {
  const page = await world.open("/?lesson=corridor&step=1");
  const shown = () => Promise.all([page.locator(".filmstrip"), page.locator(".why"), page.locator(".ask"), button(page, "Model"), button(page, "Undo")].map((part) => part.count()));
  for (const count of [0, 1, 0]) {
    assert.deepEqual([await shown(), await bars(page)], [Array(5).fill(count), S1]);
    await press(page, "Lab");
  }
});

test("Tab reaches Next in at most 15 presses, after the quiz", async () => {
  const page = await world.open("/?lesson=corridor&step=1");
  const stops = [];
  while (stops.length < 15 && stops.at(-1) !== "Next: sense 11") stops.push(await focusedAfter(page, "Tab"));
  assert.deepEqual(stops.filter((stop) => /^(Your answer|Check|Next: sense 11)$/.test(stop)), ["Your answer", "Check", "Next: sense 11"], stops.join(", "));
});

test("the page has its landmarks in both modes", async () => {
  const page = await world.open();
  for (const mode of ["Lesson", "Lab"]) {
    for (const [role, name] of [["main"], ["navigation", "Noisy Corridor"], ["region", "Lesson"], ["region", "Stage"]]) {
      assert.equal(await page.getByRole(role, { name, exact: true }).count(), 1, `${mode}: ${role} ${name}`);
    }
    await openLab(page);
  }
});

test("the Teach menu works by keyboard, and has the focus again after Escape and after a dialog", async () => {
  const page = await world.open();
  const isOpen = async () => (await button(page, "Teach").getAttribute("aria-expanded")) === "true" && page.getByRole("group", { name: "Teach" }).isVisible();
  await button(page, "Teach").press("Enter");
  const items = [];
  for (let presses = 0; presses < 6; presses++) items.push(await focusedAfter(page, "Tab"));
  assert.deepEqual([await isOpen(), ...items], [true, "Present", "Share / embed", "Set as homework", "Mark hand-ins", "Export", "Edit the scenario"]);
  assert.deepEqual([await focusedAfter(page, "Escape"), await isOpen()], ["Teach", false]);

  for (const key of ["Enter", "Tab", "Tab", "Enter"]) await focusedAfter(page, key);
  await page.getByRole("dialog", { name: "Share or embed" }).waitFor();
  assert.deepEqual([await focusedAfter(page, "Escape"), await isOpen()], ["Teach", false]);

  await focusedAfter(page, "Enter");
  assert.deepEqual([await focusedAfter(page, "Shift+Tab"), await isOpen()], ["Lab", false]);
  page.errors = page.errors.filter((error) => !error.includes("404"));
});

test("Predict first leaves the quiz there to be answered", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab");
  await press(page, "Predict first");
  await page.getByLabel("Your answer").fill("4/9");
  assert.ok(await isInView(page.getByLabel("Your answer")));
  await press(page, "Check");
  await assertText(page.locator(".response"), /^Right/);
  assert.equal(await button(page, "Check my guess").count(), 1);
});

test("under forced colours, only the chosen tab has an outline", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab", { forcedColors: "active" });
  for (const name of ["View", "Stage of the update"]) {
    const tabs = page.getByRole("group", { name, exact: true }).locator("[aria-pressed]");
    const looks = await tabs.evaluateAll((tabs) => tabs.map((tab) => `${tab.ariaPressed} ${getComputedStyle(tab).outlineStyle}`));
    assert.deepEqual([...new Set(looks)].sort(), ["false none", "true solid"], name);
  }
});

test("a hand-in is confirmed in a status", async () => {
  const page = await world.open("/?lesson=corridor&step=8");
  await press(page, "Hand in");
  await page.getByLabel("Your name").fill("Ada");
  const { name } = await downloaded(page, () => button(page, "Save my answers").click());
  await assertText(page.getByRole("dialog").getByRole("status"), new RegExp(`Your answers are in ${name}`));
});

test("long work is announced once, and its count is outside any live region", async () => {
  const page = await world.open();
  await paste(await editor(page), "fluent p starts in 0..999\nshow sum a, b, c in 1..1000: a");
  assert.equal(await page.getByText(/million operations/).evaluate((count, live) => count.closest(live), LIVE), null);
  await assertText(page.getByRole("alert"), /^Working\. You can cancel it\.$/);
  await press(page, "Cancel");
});

test("a short phone screen scrolls as a whole", async () => {
  const page = await world.open("/?lesson=corridor&step=1", { viewport: { width: 375, height: 480 } });
  const scrolling = await page.locator(".app, .chart, .view, .side, .scroller").evaluateAll((parts) => parts
    .filter((part) => getComputedStyle(part).overflowY !== "visible" && part.scrollHeight > part.clientHeight + 1)
    .map((part) => part.className));
  assert.deepEqual(scrolling, []);
  assert.ok(await isInView(page.locator("canvas")));
  await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
  assert.ok(await page.evaluate(() => scrollY > 0));
  for (const name of ["Check", "Next: sense 11"]) assert.ok(await isInView(button(page, name)), name);
});
