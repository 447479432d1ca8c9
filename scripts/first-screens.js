// @ts-check
// Has the app draw each lesson's first screen, for the site to show while the wasm is on its way.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { firstScreen, initSync, lessonNames, reportPanics } from "#glue";

const PLACE = "<template data-lessons></template>";

/**
 * The first lesson's goes into index.html, and the others into first/.
 * @param {string} site
 */
export async function writeFirstScreens(site) {
  initSync({ module: readFileSync(join(site, "noisy-corridor.wasm")) });
  reportPanics(console.error);
  const [first, ...others] = lessonNames();
  const index = readFileSync(join(site, "index.html"), "utf8").replace('data-lessons=""', "data-lessons");
  if (!index.includes(PLACE)) throw new Error(`index.html has no ${PLACE}`);
  const template = `<template data-lessons="${[first, ...others].join(" ")}">${await firstScreen(first)}</template>`;
  writeFileSync(join(site, "index.html"), index.replace(PLACE, () => template));
  mkdirSync(join(site, "first"), { recursive: true });
  for (const name of others) writeFileSync(join(site, "first", `${name}.html`), await firstScreen(name));
}
