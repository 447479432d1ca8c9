// @ts-check
// Makes the README's animation and its still pictures from the page in dist/. They go into docs/,
// or into the folder that is given as an argument.
//
// The animation is a reading and then a move, in lesson 1. The page's clock is stopped and moved by
// hand, so the frames do not depend on the machine's speed.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import upng from "@pdf-lib/upng";
import { launch, newPage, press, serve, settled } from "../tests/browser/harness.js";

/** Its types describe the functions, which the package in fact puts under `default`. */
const { decode, encode, toRGBA8 } = /** @type {typeof upng} */ (/** @type {any} */ (upng).default);

const FOLDER = process.argv[2] ?? "docs";
const VIEWPORT = { width: 1200, height: 675 };
const COLOURS = 256;

/** The steps of lesson 1 that are played. */
const READING = 1;
const MOVE = 6;

// In milliseconds.
const FRAME = 50;
/** Longer than an update's stages take. */
const PLAY = 3200;
const REST = 1600;

/** Each still is the stage at a link, after some buttons have been pressed. */
const STILLS = [
  { file: "plan.png", query: "lesson=tiger&step=3", presses: ["The whole plan"] },
  { file: "game.png", query: "lesson=drive&seed=13", presses: [/^Play/, /^Sense/, /^Right/, /^Dock/, "Your decisions"] },
  { file: "map.png", query: "lesson=rooms&step=1", presses: [] },
  { file: "particles.png", query: "lesson=particles&step=3", presses: [] },
];

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{png: Buffer, duration: number}} Frame */

/** @type {Frame[]} */
const frames = [];

/**
 * Adds what the page shows as a frame, or lengthens the last frame if nothing has changed.
 * @param {Page} page
 * @param {number} duration
 */
async function capture(page, duration) {
  const png = await page.screenshot();
  const last = frames.at(-1);
  if (last?.png.equals(png)) last.duration += duration;
  else frames.push({ png, duration });
}

/**
 * Moves time on. Playwright's clock does not govern CSS animations, so those are moved too.
 * @param {Page} page
 * @param {number} duration
 */
async function advance(page, duration) {
  await page.clock.runFor(duration);
  await page.locator("noisy-corridor").evaluate((element, duration) => {
    for (const animation of element.shadowRoot?.getAnimations() ?? []) {
      const time = animation.playState === "paused" ? Number(animation.currentTime) : 0;
      animation.pause();
      animation.currentTime = time + duration;
    }
  }, duration);
}

/**
 * Shows the step before `step`, presses Next, and films the update.
 * @param {Page} page
 * @param {number} step
 */
async function play(page, step) {
  const element = page.locator("noisy-corridor");
  await element.evaluate((/** @type {any} */ element, step) => element.goTo(step), step - 1);
  await advance(page, PLAY);
  await capture(page, REST);

  await page.locator("[data-go=next]").dispatchEvent("click");
  await element.evaluate((/** @type {any} */ element) => element.ready);
  for (let time = 0; time < PLAY; time += FRAME) {
    await advance(page, FRAME);
    await capture(page, FRAME);
  }
  await capture(page, REST);
}

/** Runs in the page. The stopped clock numbers its frames from 10¹², and the wasm keeps only 32 bits. */
function numberFramesFromOne() {
  const { requestAnimationFrame: request, cancelAnimationFrame: cancel } = window;
  /** @type {number[]} */
  const ids = [];
  window.requestAnimationFrame = (callback) => ids.push(request(callback));
  window.cancelAnimationFrame = (number) => cancel(ids[number - 1]);
}

/** @param {string} address */
async function writeAnimation(address) {
  const page = await newPage(browser, { viewport: VIEWPORT, reducedMotion: "no-preference" });
  await page.clock.install({ time: 0 });
  await page.addInitScript(numberFramesFromOne);
  await page.goto(address);
  await settled(page);
  await page.clock.pauseAt(3_600_000);
  for (const step of [READING, MOVE]) await play(page, step);

  const pixels = frames.map(({ png }) => toRGBA8(decode(new Uint8Array(png).buffer))[0]);
  const animation = encode(pixels, VIEWPORT.width, VIEWPORT.height, COLOURS, frames.map(({ duration }) => duration));
  writeFileSync(join(FOLDER, "animation.png"), new Uint8Array(animation));
  console.log(`The animation has ${frames.length} frames in ${Math.round(animation.byteLength / 1000)} KB.`);
}

/** @param {string} address */
async function writeStills(address) {
  const page = await newPage(browser);
  for (const { file, query, presses } of STILLS) {
    await page.goto(`${address}/?${query}`);
    await settled(page);
    for (const name of presses) await press(page, name);
    await page.mouse.move(0, 0);
    await page.locator(".chart").screenshot({ path: join(FOLDER, file) });
  }
}

const site = await serve();
const browser = await launch();
try {
  await writeAnimation(site.url);
  await writeStills(site.url);
} finally {
  await browser.close();
  site.close();
}
