// The SCORM zip, unpacked and run under scorm-again, which is a real runtime.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import * as hooks from "node:test";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { LESSONS, assertText, bars, button, downloaded, example, lessonSource, pick, press, settled, suite, teach, write } from "./harness.js";

const world = suite(hooks, { folders: { "/lms/": "node_modules/scorm-again/dist", "/": "dist" } });
const SOURCES = LESSONS.map(lessonSource);
const DICE = 'title "A <die> & co"\nconst n = random 2..999\nfluent p starts in 1..n\nquiz "Of {n}?" bel(p = 1)\nquiz "And two?" 2';

/** Saves the page's zip, and serves what is in it. */
async function upload(page) {
  await teach(page, "Share / embed");
  const zip = await downloaded(page, () => button(page, "Save as a SCORM zip").click());
  const files = unzipSync(zip.bytes);
  world.site.pages["/package/index.html"] = Buffer.from(files["index.html"]);
  return { name: zip.name, files };
}

async function uploadText(source) {
  const page = await world.open();
  await write(page, source);
  return { page, ...(await upload(page)) };
}

/** A course system with what it has stored. It notes each call, and frames the package two deep. */
async function launch(cmi, { page, src = "/player.html" } = {}) {
  world.site.pages["/player.html"] = '<iframe src="/package/index.html?lesson=monty" width="1300" height="740"></iframe>';
  world.site.pages["/lms.html"] = `<!doctype html><script src="/lms/scorm12.min.js"></script><script>
    const runtime = new Scorm12API({ logLevel: 5 }), calls = [];
    runtime.loadFromJSON({ cmi: ${JSON.stringify(cmi)} });
    window.API = Object.fromEntries(["Initialize", "GetValue", "SetValue", "Commit", "Finish"].map((name) => ["LMS" + name, (...args) => {
      const result = window.isDown && name === "Commit" ? "false" : runtime["LMS" + name](...args);
      calls.push([name, ...args, runtime.LMSGetLastError()]);
      return result;
    }]));
  </script><iframe src="${src}" width="1340" height="760"></iframe>`;
  page ??= await world.blank();
  await page.goto(`${world.site.url}/lms.html`);
  const frame = page.frameLocator("iframe").frameLocator("iframe");
  if (src === "/player.html") await settled(frame);
  const record = () => page.evaluate("({ calls, cmi: JSON.parse(JSON.stringify(runtime.cmi)) })");
  const leave = async () => {
    await page.evaluate(() => document.querySelector("iframe").remove());
    const { calls, cmi: { suspend_data, core: { student_id, lesson_status, score: { raw, min, max }, exit } } } = await record();
    assert.deepEqual(calls.filter((call) => call.at(-1) !== "0"), []);
    assert.deepEqual([calls.at(-1)[0], Number(min), Number(max), exit], ["Finish", 0, 100, "suspend"]);
    assert.ok(calls.every(([, , value]) => (value ?? "").length <= 4096));
    return { suspend_data, core: { student_id, lesson_status, score: { raw } } };
  };
  return { page, frame, record, leave };
}

const student = (student_id) => ({ core: { student_id } });
const grade = ({ core }) => [String(Number(core.score.raw)), core.lesson_status];
const sides = async (frame) => /Of (\d+)/.exec(await frame.locator(".quiz").first().textContent())[1];

async function answer(frame, place, text) {
  const field = frame.locator(".quiz").nth(place).getByLabel("Your answer");
  await field.fill(text);
  await field.press("Enter");
  await settled(frame);
}

/** Walks to the last step. It types the key's answers, and tries choices until one is right. */
const solve = async (element, { source, seed }) => {
  const { quizzes } = await window.NoisyCorridor.run(source, { seed });
  const fire = (target, event) => (target.dispatchEvent(event), element.ready);
  for (let number = 0, at = await element.goTo(0); ; at = await element.next()) {
    for (const quiz of element.shadowRoot.querySelectorAll(".quiz")) {
      const [field, list, { value }] = [quiz.querySelector("input"), quiz.querySelector("select"), quizzes[number++]];
      if (field) {
        await fire(Object.assign(field, { value }), new Event("input", { bubbles: true }));
        await fire(field, new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
      }
      for (const choice of quiz.querySelectorAll("option, [aria-pressed]")) {
        if (quiz.querySelector("[data-tone=right]")) break;
        await (list ? fire(Object.assign(list, { value: choice.value }), new Event("change", { bubbles: true })) : fire(choice, new MouseEvent("click", { bubbles: true })));
      }
    }
    if (at.step === at.last) return at.step;
  }
};

LESSONS.forEach((name, number) => test(`${name} scores, resumes and stays within 4,096 characters`, async () => {
  await upload(await world.open(`/?lesson=${name}&step=1`));
  const first = await launch(student("s-2041"));
  const element = first.frame.locator("noisy-corridor");
  assert.equal(await element.evaluate((element) => element.step), 0);
  await element.evaluate(solve, { source: SOURCES[number], seed: "s-2041" });
  const work = await element.evaluate((element) => element.state);
  const stored = await first.leave();
  assert.deepEqual(grade(stored), ["100", "completed"]);

  const second = await launch(stored, first);
  assert.equal(await second.frame.locator("noisy-corridor").evaluate((element) => element.state), work);
  assert.deepEqual(grade(await second.leave()), ["100", "completed"]);
}));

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
  await assertText(ben.frame.locator(".exercise"), /0 of 2 right/);
  assert.deepEqual(grade(await ben.leave()), ["0", "incomplete"]);
});

test("an endless answer is dropped, and the others are kept", async () => {
  await uploadText(DICE);
  const first = await launch(student("ada"));
  await answer(first.frame, 1, "2");
  await answer(first.frame, 0, randomBytes(6000).toString("hex"));
  const second = await launch(await first.leave(), first);
  await assertText(second.frame.locator(".exercise"), /1 of 2 right/);
});

test("another lesson is not scored or saved, and there is a way back", async () => {
  await uploadText(DICE);
  const { frame, leave, page } = await launch(student("ada"));
  await answer(frame, 1, "2");
  await pick(frame, "corridor");
  await frame.locator("noisy-corridor").evaluate(solve, { source: SOURCES[0], seed: "ada" });
  await assertText(frame.locator(".message"), /not scored/);
  const stored = await leave();
  assert.deepEqual(grade(stored), ["50", "incomplete"]);

  const again = await launch(stored, { page });
  await pick(again.frame, "corridor");
  await press(again.frame, "Return to your work");
  await assertText(again.frame.locator(".exercise"), /1 of 2 right/);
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
  assert.deepEqual(await bars(alone), { 1: "1/2", 2: "1/2" });
});

test("in a window of its own it finds the course system in its opener; the tutorial's lesson scores", async () => {
  const source = example("tutorial", "bhl", -1);
  await uploadText(source);
  const { page } = await launch(student("ada"), { src: "about:blank" });
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open("/package/index.html"))]);
  await settled(popup);
  await popup.locator("noisy-corridor").evaluate(solve, { source, seed: "ada" });
  await page.waitForFunction("Number(runtime.cmi.core.score.raw) === 100");
});

test("a bookmark of version 1 resumes", async () => {
  await uploadText(DICE);
  const { frame } = await launch({ ...student("ada"), suspend_data: readFileSync("tests/fixtures/v1/bookmark.txt", "utf8").trim() });
  await assertText(frame.locator(".exercise"), /1 of 2 right/);
});
