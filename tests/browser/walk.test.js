// Every step of every lesson, on a laptop and on a phone, in each view.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { LAPTOP, LESSONS, PHONE, assertAccessible, assertText, button, press, settled, suite } from "./harness.js";
import { faults, watchCanvases } from "./legibility.js";

const world = suite(hooks);
const SOURCES = readdirSync("static/lessons").sort().map((file) => readFileSync(`static/lessons/${file}`, "utf8"));

async function open(path, options) {
  const page = await world.blank(options);
  await page.addInitScript(watchCanvases);
  await page.goto(world.site.url + path);
  await settled(page);
  return page;
}

/** On a laptop Next and the controls need no scrolling, and on a phone Next is just under the stage and any game. */
const isNextAtHand = (app) => {
  scrollTo(0, 0);
  const bottom = (selector) => app.querySelector(selector).getBoundingClientRect().bottom;
  return innerWidth > 1000 ? Math.max(bottom(".steer"), bottom(".controls")) <= innerHeight : bottom(".steer") - bottom(app.querySelector(".game") ? ".game" : ".chart") < 90;
};

for (const [size, options] of Object.entries({ laptop: { viewport: LAPTOP }, phone: { viewport: PHONE, colorScheme: "dark" } })) {
  LESSONS.forEach((name, number) => test(`${name} is legible and accessible at every step, on a ${size}`, async () => {
    const page = await open(`/?lesson=${name}`, options);
    const app = page.locator(".app");
    const found = [];
    for (let step = 0; ; step++) {
      if (!(await app.evaluate(isNextAtHand))) found.push(`S${step}: Next or the controls are out of reach`);
      assert.equal(await page.locator(".message, .alert, [data-failed=true]").count(), 0, `S${step}`);
      const tabs = page.getByRole("group", { name: "View", exact: true });
      const chosen = await tabs.locator("[aria-pressed=true]").textContent();
      for (const view of new Set([chosen, ...(await tabs.locator("button").allTextContents())])) {
        await press(tabs.page(), view);
        found.push(...(await app.evaluate(faults)).map((fault) => `S${step}, ${view}: ${fault}`));
        assert.doesNotMatch(await app.innerText(), /NaN|undefined|undetermined/, `S${step}, ${view}`);
        if (SOURCES[number].includes(`\nstage ${view.toLowerCase()}`)) await assertAccessible(page, `S${step}, ${view}`);
      }
      if (!(await button(page, /^Next:/).count())) break;
      await press(page, /^Next:/);
    }
    await assertText(page.locator(".try"), /Things to try/);
    assert.deepEqual(found, []);
  }));
}

test("the check itself finds clipped and overlapping text", async () => {
  const page = await open("/");
  const found = await page.locator(".app").evaluate((app) => {
    app.querySelector(".words h2").style.cssText = "white-space: nowrap; overflow: hidden; width: 50px";
    const [moved, covered] = [app.querySelector(".chart h2"), app.querySelector(".words h2")];
    const [from, to] = [moved.getBoundingClientRect(), covered.getBoundingClientRect()];
    moved.style.translate = `${to.x - from.x}px ${to.y - from.y}px`;
  }).then(() => page.locator(".app").evaluate(faults));
  assert.match(found.join("\n"), /clipped: A robot[^]*overlapping: .*A robot/);
});
