// The SCORM zip, unpacked and run under scorm-again, which is a real runtime.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { strFromU8 } from "fflate";
import { FOLDERS, grade, launchPackage, upload } from "./course-system.js";
import { LESSONS, assertText, button, example, lessonSource, openLessons, press, settled, suite, write } from "./harness.js";
import { answer, rightAnswers, setHomework, signIn, workThrough } from "./homework-moves.js";

const world = suite(hooks, { folders: FOLDERS });
const DICE = 'title "A <die> & co"\nconst n = random 2..999\nfluent p starts in 1..n\nquiz "Of {n}?" bel(p = 1)\nquiz "And two?" 2';

async function uploadText(source) {
  const page = await world.open();
  await write(page, source);
  await setHomework(page, { title: /title "(.*)"/.exec(source)[1] });
  return { page, ...(await upload(world, page)) };
}

const launch = (cmi, options) => launchPackage(world, cmi, options);
const student = (student_id) => ({ core: { student_id } });
const sides = async (frame) => /Of (\d+)/.exec(await frame.locator(".quiz").first().textContent())[1];

test("the whole course as one assignment scores, resumes and stays within 4,096 characters", async () => {
  const author = await world.open("/?lesson=corridor&step=1");
  await setHomework(author, { title: "Everything", lessons: LESSONS });
  await upload(world, author);

  const first = await launch({ core: { student_id: "s-2041", student_name: "Ng, Zoë" } });
  const element = first.frame.locator("noisy-corridor");
  assert.equal(await element.evaluate((element) => element.step), 0);
  await assertText(first.frame.locator(".header"), /Ng, Zoë/);
  for (const name of LESSONS) {
    const answers = await author.locator("noisy-corridor").evaluate(rightAnswers, { source: lessonSource(name), seed: "s-2041" });
    await element.evaluate(workThrough, answers);
    if (name !== LESSONS.at(-1)) await press(first.frame, "Next part");
  }
  const stored = await first.leave();
  assert.deepEqual(grade(stored), ["100", "completed"]);

  const second = await launch(stored, first);
  await openLessons(second.frame);
  assert.equal(await second.frame.locator(".homework-map [data-done=true]").count(), LESSONS.length);
  assert.deepEqual(grade(await second.leave()), ["100", "completed"]);
});

test("the zip holds its page, and a manifest with one of everything", async () => {
  const { page, name, files } = await uploadText(DICE);
  assert.deepEqual([name, ...Object.keys(files)], ["a-die-co-scorm.zip", "imsmanifest.xml", "index.html"]);
  const read = await page.evaluate((xml) => {
    const manifest = new DOMParser().parseFromString(xml, "text/xml");
    const [item, resource] = ["item", "resource"].map((tag) => manifest.querySelector(tag));
    return [
      [...manifest.querySelectorAll("*")].map((element) => element.localName).join(" "),
      manifest.querySelector("schemaversion").textContent,
      item.textContent,
      item.getAttribute("identifierref") === resource.getAttribute("identifier"),
      ["type", "href"].map((name) => resource.getAttribute(name)).join(" "),
      resource.getAttributeNS("http://www.adlnet.org/xsd/adlcp_rootv1p2", "scormtype"),
    ];
  }, strFromU8(files["imsmanifest.xml"]));
  const tags = "manifest metadata schema schemaversion organizations organization title item title resources resource file";
  assert.deepEqual(read, [tags, "1.2", "A <die> & co", true, "webcontent index.html", "sco"]);
});

test("each student has their own numbers and work, and each answer is committed before any finish", async () => {
  const { page } = await uploadText(DICE);
  const drawn = (seed) => page.evaluate(async ([source, seed]) => (await window.NoisyCorridor.run(`${source} show n`, { seed })).results[0].value, [DICE, seed]);
  const ada = await launch(student("ada"));
  assert.equal(await sides(ada.frame), await drawn("ada"));
  assert.equal(await button(ada.frame, "Hand in").count(), 0);
  await answer(ada.frame, 0, `1/${await drawn("ada")}`);
  await ada.page.waitForFunction("Number(runtime.cmi.core.score.raw) === 50 && calls.at(-1)[0] === 'Commit'");
  assert.equal((await ada.record()).cmi.core.lesson_status, "incomplete");
  assert.deepEqual(grade(await ada.leave()), ["50", "incomplete"]);

  const ben = await launch(student("ben"), ada);
  assert.notEqual(await drawn("ben"), await drawn("ada"));
  assert.equal(await sides(ben.frame), await drawn("ben"));
  await assertText(ben.frame.locator(".header"), /0 of 2 points/);
  assert.deepEqual(grade(await ben.leave()), ["0", "incomplete"]);
});

test("the package has no way to the key, and an answer that was shown stays shown", async () => {
  await uploadText(DICE);
  const first = await launch(student("ada"));
  for (const name of ["Teach", "Lab", "Not you?"]) assert.equal(await button(first.frame, name).count(), 0, name);
  await press(first.frame, "Show me how, for no score");
  await answer(first.frame, 1, "2");
  const second = await launch(await first.leave(), first);
  await assertText(second.frame.locator(".quiz"), /An answer that was shown does not score/);
  assert.deepEqual(grade(await second.leave()), ["50", "completed"]);
});

test("a failed commit, or no course system at all, says so and offers Hand in", async () => {
  await uploadText(DICE);
  const { frame, page } = await launch(student("ada"));
  await page.evaluate("window.isDown = true");
  await answer(frame, 1, "2");
  await assertText(frame.locator(".course-bar"), /did not save your work/);
  assert.equal(await button(frame, "Hand in").count(), 1);

  const alone = await world.open("/package/index.html");
  await assertText(alone.locator(".message"), /No course system is connected/);
  await signIn(alone, "Ada", "ada");
  assert.equal(await sides(alone), await sides(frame));
});

test("in a window of its own it finds the course system in its opener; the tutorial's lesson scores", async () => {
  const source = example("tutorial", "bhl", -1);
  const author = (await uploadText(source)).page;
  const answers = await author.locator("noisy-corridor").evaluate(rightAnswers, { source, seed: "ada" });
  const { page } = await launch(student("ada"), { src: "about:blank" });
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open("/package/index.html"))]);
  await settled(popup);
  await popup.locator("noisy-corridor").evaluate(workThrough, answers);
  await page.waitForFunction("Number(runtime.cmi.core.score.raw) === 100");
});

test("a bookmark of version 1 resumes", async () => {
  await uploadText(DICE);
  const { frame } = await launch({ ...student("ada"), suspend_data: readFileSync("tests/fixtures/v1/bookmark.txt", "utf8").trim() });
  await assertText(frame.locator(".header"), /1 of 2 points/);
});
