// @ts-check
// The page's rows: clicks, long timelines and the first visit.

import { LESSONS, newPage, serve, settled } from "../tests/browser/harness.js";
import { downloadSize } from "./download.js";
import { paper, readingsFrom, ring } from "./scenarios.js";
import { figure, median, row } from "./table.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Clicks at the start of a frame, and stops the clock once the frame that shows the step is painted.
 * @param {Page} page
 * @param {string[]} selectors clicked in turn, as long as each is there
 * @returns {Promise<number[]>}
 */
function clicks(page, selectors) {
  return page.evaluate(async (selectors) => {
    const element = /** @type {HTMLElement} */ (document.querySelector("noisy-corridor"));
    const heading = () => element.shadowRoot?.querySelector(".chart h2")?.textContent;
    // A message posted during a frame arrives after its paint.
    const painted = () => new Promise((done) => {
      const channel = new MessageChannel();
      channel.port1.onmessage = done;
      channel.port2.postMessage(0);
    });
    const times = [];
    for (const selector of selectors) {
      await new Promise((rested) => setTimeout(rested, 200));
      await new Promise(requestAnimationFrame);
      const [button, before, start] = [element.shadowRoot?.querySelector(selector), heading(), performance.now()];
      if (!(button instanceof HTMLElement) || button.ariaDisabled === "true") break;
      button.click();
      for (let turn = 0; turn < 5; turn++) await Promise.resolve();
      while (heading() === before) {
        if (performance.now() - start > 5000) throw new Error(`${selector} took no step`);
        await new Promise(requestAnimationFrame);
      }
      await painted();
      times.push(performance.now() - start);
    }
    return times;
  }, selectors);
}

/** @param {import("playwright-core").Browser} browser */
export async function responses(browser) {
  const site = await serve({ pages: { "/ring.bhl": ring(1e4, 500, []), "/long.bhl": paper(readingsFrom(10, 5000)) } });
  const page = await newPage(browser, { reducedMotion: "no-preference" });
  /** @type {(query: string, selectors: string[]) => Promise<{times: number[], longest: number, opened: number}>} */
  const visit = async (query, selectors) => {
    const start = Date.now();
    await page.goto(`${site.url}/?${query}`);
    await settled(page);
    const opened = Date.now() - start;
    const tasks = await page.evaluateHandle(() => {
      /** @type {number[]} */
      const tasks = [];
      new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
      return tasks;
    });
    const times = await clicks(page, selectors);
    return { times, opened, longest: await tasks.evaluate((/** @type {number[]} */ tasks) => Math.max(0, ...tasks)) };
  };
  /** @type {(longest: number) => string} */
  const tasks = (longest) => (longest ? `longest task ${longest} ms` : "no task over 50 ms");

  const lessons = [];
  for (const name of LESSONS) lessons.push(await visit(`lesson=${name}`, Array(10).fill("[data-go=next]")));
  const [all, each] = [median(lessons.flatMap(({ times }) => times)), lessons.map(({ times }) => median(times))];
  const slowest = Math.max(...each);
  row("Click to painted frame, every lesson", `${figure(all)} ms; ${figure(slowest)} ms in the slowest, ${LESSONS[each.indexOf(slowest)]}; ${tasks(Math.max(...lessons.map(({ longest }) => longest)))}`);
  const wide = await visit("src=ring.bhl&mode=lab", Array(15).fill(['[aria-label="Advance right"]', '[aria-label="sense"] button:last-of-type']).flat());
  row("The same, 10,000 cells", `${figure(median(wide.times))} ms; ${tasks(wide.longest)}`);
  const long = await visit("src=long.bhl&step=9980", Array(20).fill("[data-go=next]"));
  row("The same, at the end of 10,000 exact steps", `${figure(median(long.times))} ms; ${tasks(long.longest)}; opens in ${figure(long.opened / 1000)} s`);
  await page.context().close();
  site.close();
}

/** Each step is animated in a different way. It is reached by Next from the step before. */
const ANIMATED = [
  { name: "a reading", lesson: "corridor", step: 1 },
  { name: "a move", lesson: "corridor", step: 7 },
  { name: "histories", lesson: "noise", step: 2 },
  { name: "worlds", lesson: "drop", step: 2 },
  { name: "a map", lesson: "rooms", step: 2 },
  { name: "an ellipse", lesson: "tracking", step: 3 },
  { name: "200 particles", lesson: "particles", step: 1 },
];

/**
 * Runs in the page. It presses Next, and gives the time between frames from the first one after that.
 * @returns {Promise<number[]>}
 */
