// @ts-check
// Runs the benchmarks, or those named as arguments, on the site in dist/.

import { cpus } from "node:os";
import { launch, newPage, serve, settled } from "../tests/browser/harness.js";
import { exact, manyFluents, rings, rooms, textbooks } from "./engine.js";
import { animations, firstVisit, responses } from "./page.js";

const [browser, site] = [await launch(), await serve()];

/** A page with a fresh engine, whose memory is `window.memory`. */
async function open() {
  const page = await newPage(browser);
  await page.addInitScript(() => {
    const instantiate = /** @type {(...args: any[]) => Promise<any>} */ (WebAssembly.instantiate);
    /** @param {any[]} args */
    const watched = async (...args) => {
      const result = await instantiate(...args);
      Object.assign(window, { memory: (result.instance ?? result).exports.memory });
      return result;
    };
    Object.assign(WebAssembly, { instantiate: watched });
  });
  await page.goto(site.url);
  await settled(page);
  return page;
}

const benchmarks = {
  rings: () => rings(open),
  exact: () => exact(open),
  general: () => manyFluents(open),
  rooms: () => rooms(open),
  textbooks: () => textbooks(open),
  clicks: () => responses(browser),
  frames: () => animations(browser),
  visit: () => firstVisit(browser),
};

const chosen = process.argv.slice(2);
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  console.log("| Work | Ours | Peer | Faster by |\n|---|---|---|---|");
  for (const [name, benchmark] of Object.entries(benchmarks)) {
    if (chosen.length === 0 || chosen.includes(name)) await benchmark();
  }
} finally {
  await browser.close();
  site.close();
}
