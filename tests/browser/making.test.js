// Making a scenario, keeping it and sharing it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { S1, assertText, bars, button, downloaded, editor, openLab, openLessons, paste, press, settled, suite, teach, write, writtenText } from "./harness.js";

const world = suite(hooks);
const COIN = 'title "Coin"\nfluent side starts in 0..1\nprior side + 1\n';
const SLOW = "fluent p starts in 0..999\nshow sum a, b, c in 1..1000: a";

async function fill(page, name, text) {
  await page.locator(`[name="${name}"]`).fill(text);
  await settled(page);
}

async function choose(page, scope, name, buffer) {
  await scope.locator("input[type=file]").first().setInputFiles({ name, mimeType: "text/plain", buffer });
  await page.waitForTimeout(100);
  await settled(page);
}

test("a change in the form replays the steps, and marks one that has become impossible", async () => {
  const page = await world.open("/?lesson=corridor&step=2&mode=lab");
  await press(page, "Model");
  await fill(page, "prior", "");
  assert.deepEqual(await bars(page), { 9: "0", 10: "1/6", 11: "2/3", 12: "1/6" });
  await fill(page, "sensor-table", "0,25\t0,5");
  await assertText(page.locator(".flaw"), /no middle one/);
  await fill(page, "sensor-table", "1 2 1");
  await fill(page, "known", "6 to 8");
  // From 6 to 8, both readings of 11 and the reading of 9 are out of reach. The last is not.
  assert.equal(await page.locator(".frame[data-failed=true]").count(), 3);
  await fill(page, "known", "8-12");
  assert.equal((await bars(page))[11], "2/3");
  await page.locator("[name=ends]").selectOption("walls");
  await assertText(page.locator(".model"), /once, after the noise/);
  await press(page, "Scenario text");
  assert.match(await writtenText(page), /def place\(p\) = min\(last, max\(first, p\)\)/);
});

test("the prior can be dragged, or opened as CSV", async () => {
  const page = await world.open("/?mode=lab");
  await press(page, "Model");
  const box = await page.locator(".prior").boundingBox();
  await page.mouse.click(box.x + 0.05 * box.width, box.y + 0.9 * box.height);
  await page.mouse.click(box.x + 0.95 * box.width, box.y + 1);
  await settled(page);
  assert.equal(await page.locator("[name=known]").inputValue(), "6, 8 to 12, 15");
  assert.equal((await bars(page))[6], "0");
  await choose(page, page.locator(".model fieldset").nth(1), "prior.csv", Buffer.from("\ufeffMy prior;\r\ncell;weight\r\n9;0,75\r\n15;0,25\r\n", "utf16le"));
  assert.deepEqual(await bars(page), { 6: "0", 8: "0", 9: "3/4", 10: "0", 11: "0", 12: "0", 15: "1/4" });
});

test("a pasted column of readings becomes steps", async () => {
  const page = await world.open("/?mode=lab");
  await press(page, "Table and options");
  await page.getByLabel("Many readings").fill("reading\n11\n\n11\n11\n");
  await press(page, "Read them all");
  assert.equal((await bars(page))[11], "8/13");
});

test("a broken edit is underlined and keeps the last good run; the form asks before replacing text", async () => {
  const page = await world.open();
  await write(page, COIN);
  await write(page, `${COIN}show bel(sidde = 1)`);
  await assertText(page.locator(".problems"), /line 4, column 10.*Did you mean 'side'/);
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "sidde");
  assert.deepEqual(await bars(page), { 0: "1/3", 1: "2/3" });
  await page.reload();
  await settled(page);
  assert.match(await writtenText(page), /sidde/);
  assert.deepEqual(await bars(page), { 0: "1/3", 1: "2/3" });

  await press(page, "Corridor form");
  await fill(page, "b", "2");
  await press(page, "Keep the text");
  assert.deepEqual(await bars(page), { 0: "1/3", 1: "2/3" });
  await fill(page, "b", "1");
  await press(page, "Replace the text");
  assert.equal((await bars(page))[10], "1/2");
  await openLessons(page);
  await assertText(page.locator(".shelf"), /Coin, /);
});

