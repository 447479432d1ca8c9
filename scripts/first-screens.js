// @ts-check
// Has the app draw every step of every lesson, for the site to show while the wasm is on its way.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { firstScreens, initSync, lessonNames, lessonNumbers, reportPanics } from "#glue";

const PLACE = /<template data-lessons(="")?><\/template>/;

/**
 * Writes each step as first/NAME-STEP.html. A template in index.html gets the list of lessons, and
 * the first step of the first lesson.
 * @param {string} site
 */
export async function writeFirstScreens(site) {
  initSync({ module: readFileSync(join(site, "noisy-corridor.wasm")) });
  reportPanics(console.error);
  const index = readFileSync(join(site, "index.html"), "utf8");
  if (!PLACE.test(index)) throw new Error("index.html has no empty <template data-lessons>");

  mkdirSync(join(site, "first"), { recursive: true });
  const numbers = lessonNumbers();
  /** @type {import("../src/embed/js/drawn-steps.js").Lesson[]} */
  const lessons = [];
  let opening = "";
  for (const [position, name] of lessonNames().entries()) {
    const screens = await firstScreens(name);
    for (const [step, screen] of screens.entries()) writeFileSync(join(site, "first", `${name}-${step}.html`), screen);
    lessons.push({ name, number: numbers[position], last: screens.length - 1 });
    opening ||= screens[0];
  }

  const template = `<template data-lessons='${JSON.stringify(lessons)}'>${opening}</template>`;
  writeFileSync(join(site, "index.html"), index.replace(PLACE, () => template));
}
