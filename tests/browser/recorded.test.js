// What the page says at every step of every lesson, against a recording of our own output.
// After a change that is meant, run with RECORD=1 and read the diff.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { LESSONS, button, press, suite } from "./harness.js";

const world = suite(hooks);

/** Each part of the page on a line, with the values in its fields. */
const said = (page, selector) => page.locator(selector).evaluateAll((parts) => parts.map((part) => {
  const values = [...part.querySelectorAll("input[type=text], select")].map((field) => `[${field.value}]`);
  return [part.innerText, ...values].join(" ").replace(/\s+/g, " ").trim();
}));

for (const name of LESSONS) {
  test(`${name} says what was recorded`, async () => {
    const page = await world.open(`/?lesson=${name}`, { isGamePinned: true });
    const lines = [];
    for (;;) {
      lines.push(...(await said(page, ".stage > *, .side > *, .tables, [data-part=announcement]")), "");
      if (!(await button(page, /^Next:/).count())) break;
      await press(page, /^Next:/);
    }
    const file = `tests/recorded/${name}-page.txt`;
    if (process.env.RECORD) writeFileSync(file, `${lines.join("\n")}\n`);
    assert.deepEqual([...lines, ""], readFileSync(file, "utf8").split("\n"));
  });
}