async function frameGaps() {
  const PLAYING = 2600;
  const next = document.querySelector("noisy-corridor")?.shadowRoot?.querySelector("[data-go=next]");
  /** @type {HTMLElement} */ (next).click();
  await new Promise(requestAnimationFrame);

  /** @type {number[]} */
  const gaps = [];
  const start = await new Promise(requestAnimationFrame);
  for (let last = start; last < start + PLAYING; ) {
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}

/** @param {import("playwright-core").Browser} browser */
export async function animations(browser) {
  const FRAME = 1000 / 60;
  const site = await serve();
  const page = await newPage(browser, { reducedMotion: "no-preference" });
  for (const { name, lesson, step } of ANIMATED) {
    await page.goto(`${site.url}/?lesson=${lesson}&step=${step - 1}`);
    await settled(page);
    await page.waitForTimeout(1500);

    /** @type {number[]} */
    const gaps = await page.evaluate(frameGaps);
    const dropped = gaps.reduce((sum, gap) => sum + Math.max(0, Math.round(gap / FRAME) - 1), 0);
    row(`Frames dropped while ${name} is animated`, `${dropped} of ${gaps.length + dropped}`);
  }
  await page.context().close();
  site.close();
}

/**
 * Loads the page with an empty cache, five times over, and gives the median of each time. Next is
 * pressed as soon as the lesson is on screen, before its next step can have been prefetched.
 * @param {import("playwright-core").Browser} browser
 * @param {string} address
 * @param {{megabits: number, latency: number, slowdown: number}} conditions
 * @returns {Promise<{shown: number, next: number, ready: number, shift: number}>} in seconds
 */
async function visits(browser, address, { megabits, latency, slowdown }) {
  /** @type {{shown: number, next: number, ready: number, shift: number}[]} */
  const all = [];
  for (let turn = 0; turn < 5; turn++) {
    const page = await newPage(browser);
    const tools = await page.context().newCDPSession(page);
    await tools.send("Network.enable");
    await tools.send("Network.emulateNetworkConditions", { offline: false, latency, downloadThroughput: (megabits * 1e6) / 8, uploadThroughput: 750e3 / 8 });
    await tools.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
    await page.addInitScript(() => {
      let shift = 0;
      new PerformanceObserver((list) => list.getEntries().forEach((/** @type {any} */ entry) => (shift += entry.value))).observe({ type: "layout-shift" });
      const element = () => /** @type {any} */ (document.querySelector("noisy-corridor"));
      const find = (/** @type {string} */ selector) => element()?.shadowRoot?.querySelector(selector);
      /** @type {(isDone: () => unknown) => Promise<number>} The clock stops after the first frame in which it holds. */
      const painted = async (isDone) => {
        do await new Promise(requestAnimationFrame);
        while (!isDone());
        return new Promise((done) => setTimeout(() => done(performance.now() / 1000)));
      };
      const visit = async () => {
        const shown = await painted(() => find(".stage"));
        const before = find("[data-part=announcement]").textContent;
        find("[data-go=next]").click();
        const next = (await painted(() => find("[data-part=announcement]").textContent !== before)) - shown;
        await element().ready;
        const ready = await painted(() => true);
        await new Promise((rested) => setTimeout(rested, 500));
        return { shown, next, ready, shift };
      };
      Object.assign(window, { visit: visit() });
    });
    await page.goto(address);
    all.push(await page.evaluate(() => /** @type {any} */ (window).visit));
    await page.context().close();
  }
  const middle = (/** @type {"shown" | "next" | "ready"} */ time) => median(all.map((visit) => visit[time]));
  return { shown: middle("shown"), next: middle("next"), ready: middle("ready"), shift: Math.max(...all.map(({ shift }) => shift)) };
}

/** @param {import("playwright-core").Browser} browser */
export async function firstVisit(browser) {
  row("Everything a first visit downloads, gzipped", `${figure((await downloadSize(browser)) / 1000)} KB`);
  const site = await serve({ gzip: true });
  const [slow, quick] = [{ megabits: 1.6, latency: 150, slowdown: 4 }, { megabits: 10, latency: 40, slowdown: 4 }];
  for (const [name, query, conditions] of /** @type {const} */ ([
    ["A first visit", "", { ...slow, slowdown: 1 }],
    ["A first visit", "", slow],
    ["A link to a step", "?lesson=hallway&step=3", { ...slow, slowdown: 1 }],
    ["A link to a step", "?lesson=hallway&step=3", slow],
    ["A first visit", "", quick],
  ])) {
    const { shown, next, ready, shift } = await visits(browser, `${site.url}/${query}`, conditions);
    const processor = conditions.slowdown > 1 ? `, CPU slowed ${conditions.slowdown} times` : "";
    row(`${name} at ${conditions.megabits} Mbit/s and ${conditions.latency} ms${processor}`, `text and chart ${figure(shown)} s; Next takes ${figure(next)} s; the whole app ${figure(ready)} s; layout shift ${figure(shift)}`);
  }
  site.close();
}
