// The worksheet, its key, and the page itself on paper.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { LESSONS, button, downloaded, press, suite, teach, write } from "./harness.js";

const world = suite(hooks);
/** A4 less its margins, in CSS pixels. Letter is wider and shorter. */
const [PAPER_WIDTH, LETTER_HEIGHT] = [703, 950];
const DICE = 'title "<Dice>"\nconst n = random 3..40 # it is secret\nfluent p starts in 1..n\nactual p = 2\naction high() { poss p > 1 }\nquiz next "Bel of 2?" bel(p = 2)\ndo high()';

async function saved(page, name, paper) {
  const { bytes } = await downloaded(page, () => button(page, name).click());
  paper ??= await world.blank({ viewport: { width: PAPER_WIDTH, height: LETTER_HEIGHT } });
  await paper.emulateMedia({ media: "print" });
  await paper.setContent(bytes.toString());
  return paper;
}

test("the worksheet gives S0 and hides the rest, and its key has the paper's numbers", async () => {
  const page = await world.open("/?lesson=corridor&step=3");
  await teach(page, "Export");
  const [sheet, key] = [await saved(page, "Save it"), await saved(page, "Save its key")];
  assert.equal(await sheet.locator("section svg").count(), 9);
  assert.deepEqual(await sheet.locator("section").evaluateAll((all) => all.map((step) => /\d\/\d{1,3}/.test(step.textContent))), [true, ...Array(8).fill(false)]);
  assert.equal(await sheet.locator(".quiz").count(), 3);
  assert.match(await key.locator("section").last().innerText(), /10:\s57\/235; 11:\s136\/235; 12:\s42\/235/);
  assert.deepEqual(await key.locator(".answer p:first-child").allTextContents(), ["The answer: 4/9.", "The answer: 9 to 14.", "The answer: no."]);
});

test("a seed draws the numbers of both, and neither gives away the actual situation", async () => {
  const page = await world.open();
  await write(page, DICE);
  await teach(page, "Export");
  const drawn = new Set();
  for (const seed of ["1", "group B"]) {
    await page.getByLabel("Seed").fill(seed);
    const [sheet, key] = [await saved(page, "Save it"), await saved(page, "Save its key")];
    const [, n] = /const n = (\d+)\n/.exec(await sheet.locator("pre").textContent());
    assert.equal(n, await page.evaluate(async ([source, seed]) => (await window.NoisyCorridor.run(`${source} show n`, { seed })).results[0].value, [DICE, seed]));
    assert.equal(await key.locator(".answer p").first().textContent(), `The answer: 1/${n - 1}.`);
    assert.equal(await sheet.locator("h1").textContent(), "<Dice>");
    assert.doesNotMatch(await sheet.locator("body").textContent(), /secret|actual/);
    drawn.add(n);
  }
  assert.equal(drawn.size, 2);
});

test("every lesson's worksheet and key fit both A4 and Letter", async () => {
  const page = await world.open();
  let paper;
  for (const lesson of LESSONS) {
    await page.locator("noisy-corridor").evaluate((element, lesson) => element.setAttribute("lesson", lesson), lesson);
    await teach(page, "Export");
    for (const name of ["Save it", "Save its key"]) {
      paper = await saved(page, name, paper);
      const { width, tallest, text } = await paper.evaluate(() => ({
        width: document.documentElement.scrollWidth,
        tallest: Math.max(...[...document.querySelectorAll("section")].map((step) => step.offsetHeight)),
        text: document.body.innerText,
      }));
      assert.ok(width <= PAPER_WIDTH && tallest <= LETTER_HEIGHT, `${lesson}, ${name}: ${width} by ${tallest}`);
      assert.doesNotMatch(text, /NaN|undefined/, lesson);
    }
  }
});

test("Print sends the worksheet to the printer", async () => {
  const page = await world.open();
  await page.evaluate(() => new MutationObserver(([{ addedNodes: [frame] }]) => frame.addEventListener("load", () => {
    frame.contentWindow.print = () => (window.printed = frame.contentDocument.title);
  }, { capture: true })).observe(document.body, { childList: true }));
  await teach(page, "Export");
  await press(page, "Print its key");
  assert.equal(await (await page.waitForFunction(() => window.printed)).jsonValue(), "Sensing and moving: Key");
});

test("the page prints light, with its chart as wide as the paper and in shape", async () => {
  const page = await world.open("/?lesson=corridor&step=1", { colorScheme: "dark" });
  const onScreen = await page.locator("canvas").boundingBox();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: PAPER_WIDTH, height: LETTER_HEIGHT });
  assert.equal(await page.locator(".app").getAttribute("data-dark"), "false");
  const { width, height } = await page.locator("canvas").boundingBox();
  assert.ok(width > 640 && Math.abs(width / height - onScreen.width / onScreen.height) < 0.1, `${width} by ${height}`);
});
