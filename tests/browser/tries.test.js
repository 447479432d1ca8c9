// Each lesson's "Things to try", done as it is written, in the Lab, from the lesson's last step.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { LESSONS, assertText, bars, lessonSource, press, settled, suite } from "./harness.js";

const world = suite(hooks);

/** The moves of a student, and what they can check. */
function student(page) {
  const after = (work) => work.then(() => settled(page));
  const ask = async (question) => (await page.locator("noisy-corridor").evaluate((element, question) => element.ask(question), question)).value;
  return {
    page,
    ask,
    press: (name) => press(page, name),
    at: (step) => press(page, new RegExp(`^S ?${step} `)),
    read: (reading, sensor = "sense") => after(page.getByLabel(`Reading for ${sensor}`).fill(reading).then(() => page.keyboard.press("Enter"))),
    advance: (cells) => after(page.getByLabel("Distance to advance").fill(cells).then(() => page.keyboard.press("Enter"))),
    slide: (name, value) => after(page.getByRole("slider", { name }).fill(value)),
    choose: (label, option) => after(page.getByRole("combobox", { name: label }).selectOption({ label: option })),
    holds: async (claim) => assert.equal(await ask(claim), "true", claim),
    sees: (selector, pattern) => assertText(page.locator(selector), pattern),
  };
}

