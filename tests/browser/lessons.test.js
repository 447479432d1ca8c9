// A student's way through the lessons, and free play.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { PHONE, S1, assertText, bars, button, pick, press, settled, suite } from "./harness.js";

const world = suite(hooks);

/** The middle of a column of the first lesson's chart, at a share of its height. */
async function spot(page, cell, height) {
  const box = await page.locator("canvas").boundingBox();
  return [box.x + 96 + ((cell - 5.5) / 10) * (box.width - 98), box.y + height * box.height];
}

test("eight presses end on the paper's S8, and each is announced", async () => {
  const page = await world.open("/", { reducedMotion: "no-preference" });
  for (let step = 0; step < 8; step++) await button(page, /^Next:/).click();
  await settled(page);
  assert.deepEqual(await bars(page), { 7: "out", 8: "out", 9: "0", 10: "57/235", 11: "136/235", 12: "42/235", 13: "0", 14: "out" });
  await assertText(page.locator("[data-part=announcement]"), /^Step 8: the sensor read 11\. Most believed: 11, at 136\/235/);
  assert.deepEqual(world.site.requests.filter((path) => !/^\/(index\.html|noisy-corridor\.(js|wasm)|first\/corridor-\d\.html)$/.test(path)), []);
});

test("an impossible reading is refused, and a weightless one explained", async () => {
  const page = await world.open("/?mode=lab");
  await page.getByLabel("Reading for sense").fill("20");
  await press(page, "or read");
  await assertText(page.getByRole("alert"), /Readings 6 to 14 are possible/);
  await assertText(page.locator(".chart h2"), /^S0/);
  await page.getByLabel("Reading for sense").fill("14");
  await press(page, "or read");
  await assertText(page.locator(".chart .alert"), /There is no Bel/);
  assert.equal((await bars(page))[12], "undefined");
});

test("keys move, sense, undo, redo and reset; a branch can be left and found again", async () => {
  const page = await world.open("/?lesson=corridor&step=1&seed=3&mode=lab");
  const key = async (name) => page.keyboard.press(name).then(() => settled(page));
  await key("e");
  await key("ArrowRight");
  assert.deepEqual(await bars(page), { 10: "0", 11: "4/7", 12: "2/7", 13: "1/7" });
  await key("Control+z");
  assert.deepEqual(await bars(page), S1);
  await key("y");
  await key("s");
  await assertText(page.locator(".numbers"), /actual/);
  const sensed = await bars(page);
  await key("r");
  await key("u");
  assert.deepEqual(await bars(page), sensed);
  await press(page, "Resume the lesson");
  await press(page, "Next: sense 11");
  assert.equal((await bars(page))[10], "4/9");
  await press(page, "2 steps of your own from S1");
  assert.deepEqual(await bars(page), sensed);
  await press(page, /^S ?1 sense 11/);
  assert.deepEqual(await bars(page), S1);
});

test("Ask keeps its questions, and a drag across the bars adds one", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab");
  await page.getByLabel("Question").fill("P(x=10)");
  await page.keyboard.press("Enter");
  await assertText(page.locator(".ask .answers li"), /P\(x=10\)read as bel\(position = 10\)4\/7/);
  await page.getByLabel("Question").fill("is it lost?");
  await page.keyboard.press("Enter");
  await assertText(page.locator(".ask [role=status]"), /^Ask has no answer to that/);
  await press(page, "Where is the robot most likely to be?");
  await assertText(page.locator(".ask .answers li").last(), /^Where is the robot most likely to be\?10, with Bel 4\/7/);
  await page.mouse.move(...(await spot(page, 11, 0.4)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(page, 10, 0.4)));
  await page.mouse.up();
  await assertText(page.locator(".ask .answers li"), /bel\(position in \[10, 11\]\)6\/7/);
  await press(page, /^Next:/);
  await assertText(page.locator(".ask .answers li"), /bel\(position in \[10, 11\]\)8\/9/);
  await page.mouse.click(...(await spot(page, 12, 0.4)));
  await press(page, "Show its histories");
  await assertText(page.locator(".of-view"), /12 → 12 → 12/);
});

test("a range can be asked and zoomed without a pointer", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab");
  await press(page, "Table and options");
  await page.getByLabel(/^From/).selectOption({ label: "11" });
  await page.getByLabel(/^to/).selectOption({ label: "12" });
  await press(page, "Ask for Bel");
  await assertText(page.locator(".ask .answers li"), /\[11, 12\]\)3\/7/);
  await press(page, "Zoom in");
  assert.deepEqual(await bars(page), { 11: "2/7", 12: "1/7" });
});

