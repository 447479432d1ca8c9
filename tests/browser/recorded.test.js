// What the page says at every step of every lesson, against a recording of our own output.
// After a change that is meant, run with RECORD=1 and read the diff.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { LESSONS, suite } from "./harness.js";

const world = suite(hooks);

/** The Lab has all of a lesson's words, so of Lesson mode only the choice of parts and buttons is kept. */
const PARTS = {
  lab: ".stage > *, .side > *, .tables, [data-part=announcement]",
  lesson: ".scroller h2, .under, .steer",
};

/** Runs in the page, and presses Next to the end. It gives each part on a line, with the values in its fields. */
async function said(element, selector) {
  const lines = [];
  for (;;) {
    for (const part of element.shadowRoot.querySelectorAll(selector)) {
      const values = [...part.querySelectorAll("input[type=text], select")].map((field) => `[${field.value}]`);
      lines.push([part.innerText, ...values].join(" ").replace(/\s+/g, " ").trim());
    }
    lines.push("");
    const next = element.shadowRoot.querySelector("[data-go=next]");
    if (!next) return lines;
    next.click();
    await element.ready;
    for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  }
}

for (const name of LESSONS) {
  test(`${name} says what was recorded`, async () => {
    const walks = Object.entries(PARTS).map(async ([mode, selector]) => {
      const page = await world.open(`/?lesson=${name}&mode=${mode}`, { isGamePinned: true });
      return [`# ${mode}`, ...(await page.locator("noisy-corridor").evaluate(said, selector))];
    });
    const lines = (await Promise.all(walks)).flat();
    const file = `tests/recorded/${name}-page.txt`;
    if (process.env.RECORD) writeFileSync(file, `${lines.join("\n")}\n`);
    assert.deepEqual([...lines, ""], readFileSync(file, "utf8").split("\n"));
  });
}