test("a corridor of one's own keeps the lesson's later steps, through Reset and a flawed field", async () => {
  const page = await world.open("/?lesson=corridor&step=1&mode=lab");
  await press(page, "Model");
  await fill(page, "b", "2");
  await fill(page, "doors", "3");
  await press(page, "Done");
  await assertText(page.getByRole("alert"), /not applied\. 3 is not a cell/);
  await press(page, "Reset");
  await page.reload();
  await settled(page);
  for (let step = 0; step < 8; step++) await press(page, /^Next:/);
  assert.equal((await bars(page))[11], "136/235");
  await press(page, "Model");
  assert.equal(await page.locator("[name=doors]").inputValue(), "3");
});

test("a scenario is saved, and opened by picker and by drop", async () => {
  const page = await world.open("/?lesson=corridor&step=1");
  await press(page, "Advance right");
  const moved = await bars(page);
  await teach(page, "Export");
  const saved = await downloaded(page, () => button(page, "Save .bhl").click());
  assert.equal(saved.name, "sensing-and-moving.bhl");
  await choose(page, page.locator("dialog"), saved.name, saved.bytes);
  await press(page, /^Next:/);
  await press(page, /^Next:/);
  assert.deepEqual(await bars(page), moved);

  const drop = async (text) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.bhl"));
      return transfer;
    }, text);
    await page.locator(".header").dispatchEvent("drop", { dataTransfer });
  };
  await drop("PK\u0003\u0004\0\0 not text at all");
  await assertText(page.getByRole("alert"), /dropped\.bhl cannot be opened/);
  await drop("fluent p starts in");
  await assertText(page.locator(".problems"), /Expected a value/);
  await write(page, COIN);
  assert.deepEqual(await bars(page), { 0: "1/3", 1: "2/3" });
});

test("a link holds the work, and opening one destroys nothing", async () => {
  const page = await world.open("/?lesson=corridor&step=1");
  await teach(page, "Share / embed");
  assert.equal(await page.getByRole("textbox", { name: "Link" }).inputValue(), `${world.site.url}/?lesson=corridor&step=1`);
  await press(page, "Close");
  await openLab(page);
  await press(page, "let nature pick");
  await page.getByLabel("Question").fill("position");
  await press(page, "Ask");
  await teach(page, "Share / embed");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const other = await world.open();
  await write(other, COIN);
  await other.goto(link);
  await assertText(other.locator(".chart h2"), /^S2/);
  if (await button(other, "Done").count()) await press(other, "Done");
  assert.deepEqual(await bars(other), await bars(page));
  assert.equal(await other.locator(".ask .answers").innerText(), await page.locator(".ask .answers").innerText());
  await other.goto(`${world.site.url}/?lesson=safe`);
  await openLessons(other);
  await press(other, /^Coin, /);
  assert.deepEqual(await bars(other), { 0: "1/3", 1: "2/3" });
});

test("a version 1 link opens, and bad addresses say what is wrong", async () => {
  const link = readFileSync("tests/fixtures/v1/link.txt", "utf8").trim();
  assert.equal((await bars(await world.open(`/#${link}`)))[11], "4/9");
  const cases = [[`#${link.slice(0, 200)}`, /cut short/], ["#v7=abc", /newer/], ["?lesson=coridor", /Did you mean “corridor”/], ["?step=two", /whole number/], ["?src=//example.invalid/a.bhl", /another site/]];
  for (const [address, message] of cases) {
    const page = await world.open(`/${address}`);
    await assertText(page.getByRole("alert"), message);
    assert.equal((await bars(page))[10], "1/2");
  }
});