test("a guess is drawn or typed, and its mistake is named", async () => {
  const page = await world.open("/?mode=lab");
  await press(page, "Predict first");
  await page.mouse.click(...(await spot(page, 11, 0.48)));
  assert.ok(Math.abs(Number(await page.getByLabel("Bel of 11").inputValue()) - 0.5) < 0.1);
  for (const [cell, bel] of [[10, "25%"], [11, "1/2"], [12, "0,25"]]) await page.getByLabel(`Bel of ${cell}`).fill(bel);
  await press(page, "Check my guess");
  await assertText(page.locator(".exercise"), /You dropped what has Bel = 0 from K \(9\).*You ignored the prior/);
  // In free play, the step is held back until the guess is in.
  await press(page, "Advance right");
  assert.deepEqual(await bars(page), S1);
  await press(page, "Check my guess");
  await assertText(page.locator(".chart h2"), /a noisy move of \+1/);
});

test("the axis, the split and a knob can be changed", async () => {
  const page = await world.open("/?lesson=slippery&step=2&mode=lab");
  await page.getByLabel(/^Axis/).selectOption("");
  await assertText(page.locator(".chart"), /position = 5the floor is dry/);
  await pick(page, "programs");
  await page.getByLabel(/^threshold/).selectOption("0.6");
  await assertText(page.locator(".lesson"), /succeeds with chance 0\.75, in 2\.5 actions/);
});

test("the canvas is sharp at any pixel ratio, and follows its box", async () => {
  const page = await world.open("/", { deviceScaleFactor: 2.5 });
  for (const viewport of [PHONE, { width: 683, height: 384 }]) {
    await page.setViewportSize(viewport);
    await page.waitForFunction(() => {
      const canvas = document.querySelector("noisy-corridor").shadowRoot.querySelector("canvas");
      return canvas.width === Math.round(canvas.clientWidth * 2.5) && canvas.clientWidth < innerWidth;
    });
  }
  assert.ok(await page.locator("canvas").evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)));
});

test("2,000 seeded clicks and keys never break the page", async () => {
  const page = await world.open("/?seed=1", { isGamePinned: true });
  const trouble = await page.locator("noisy-corridor").evaluate(async (element) => {
    let seed = 1999;
    const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
    const texts = ["", "0", "-3", "11", "2,5", "1/0", "1e9", "x", "0 1 0", "8 to 12", "bel(true)", "prev(position)", "know(", "<b>", "é"];
    const keys = ["n", "n", "b", "u", "y", "r", "s", "e", "p", "ArrowLeft", "ArrowRight", "Enter"];
    const fire = (target, event) => target.dispatchEvent(event);
    for (let turn = 0; turn < 2000; turn++) {
      // On a busy machine, a dialog is emptied a moment before it closes.
      const scope = element.shadowRoot.querySelector("dialog[open]:has(button)") ?? element.shadowRoot;
      const target = pick([...scope.querySelectorAll("button, [role=button], .spots rect, select, textarea, .cm-content, canvas, input:not([type=file]), .steer")]);
      if (target.matches("button, [role=button], rect, [type=checkbox]")) {
        if (!/Save|Print|SVG|PNG|CSV|LaTeX/.test(target.textContent)) fire(target, new MouseEvent("click", { bubbles: true }));
      } else if (target.matches("select")) {
        target.value = pick([...target.options]).value;
        fire(target, new Event("change", { bubbles: true }));
      } else if (target.matches("input, textarea")) {
        const at = pick([0, 17, 400, 900]);
        target.value = target.value.length > 200 ? target.value.slice(0, at) + pick(texts) + target.value.slice(at) : pick(texts);
        fire(target, new Event("input", { bubbles: true }));
      } else if (target.matches(".cm-content")) {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", pick(texts));
        fire(target, new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      } else if (target.matches("canvas")) {
        const { x, y, width, height } = target.getBoundingClientRect();
        const shares = [0, 0.2, 0.5, 0.7, 1.2];
        for (const type of ["pointerdown", "pointermove", "pointerup"]) {
          fire(target, new PointerEvent(type, { bubbles: true, clientX: x + width * pick(shares), clientY: y + height * pick(shares), shiftKey: turn % 3 === 0 }));
        }
      }
      if (turn % 3 === 0) fire(target.isConnected ? target : scope.firstChild, new KeyboardEvent("keydown", { key: pick(keys), bubbles: true }));
      await element.ready.catch(() => {});
      if (turn % 20 === 0) await new Promise(requestAnimationFrame);
      const app = element.shadowRoot.querySelector(".app");
      if (!app?.querySelector(".chart") || /NaN/.test(app.innerHTML.replace(/v1=[\w-]+/g, ""))) return `turn ${turn}: ${target.outerHTML.slice(0, 200)} left ${app?.innerHTML.match(/.{0,99}NaN.{0,99}/)?.[0] ?? element.shadowRoot.lastChild.textContent.slice(0, 400)}`;
    }
    return null;
  });
  assert.equal(trouble, null);
});
