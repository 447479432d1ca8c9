// @ts-check
// Everything that a first visit downloads, gzipped. As a script, it fails above the tripwire.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { launch, newPage, press, serve, settled, showView, teach } from "../tests/browser/harness.js";

/** A guard against accidents, not a budget. If honest features pass it, raise it and say why. */
const TRIPWIRE = 2_700_000;

/**
 * Opens the page, walks the first lesson and opens each panel but the editor, and weighs what was asked for.
 * @param {import("playwright-core").Browser} browser
 * @returns {Promise<number>}
 */
export async function downloadSize(browser) {
  const site = await serve();
  const page = await newPage(browser);
  await page.goto(site.url);
  await settled(page);
  for (let step = 0; step < 8; step++) await press(page, /^Next:/);
  for (const view of ["Histories", "Axioms"]) await showView(page, view);
  for (const name of ["Lab", "Figure", "Model"]) await press(page, name);
  await teach(page, "Share / embed");
  await page.context().close();
  site.close();
  return site.requests.reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length, 0);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const browser = await launch();
  const size = await downloadSize(browser).finally(() => browser.close());
  console.log(`A first visit downloads ${size} bytes gzipped, and the tripwire is at ${TRIPWIRE}.`);
  process.exitCode = size > TRIPWIRE ? 1 : 0;
}
