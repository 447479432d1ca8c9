// A game against the best plan, a map and particles: by keyboard, by touch and by link.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { PHONE, assertAccessible, assertText, button, openLab, press, settled, showView, suite, write } from "./harness.js";

const world = suite(hooks);
const MISTAKE = /3\. Dock, worth 5\. Better: Sense, ≈9\.514/;

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name).then(() => settled(page));
}

test("a game is played by keyboard with the robot hidden in every view, and its link deals it again", async () => {
  const page = await world.open("/?lesson=drive&mode=lab", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByLabel("Game").fill("13");
  await keys(page, "Enter");
  await keys(page, "Enter", "3", "ArrowRight");
  await assertAccessible(page, "a game");
  await press(page, "Table and options");
  for (const view of ["Bars", "Histories", "Drive"]) {
    await showView(page, view);
    assert.doesNotMatch(await page.locator(".stage").innerText(), /actual(?! situation is settled)|true robot|really/i, view);
  }
  await button(page, /^Dock/).focus();
  await keys(page, "Enter");
  assert.equal(await page.locator(".game:focus").count(), 1);
  await press(page, "Your decisions");
  await assertText(page.locator(".picture"), MISTAKE);
  await press(page, "Copy its link");

  const friend = await world.blank({ viewport: PHONE, hasTouch: true });
  await friend.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await assertText(friend.locator(".game"), /5 of 5 decisions left/);
  for (const name of [/^Sense/, /^Right/, /^Dock/]) await button(friend, name).tap().then(() => settled(friend));
  await press(friend, "Your decisions");
  await assertText(friend.locator(".picture"), /Score18/);
  await openLab(friend);
  await press(friend, "Play the next game");
  assert.equal(await friend.getByLabel("Game").inputValue(), "14");
});

test("arrow keys drive a map, which is also a table", async () => {
  const page = await world.open("/?lesson=rooms&step=4&mode=lab");
  await keys(page, "ArrowUp");
  await press(page, "Table and options");
  await assertText(page.getByRole("table", { name: "The most believed squares" }), /\(2, 2\)4\/5.*\(2, 3\)1\/5/);
  await assertAccessible(page, "a map's tables");
});

test("particles pass through their stages, and can be stopped at each", async () => {
  const page = await world.open("/?lesson=particles&step=2", { reducedMotion: "no-preference" });
  const picture = () => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const rest = async () => {
    const seen = [await picture()];
    while (seen.length < 5 || seen.at(-1) !== seen.at(-5)) seen.push(await page.waitForTimeout(120).then(picture));
    return seen;
  };
  await press(page, /^Next:/);
  assert.ok(new Set(await rest()).size > 3, "it moves");
  const stills = [];
  for (const stage of ["1 Move", "2 Weigh", "3 Resample"]) stills.push((await press(page, stage).then(rest)).at(-1));
  assert.equal(new Set(stills).size, 3);
  await press(page, /^Next:/);
  await assertText(page.locator(".sampling"), /Every particle died at S4/);
});

test("on a map, a quiz is answered by a click on a square, and Why goes by squares", async () => {
  const page = await world.open();
  await write(page, 'map x, y { "..." "..D" door "D" }\nquiz "Where is the door?" point door(x, y)');
  await press(page, "Done");
  const squares = page.locator(".spots rect");
  await squares.nth(2).click();
  await assertText(page.locator(".response"), /Not yet/);
  await squares.nth(5).click();
  await assertText(page.locator(".response"), /Right/);
  assert.deepEqual(await page.locator(".why tbody th").allTextContents(), ["(0, 0)", "(1, 0)", "(2, 0)", "(0, 1)", "(1, 1)", "(2, 1)"]);
  await assertAccessible(page, "a map with a quiz");
});

test("the filmstrip of a map tells the squares that are believed from the rest", async () => {
  const page = await world.open("/?lesson=rooms&step=3&mode=lab");
  const fills = await page.locator("[aria-current=step] .thumb polygon").evaluateAll((squares) => squares.map((square) => getComputedStyle(square).fill));
  assert.ok(new Set(fills).size >= 3, `the floor, the walls and Bel each have a colour: ${[...new Set(fills)]}`);
});