/** By the first words of each. */
const TRIES = {
  "Go back to S0 and read 14.": async (s) => {
    await s.at(0);
    await s.read("14");
    await s.sees(".alert", /There is no Bel/);
    await s.holds("know(position = 12)");
  },
  "At S1, drag the sensor's “2 high” bar up. Bel of cell 9": async (s) => {
    await s.at(1);
    await s.slide("2 high", "5");
    await s.holds("bel(position = 9) > 0");
    assert.equal(await s.ask("values(position)"), "9, 10, 11, 12");
  },
  "Go back to S1 and read 1.": async (s) => {
    await s.at(1);
    await s.read("1");
    await s.holds("know(position in 1..2) and bel(position = 3) = 0");
  },
  "Reset, and press Go home.": async (s) => {
    await s.press("Reset");
    await s.press("Go home");
    await s.holds("situations = 3 and know(position = 1)");
  },
  "Go back to S2 and press Step right.": async (s) => {
    await s.at(2);
    await s.press("Step right");
    await s.sees(".message", /right/);
    await s.sees(".chart h2", /^S2/);
  },
  "At S2, drag “just right” to the top.": async (s) => {
    await s.at(2);
    await s.slide("just right", "20");
    await s.holds("bel(position = 12) = 1 and situations = 9");
  },
  "Reset, and press Move with the counter.": async (s) => {
    for (const went of [0, 1, 2]) {
      await s.press("Reset");
      await s.press("Move with the counter");
      await s.press(`its counter showed ${went}`);
      await s.holds(`situations = 1 and position = ${10 + went}`);
    }
  },
  "At S1, drag the sensor's “2 high” bar up. Cell 9 gets": async (s) => {
    await s.at(1);
    await s.slide("2 high", "5");
    await s.holds("bel(position = 9) > 0 and know(position != 8)");
  },
  "Make three noisy moves of 1.": async (s) => {
    for (const moves of [1, 2, 3]) {
      await s.advance("1");
      assert.equal((await s.ask("values(position)")).split(", ").length, 1 + 2 * moves);
    }
  },
  "At S2, open “How far a move can be off” and slide it to 2.": async (s) => {
    await s.at(2);
    await s.press("How far a move can be off");
    await s.slide("largest error", "1");
    assert.equal(await s.ask("values(position)"), "4, 5, 6, 7, 8, 9, 10, 11, 12");
  },
  "At S1, slide the largest error to 1.": async (s) => {
    await s.at(1);
    await s.slide("largest error", "0");
    assert.deepEqual(await bars(s.page), { 8: "out", 9: "out", 10: "4/7", 11: "2/7", 12: "1/7" });
  },
  "Go back to S2 and read 9.": async (s) => {
    await s.at(2);
    await s.read("9");
    await s.holds("bel(position = 10) = 1 and not know(position = 10)");
  },
  "Go back to S4 and read 4.5.": async (s) => {
    await s.at(4);
    await s.read("4.5");
    await s.holds("know(position in [2.5, 4.8]) and possible(position = 2.5) and abs(mean(position) - prev(mean(position))) < 0.1");
  },
  "Drag across the bars": async (s) => {
    const { x, y, width, height } = await s.page.locator("canvas").boundingBox();
    await s.page.mouse.move(x + 0.45 * width, y + height / 2);
    await s.page.mouse.down();
    await s.page.mouse.move(x + 0.7 * width, y + height / 2);
    await s.page.mouse.up();
    await s.sees(".ask .answers li:last-child", /^bel\(position in \[2\.\d, 4(\.\d)?\]\)/);
  },
  "Go back to S1 and read 3.": async (s) => {
    await s.at(1);
    await s.read("3", "look");
    await s.holds("bel(not slippery) > 3/4 and possible(slippery)");
  },
  "Reset, then cover ten cells in five moves of 2.": async (s) => {
    await s.press("Reset");
    for (let moves = 0; moves < 5; moves++) await s.advance("2");
    await s.holds("abs(mean(position) - 10) < 0.001 and variance(position) < 2");
  },
  "Reset, and advance by 0.": async (s) => {
    await s.press("Reset");
    await s.advance("0");
    await s.holds("bel(position = 0) > 0.999999 and possible(position = 10)");
  },
  "Reset, make an exact move of 1, and then read 12.": async (s) => {
    const last = await s.ask("distribution(position)");
    await s.press("Reset");
    await s.advance("1");
    await s.read("12");
    assert.equal(await s.ask("distribution(position)"), last);
  },
  "At S2, set the cell size to 0.25.": async (s) => {
    await s.at(2);
    await s.holds("variance(position) - variance(x) > 0.04");
    await s.choose("cell size", "0.25");
    await s.holds("abs(variance(position) - variance(x)) < 0.005");
  },
  "Go back to S1 and read 0.": async (s) => {
    await s.at(1);
    await s.read("0");
    await s.holds("variance(x) = 3/4 and mean(x) = 0");
  },
  "Press Let a second pass three times.": async (s) => {
    for (let ticks = 0; ticks < 3; ticks++) {
      await s.press("Let a second pass");
      await s.holds("variance(v) = prev(variance(v)) and variance(x) > prev(variance(x))");
    }
  },
  "Reset, press Read the slip, and let nature pick.": async (s) => {
    await s.press("Reset");
    await s.press("Read the slip");
    await s.press("Let nature pick");
    await s.holds("situations = 1");
  },
  "Reset, press Look in and choose darkness.": async (s) => {
    await s.press("Reset");
    await s.press("Look in");
    await s.press("it saw darkness");
    await s.holds("bel(book) = 1/2 and know(not light_on)");
  },
  "At S1, drag the host's “door 3” bar to the top.": async (s) => {
    await s.at(1);
    await s.slide("door 3", "20");
    await s.holds("bel(behind(2) = car) = 1/2");
  },
  "Reset and drop the vase twice.": async (s) => {
    await s.press("Reset");
    await s.press("Drop the vase");
    await s.press("Drop the vase");
    await s.holds("bel(broken(vase)) = 12/25");
  },
  "Go back to S2, look at the vase, and find it broken.": async (s) => {
    await s.at(2);
    await s.press("Look at the vase");
    await s.press("it saw that the vase is broken");
    await s.holds("know(fragile(vase))");
  },
  "Repair the lamp.": async (s) => {
    await s.press("Repair the lamp");
    await s.holds("know(not broken(lamp)) and possible(broken(ball)) and possible(not broken(ball))");
  },
  "At S0, slide the chance of sticking to 0,": async (s) => {
    await s.at(0);
    await s.slide("chance of sticking", "0");
    await s.at(2);
    await s.holds("bel(position = 11) = 4/9");
  },
  "Reset, read 11 on the sonar, and then 9 on the laser.": async (s) => {
    await s.press("Reset");
    await s.read("11", "sonar");
    await s.read("9", "laser");
    await s.sees(".alert", /There is no Bel/);
  },
  "At S0, set the threshold to 0.6,": async (s) => {
    await s.at(0);
    await s.choose("threshold", "0.6");
    await s.press("Show the text anyway");
    await s.sees(".set-aside[data-covered=false]", /chance 0\.75, in 2\.5 actions/);
  },
  "Go back to S1 and press Go.": async (s) => {
    await s.at(1);
    await s.press("Go");
    await s.holds("bel(position = 5) = 1/2");
  },
  "At S0, drag the sensor's “right” bar to the top, and press Next.": async (s) => {
    await s.at(0);
    await s.slide("right", "20");
    await s.press(/^Next:/);
    await s.holds("bel(position in {0, 1, 8}) = 1 and possible(position = 4)");
  },
  "At S2, drag the weather's two bars level.": async (s) => {
    await s.at(2);
    await s.slide("stays", "10");
    await s.holds("bel(at(1, rain)) = at(1, bel(rain))");
  },
  "Go back to S1 and read 5.": async (s) => {
    await s.at(1);
    await s.read("5");
    assert.equal(await s.ask("values(position)"), "4, 5");
  },
  "At S3, set the horizon to 2.": async (s) => {
    await s.at(3);
    await s.choose("horizon", "2");
    await s.holds("worth(best) = -2");
  },
  "Open Drive, and play a game": async (s) => {
    for (const name of ["Drive", "Play this game", /^Listen/, /^Listen/, /^Open the left/, "Your decisions"]) await s.press(name);
    await s.sees(".picture", /The best plan expects2\.72\+ Judgement/);
  },
  "Go back to S2 and feel for the edge.": async (s) => {
    await s.at(2);
    await s.press("Feel for the edge");
    await s.sees(".alert", /There is no Bel/);
    await s.holds("know(position = 5)");
  },
  "Play a game, and make each decision yourself.": async (s) => {
    await s.press("Play this game");
    await s.press(/^Dock/);
    await s.press("Your decisions");
    await s.sees(".picture", /Dock, worth −10\. Better: Sense/);
  },
  "Press the down arrow, count the walls, and choose 1.": async (s) => {
    await s.page.keyboard.press("ArrowDown");
    await settled(s.page);
    await s.press("Count the walls");
    await s.press("its count of walls was 1");
    await s.holds("bel(x = 2 and y = 4) = 16/17 and possible(x = 8 and y = 4) and bel(x = 8) = 0");
  },
  "Go back to S3, and slide the particles up to 1000.": async (s) => {
    await s.at(3);
    await s.slide("Particles", "9");
    await s.sees(".sampling", /Bel: ≈?0\.0\d+\. The particles are in 3 of the 3 cells/);
    await s.press("Put them back");
    await s.sees(".sampling", /in 1 of the 3 cells/);
  },
};

for (const name of LESSONS) {
  for (const [, text] of lessonSource(name).matchAll(/^ {2}try "(.*)"$/gm)) {
    test(`${name}: ${text}`, async () => {
      const [, attempt] = Object.entries(TRIES).find(([start]) => text.startsWith(start)) ?? assert.fail("no test does this");
      const page = await world.open(`/?lesson=${name}&step=99`);
      assert.ok((await page.locator(".try").textContent()).includes(text));
      await press(page, "Try them in the Lab");
      await attempt(student(page));
    });
  }
}
