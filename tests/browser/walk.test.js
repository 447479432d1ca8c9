// Every step of every lesson, on a laptop and on a phone: each stage in Lesson mode, and each view in the Lab.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { LAPTOP, LESSONS, PHONE, assertText, openLab, settled, suite, violations } from "./harness.js";
import { faults, outOfReach, watchCanvases } from "./legibility.js";

const world = suite(hooks);
const DEVICES = { laptop: { viewport: LAPTOP }, phone: { viewport: PHONE, colorScheme: "dark" } };

/** To run before the page does. It gives the page `window.walker`, so that a whole step takes one call. */
function equip({ faults, outOfReach }) {
  const element = () => document.querySelector("noisy-corridor");
  const all = (selector) => [...element().shadowRoot.querySelectorAll(selector)];
  // A picture is measured in one frame, and drawn at that size by the next.
  const drawn = () => element().ready.then(() => new Promise(requestAnimationFrame)).then(() => new Promise(requestAnimationFrame));
  const press = (button) => (button.click(), drawn());
  const look = (where) => {
    const [app] = all(".app");
    const found = outOfReach(app);
    // On a page that scrolls, Back and Next float over the text until its end.
    scrollTo(0, document.documentElement.scrollHeight);
    found.push(...faults(app), ...(app.innerText.match(/NaN|undefined|undetermined/g) ?? []));
    found.push(...all(".message, .alert, [data-failed=true]").map((error) => `an error shows: ${error.textContent}`));
    return found.map((fault) => `S${element().step}, ${where}: ${fault}`);
  };
  /** Looks at what is chosen among some buttons, and then at each of the others. */
  const lookAtEach = async (selector, where) => {
    const found = look(`${where} ${all(`${selector}[aria-pressed=true]`)[0]?.textContent ?? ""}`.trim());
    for (const name of all(`${selector}[aria-pressed=false]`).map((button) => button.textContent)) {
      await press(all(selector).find((button) => button.textContent === name));
      found.push(...look(`${where} ${name}`));
    }
    return found;
  };
  const next = async () => {
    const [button] = all("[data-go=next]");
    if (button) await press(button);
    return Boolean(button);
  };

  window.walker = {
    next,
    lookAtStages: () => drawn().then(() => lookAtEach(".segmented button", "Lesson")),
    async walkLab() {
      const found = [];
      await element().goTo(0).then(drawn);
      do found.push(...(await lookAtEach("[aria-label=View] button", "Lab")));
      while (await next());
      return found;
    },
  };
}

async function open(path, options) {
  const page = await world.blank(options);
  await page.addInitScript(watchCanvases);
  await page.addInitScript(`(${equip})({ faults: ${faults}, outOfReach: ${outOfReach} })`);
  await page.goto(world.site.url + path);
  await settled(page);
  return page;
}

/** Walks a lesson twice, and returns each fault in words. */
async function walk(lesson, device) {
  const page = await open(`/?lesson=${lesson}`, DEVICES[device]);
  const found = [];
  const audit = async (where) => found.push(...(await violations(page)).map((violation) => `${where}: ${violation}`));
  let step = 0;
  do {
    await audit(`S${step++}, Lesson`);
    found.push(...(await page.evaluate(() => window.walker.lookAtStages())));
  } while (await page.evaluate(() => window.walker.next()));
  await assertText(page.locator(".words h2"), /^What you have/);

  // The Lab's own controls and cards differ from lesson to lesson, but hardly from step to step.
  await openLab(page);
  await audit("Lab");
  found.push(...(await page.evaluate(() => window.walker.walkLab())));
  return found.map((fault) => `${device}, ${fault}`);
}

for (const lesson of LESSONS) {
  test(`${lesson} is legible, accessible and within reach at every step`, async () => {
    const found = await Promise.all(Object.keys(DEVICES).map((device) => walk(lesson, device)));
    assert.deepEqual(found.flat(), []);
  });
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

test("the check itself finds what is out of reach", async () => {
  const app = (await open("/", DEVICES.phone)).locator(".app");
  await app.locator(".chart").evaluate((chart) => (chart.style.height = "800px"));
  const found = (await app.evaluate(outOfReach)).join("\n");
  assert.match(found, /the picture[^]*Back and Next[^]*lines of text[^]*the page scrolls/);
});