test("exports are real files, and a user's text stays text", async () => {
  const page = await world.open();
  const title = "<img src=x onerror=alert(1)></text><script>alert(1)</script>";
  await write(page, `title "${title}" fluent p starts in 0..1 action go {} note "${title}" "${title}" # </code>${title}\nwhatif go`);
  await press(page, "Done");
  await assertText(page.locator(".lesson h2"), /^<img src=x/);
  await teach(page, "Export");
  for (const group of ["This view", "The whole figure"]) {
    const save = (format) => downloaded(page, () => button(page.getByRole("group", { name: group }), format).click());
    const tags = await page.evaluate((svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("*")].map((tag) => tag.tagName), String((await save("SVG")).bytes));
    assert.deepEqual([...new Set(tags)].filter((tag) => !["svg", "title", "polygon", "polyline", "text"].includes(tag)), []);
    const { bytes } = await save("PNG");
    assert.ok(bytes.subarray(1, 4).toString() === "PNG" && bytes.length > 2000);
  }
  assert.match(String((await downloaded(page, () => button(page, "CSV").click())).bytes), /0,"start",1,0\.5,1,2/);
  assert.match(String((await downloaded(page, () => button(page, "LaTeX table").click())).bytes), /\$<\$img/);
  assert.equal(await page.locator("noisy-corridor :is(img, script)").count(), 0);
});

test("limits are named in the page", async () => {
  const page = await world.open("/?lesson=corridor&step=1");
  const cases = [
    ["fluent p starts in 1..1000000000", /2000000 members/],
    ["fluent f(1..60) starts in bool", /2000000 states/],
    [`show ${"(".repeat(100_000)}`, /100 levels/],
    [`show 1${" + 1".repeat(499)} + true`, /500 operators/],
    ["action go {} do while true { go }", /100000 actions/],
    ["action go {} proc again = go; again do again", /100000 actions/],
    ["proc again = test after(again, true) do again", /1000 levels/],
    ["fluent p starts 2 action square { effect p := p * p } do repeat 99 { square }", /262144 bits/],
  ];
  for (const [source, limit] of cases) {
    await write(page, source);
    await assertText(page.locator(".problems"), limit);
  }
  await write(page, `show 1${" + 1".repeat(498)}`);
  await press(page, "Done");
  await assertText(page.locator(".lesson .answer"), /499/);
});

for (const [how, policy] of [["in a worker", ""], ["with workers forbidden", "worker-src 'none'"]]) {
  test(`long work shows progress and can be cancelled, ${how}`, async () => {
    const page = await world.blank();
    await page.route("**/?*", async (route) => route.fulfill({ response: await route.fetch(), headers: { "content-type": "text/html", "content-security-policy": policy } }));
    await page.goto(`${world.site.url}/?lesson=corridor&step=1`);
    await paste(await editor(page), SLOW);
    await page.getByRole("progressbar").waitFor();
    await press(page, "Cancel");
    assert.deepEqual(await bars(page), S1);
    assert.equal(await writtenText(page), SLOW);
    await write(page, "fluent p starts in 0..299999 prior p mod 2");
    await press(page, "Table and options");
    assert.equal((await bars(page))["0 to 1499"], "1/200");
    page.errors = page.errors.filter((error) => !policy || !error.includes("worker"));
  });
}

test("a note draws styled and cancelled mathematics, and keeps the order of a right-to-left paragraph", async () => {
  const page = await world.open();
  await write(page, String.raw`note "$\textbf{b} \cancel{2}$" note "K הוא הקבוצה {0 - 2} בלבד."`);
  await press(page, "Done");
  const style = (selector, name) => page.locator(selector).evaluate((element, name) => getComputedStyle(element)[name], name);
  assert.equal(await style(".lesson mtext", "fontWeight"), "700");
  assert.match(await style(".lesson menclose", "backgroundImage"), /linear-gradient/);

  const lefts = await page.locator(".lesson p[dir=rtl]").evaluate((paragraph) => ["K", "ה", "-", "2", "ד"].map((letter) => {
    const walker = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(letter));
    const range = new Range();
    const at = walker.currentNode.data.indexOf(letter);
    range.setStart(walker.currentNode, at);
    range.setEnd(walker.currentNode, at + 1);
    return [letter, range.getBoundingClientRect().left];
  }));
  assert.deepEqual(lefts.sort((one, other) => one[1] - other[1]).map(([letter]) => letter), ["ד", "-", "2", "ה", "K"]);
});
