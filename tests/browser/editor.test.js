// The code editor, the text area that stands in for it, and what a note's markup gives.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { assertAccessible, assertText, bars, button, drop, editor, press, settled, suite, teach, write, writtenText } from "./harness.js";

const world = suite(hooks);
const COIN = 'title "Coin"\nfluent side starts in 0..1\nprior side + 1\n';
const isEditor = (path) => path.includes("editor");

test("it is fetched when it is first needed, and once", async () => {
  const page = await world.open();
  await teach(page, "Edit the scenario");
  assert.deepEqual(world.site.requests.filter(isEditor), []);
  await write(page, COIN);
  await press(page, "Done");
  await editor(page);
  assert.equal(world.site.requests.filter(isEditor).length, 1);
  assert.deepEqual(await page.locator(".cm-lineNumbers .cm-gutterElement:visible").allTextContents(), ["1", "2", "3", "4"]);
  assert.deepEqual(await page.locator(".cm-content .keyword").allTextContents(), ["title", "fluent", "starts", "in", "prior"]);
});

test("it indents, and completes keywords and the scenario's own names", async () => {
  const page = await world.open();
  await write(page, COIN);
  const complete = async (start, offered) => {
    await page.keyboard.type(start);
    await assertText(page.getByRole("option"), offered);
    // CodeMirror ignores a key that comes just as its list does.
    await page.waitForTimeout(150);
    await page.keyboard.press("Tab");
  };
  await page.keyboard.type("action look() { # a brace: {\n");
  await complete("likelih", /likelihood/);
  await complete(" si", /side.*fluent/);
  await page.keyboard.type(" + 1\n}\ndo");
  await complete(" loo", /look.*action/);
  await page.keyboard.type("()");
  assert.equal(await writtenText(page), `${COIN}action look() { # a brace: {\n  likelihood side + 1\n}\ndo look()`);
  await press(page, "Done");
  await press(page, /^Next:/);
  assert.deepEqual(await bars(page), { 0: "1/5", 1: "4/5" });
});

test("an error is marked in its place, and its link selects it", async () => {
  const page = await world.open();
  await write(page, `${COIN}note "🐯🐯" show bel(sidde = 1)`);
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "sidde");
  await page.locator(".cm-lint-marker-error").hover();
  await assertText(page.locator(".cm-tooltip"), /Did you mean 'side'/);
  await button(page, /^Error at line 4/).click();
  await page.keyboard.type("side");
  await assertText(page.locator(".problems"), /No problems/);
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
  await assertAccessible(page, "the editor");
  const focused = page.locator(".cm-content:focus");
  assert.equal(await focused.count(), 1);
  for (const key of ["Escape", "Escape", "Tab"]) await page.keyboard.press(key);
  assert.equal(await focused.count(), 0);
});

test("a file that is dropped on it is opened, and not pasted in", async () => {
  const page = await world.open();
  await drop(await editor(page), [["coin.bhl", COIN]]);
  await assertText(page.locator(".title"), /Coin/);
  assert.equal(await writtenText(page), COIN);
});

test("what is typed while it is on its way is kept, with the caret", async () => {
  const page = await world.open();
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route(/editor/, (route) => hold(route));
  await teach(page, "Edit the scenario");
  await press(page, "Scenario text");
  await page.locator(".code textarea").fill(COIN);
  await page.keyboard.type("show ");
  await (await held).continue();
  await page.locator(".cm-content").waitFor();
  await page.keyboard.type("12");
  assert.equal(await writtenText(page), `${COIN}show 12`);
});

test("where its file is missing, a text area still works", async () => {
  const page = await world.open();
  await page.route(/editor/, (route) => route.fulfill({ status: 404 }));
  await teach(page, "Edit the scenario");
  await press(page, "Scenario text");
  await page.locator(".code textarea").fill(`${COIN}show bel(sidde = 1)`);
  assert.equal(await page.locator(".code .error").textContent(), "sidde");
  await button(page, /^Error at line 4/).click();
  await page.keyboard.type("side");
  await settled(page);
  assert.deepEqual(await bars(page), { 0: "1/3", 1: "2/3" });
  page.errors = page.errors.filter((error) => !error.includes("404"));
});

test("a note takes emphasis, code, links and mathematics, and nothing else", async () => {
  const page = await world.open();
  const deepest = `$${"\\sqrt".repeat(100)} x$ $${"\\left(".repeat(49)}x${"\\right)".repeat(49)}$ $\\mathrm${"{a".repeat(95)}${"}".repeat(95)}$`;
  await write(page, `${COIN}note "*a* \`b\` [c](https://example.org/) $\\frac{1}{2} < {bel(side = 1)}$ <img src=x> [d](javascript:alert(1))" note "${deepest}"`);
  await press(page, "Done");
  const note = page.locator(".words .prose").first();
  assert.deepEqual(await note.locator("p > *").evaluateAll((all) => all.map((each) => [each.localName, each.textContent])), [["em", "a"], ["code", "b"], ["a", "c"], ["math", "12<2/3"]]);
  assert.ok(await note.locator("mfrac").evaluate((fraction) => fraction instanceof MathMLElement));
  assert.equal(await note.locator("a").getAttribute("rel"), "noopener noreferrer");
  await assertText(note, /<img src=x> \[d\]\(javascript:alert\(1\)\)/);
  assert.equal(await page.locator(".words math").count(), 4);
});

test("it can be closed while it has the focus and lists a problem, after a game has been on the page", async () => {
  const page = await world.open("/?lesson=drive");
  await write(page, "show nothing");
  await (await editor(page)).focus();
  await button(page, "Corridor form").dispatchEvent("click");
  await page.locator(".model").waitFor();
  assert.deepEqual(page.errors, []);
});
