// The lessons, the editor and the single file, in Firefox and in WebKit.

import assert from "node:assert/strict";
import { after, afterEach, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { LESSONS, S1, serve } from "../browser/harness.js";
import { DRIVERS } from "./drivers.js";

/** Runs in the page, and gives it `window.app`: the moves that the tests make. */
async function equip() {
  await customElements.whenDefined("noisy-corridor");
  const element = document.querySelector("noisy-corridor");
  const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
  const settled = () => element.ready.then(() => new Promise(requestAnimationFrame)).then(() => new Promise(requestAnimationFrame));
  const errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
  window.app = {
    element, all, errors, settled,
    async press(name) {
      const button = all("button").find((button) => button.textContent.startsWith(name));
      button?.click();
      await settled();
      return Boolean(button);
    },
    async until(selector) {
      for (let tries = 0; tries < 600 && !all(selector).length; tries++) await settled();
      return all(selector)[0];
    },
    bars() {
      const rows = all(".numbers tbody tr").map((row) => [...row.children].map((cell) => cell.textContent));
      return Object.fromEntries(rows.map(([cell, standing, bel]) => [cell, standing === "ruled out" ? "out" : bel]));
    },
  };
  await settled();
}

/** Runs in the page: presses Next to the end, and says what is amiss on the way. */
async function walk(lesson) {
  const { element, all, press, settled } = window.app;
  const isPainted = (canvas) => canvas.width > 300 && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  const found = [];
  element.setAttribute("lesson", lesson);
  await settled();
  do {
    const isDrawn = all("canvas").some(isPainted) || all(".fitted .drawing, .axiom, .world").some((part) => part.getBoundingClientRect().height > 20);
    const checks = {
      "nothing is on the stage": !isDrawn,
      "there is no note": !all(".words .prose p").length,
      "an error shows": all(".message, .alert, [data-failed=true]").length > 0 || /NaN|undefined/.test(all(".app")[0].innerText),
      "it is too wide": document.documentElement.scrollWidth > innerWidth,
    };
    found.push(...Object.keys(checks).filter((fault) => checks[fault]).map((fault) => `S${element.step}: ${fault}`));
  } while (await press("Next: "));
  const { step, last } = await element.goTo(element.step);
  return [...found, ...(step === last ? [] : ["it did not reach its end"])];
}

for (const [name, launch] of Object.entries(DRIVERS)) {
  describe(name, () => {
    let browser, site;
    const open = async (url) => {
      await browser.visit(url.startsWith("/") ? site.url + url : url);
      await browser.evaluate(equip);
    };
    const press = (name) => browser.evaluate((name) => window.app.press(name), name);
    const bars = () => browser.evaluate(() => window.app.settled().then(window.app.bars));
    /** Empties the editor's field, and types in it with real keys. */
    const type = async (selector, text) => {
      await press("Teach");
      await press("Edit the scenario");
      await press("Scenario text");
      await browser.evaluate(async (selector) => {
        const field = await window.app.until(selector);
        field.focus();
        if (field.select) field.select();
        else field.dispatchEvent(new KeyboardEvent("keydown", { key: "a", ctrlKey: true, bubbles: true }));
      }, selector);
      await browser.type(text);
      await browser.evaluate(() => window.app.settled());
    };

    before(async () => ([site, browser] = [await serve(), await launch()]));
    afterEach(async () => assert.deepEqual(await browser.evaluate(() => window.app.errors), []));
    after(async () => {
      site?.close();
      await browser?.close();
    });

    test("every lesson is walked to its end", async () => {
      await open("/?lesson=corridor&step=8");
      assert.deepEqual(await bars(), { 7: "out", 8: "out", 9: "0", 10: "57/235", 11: "136/235", 12: "42/235", 13: "0", 14: "out" });
      for (const lesson of LESSONS) assert.deepEqual(await browser.evaluate(walk, lesson), [], lesson);
    });

    test("the editor takes keys, indents and marks an error", async () => {
      await open("/?lesson=corridor");
      await type(".cm-content", "fluent p starts in 1..3\nprior (\np\n)\nshow q");
      assert.equal(await browser.evaluate(async () => (await window.app.until(".cm-lintRange-error")).textContent), "q");
      assert.deepEqual(await browser.evaluate(() => window.app.all(".cm-line").map((line) => line.textContent)), ["fluent p starts in 1..3", "prior (", "  p", ")", "show q"]);
      assert.deepEqual(await bars(), { 1: "1/6", 2: "1/3", 3: "1/2" });
    });

    test("the single file steps, edits, typesets and does long work, from disk", async () => {
      await open(`${pathToFileURL("dist/offline.html").href}?lesson=corridor`);
      await press("Next: ");
      assert.deepEqual(await bars(), S1);
      await type(".code textarea", 'fluent p starts in 1..2 note "$\\frac{1}{2}$"');
      assert.deepEqual(await bars(), { 1: "1/2", 2: "1/2" });
      await press("Done");
      assert.ok(await browser.evaluate(() => window.app.all("mn").map((digit) => digit.getBoundingClientRect().top).reduce((upper, lower) => upper < lower)));
      assert.equal(await browser.evaluate(async () => (await window.app.element.ask("sum a, b in 1..2000: 1")).value), "4000000");
    });
  });
}
