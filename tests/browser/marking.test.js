// Handing in, and marking a class's files on the page and with the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as hooks from "node:test";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import { assertAccessible, assertText, button, downloaded, drop, press, settled, suite, teach, write } from "./harness.js";
import { csvRecords } from "./homework-moves.js";

const world = suite(hooks);
const scratch = mkdtempSync(join(tmpdir(), "noisy-corridor-"));
after(() => rmSync(scratch, { recursive: true }));

const COMMAND = resolve(process.env.NOISY_CORRIDOR ?? "target/release/noisy-corridor");
const DICE = `title "Dice"
const n = random 3..40
fluent p starts in 1..n
action high() { poss p > 1 }
quiz "Bel of 1?" bel(p = 1)
quiz next "Bel of 2, once it is high?" bel(p = 2)
do high()
quiz "Is 1 possible?" { wrong "Yes" right "No" }
show n`;
const AWKWARD = ["=1+1", "+SUM(A1)", "-Ann", "@cmd", "O'Brien, \"Bob\"", "李小龙", "Zoë\nNg", "a;=2", "<b>Eve</b>", "محمد"];

async function handIn(page, name, id) {
  await press(page, "Hand in");
  await page.getByLabel("Your name").fill(name);
  if (id !== undefined) await page.getByLabel("Student id").fill(id);
  const file = await downloaded(page, () => button(page, "Save my answers").click());
  await press(page, "Close");
  return file;
}

async function openDice() {
  const page = await world.open();
  await write(page, DICE);
  await press(page, "Done");
  return page;
}

const gradebook = async (page) => (await downloaded(page, () => button(page, "Save the gradebook, CSV").click())).bytes;

test("a student hands in, and the instructor marks it", async () => {
  const page = await world.open("/?lesson=corridor&step=1&seed=7");
  await page.getByLabel("Your answer").fill("4/9");
  await press(page, "Check");
  await press(page, "Hand in");
  await assertText(page.getByRole("dialog"), /answered 1 of 3/);
  await press(page, "Save my answers");
  await assertText(page.getByRole("dialog"), /needs the student's name/);
  await press(page, "Close");
  const { name, bytes } = await handIn(page, "Ada Lovelace");
  assert.equal(name, "sensing-and-moving-ada-lovelace.txt");
  assert.match(bytes.toString(), /^Name: Ada Lovelace\nId: 7\n/);
  const late = await handIn(page, "Byron Lovelace", "");

  const instructor = await world.open("/?lesson=monty");
  await drop(instructor.locator(".app"), [[name, bytes.toString()]]);
  await assertText(instructor.getByRole("dialog"), /Marked 0 of 1 file.*another scenario, “Sensing and moving”/);
  await instructor.goto(`${world.site.url}/?lesson=corridor`);
  await teach(instructor, "Mark hand-ins");
  await instructor.getByLabel("Choose files").setInputFiles({ name, mimeType: "text/plain", buffer: bytes });
  await assertText(instructor.getByRole("dialog"), /Marked 1 of 1 file.*Ada Lovelace71 of 3/);
  await drop(instructor.getByRole("dialog"), [["late.txt", late.bytes.toString()]]);
  await assertText(instructor.getByRole("dialog"), /Marked 2 of 2 files/);
  const { saved, ...row } = csvRecords(await gradebook(instructor))[0];
  assert.ok(Math.abs(Date.parse(saved) - Date.now()) < 600_000, saved);
  assert.deepEqual(row, { name: "Ada Lovelace", right: "1", total: "3", percent: "33.3", Q1: "1", Q2: "0", Q3: "0", seed: "7", file: name, remark: "", id: "7", points: "1", out_of: "3" });
});

test("200 hand-ins of version 1 give the right gradebook, on the page and by the command", async () => {
  const page = await openDice();
  const code = /ANSWERS\n([^]*)\nEND/.exec((await handIn(page, "Blank")).bytes)[1];
  const { format, title, parts: [{ fingerprint }] } = JSON.parse(inflateSync(Buffer.from(code, "base64")));
  const blank = { format, version: 1, name: "Blank", title, fingerprint, seed: null, answers: ["", "", ""] };
  const sides = await page.evaluate(async (source) => {
    const reports = await Promise.all(Array.from({ length: 200 }, (_, seed) => window.NoisyCorridor.run(source, { seed })));
    return reports.map((report) => Number(report.results[0].value));
  }, DICE);
  // The three low bits of a student's number say which answers are right.
  const students = sides.map((n, seed) => {
    const marks = [1, 2, 4].map((bit) => Number(Boolean(seed & bit)));
    const answers = [marks[0] ? `1/${n}` : `1/${n + 1}`, marks[1] ? `1/${n - 1}` : ["", "(shown)", "=A1"][seed % 3], marks[2] ? "#2" : "#1"];
    const name = AWKWARD[seed] ?? `Student ${seed}`;
    return { name, seed, marks, file: `${seed === 0 ? "=" : ""}${seed}.json`, text: JSON.stringify({ ...blank, name, seed, answers, score: 1, right: 3 }) };
  });
  const files = [
    ["cut.json", students[20].text.slice(0, 90)],
    ...students.map(({ file, text }) => [file, text]),
    ["again.json", students[30].text],
    ["other.json", JSON.stringify({ ...blank, title: "Coins" })],
    ["essay.txt", "My answers are attached."],
  ];
  await drop(page.locator(".app"), files);
  const dialog = page.getByRole("dialog");
  await assertText(dialog, /Marked 200 of 204 files against “Dice”/);
  const named = [/cut.json: It is damaged/, /again.json: It is a duplicate of 30.json/, /other.json: It is for another scenario/, /essay.txt: It is not a hand-in/];
  for (const pattern of [...named, /Q1. Bel of 1\?100 of 200/, /Q3. Is 1 possible\?100 of 200/, /<b>Eve<\/b>/]) await assertText(dialog, pattern);
  await assertAccessible(page, "the gradebook");

  const bytes = await gradebook(page);
  const book = csvRecords(bytes);
  assert.equal(book.length, 200);
  for (const { name, seed, marks } of students) {
    const row = book.find((row) => row.seed === String(seed));
    assert.deepEqual([row.name, row.Q1, row.Q2, row.Q3, row.right].join("|"), [name.replace(/^[=+@-]/, "'$&"), ...marks, marks[0] + marks[1] + marks[2]].join("|"));
  }
  assert.deepEqual(book.flatMap(Object.values).filter((cell) => /^\s*[=+@-]/.test(cell)), []);

  for (const [name, text] of [...files, ["dice.bhl", DICE]]) writeFileSync(join(scratch, name), text);
  const { status, stdout, stderr } = spawnSync(COMMAND, ["mark", "dice.bhl", ...files.map(([name]) => name)], { cwd: scratch });
  assert.deepEqual([status, stdout], [1, bytes]);
  for (const pattern of [...named, /Q2: 100 of 200 right/]) assert.match(stderr.toString(), pattern);
});

test("a folder with a folder for each student can be dropped", async () => {
  const page = await openDice();
  for (const name of ["Ada", "Ben"]) {
    mkdirSync(join(scratch, "class", name), { recursive: true });
    writeFileSync(join(scratch, "class", name, "answers.json"), (await handIn(page, name)).bytes);
  }
  writeFileSync(join(scratch, "class/.DS_Store"), "x");
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(scratch, "class")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  await assertText(page.getByRole("dialog"), /Marked 2 of 2 files/);
  await settled(page);
  assert.deepEqual(csvRecords(await gradebook(page)).map((row) => row.file), ["class/Ada/answers.json", "class/Ben/answers.json"]);
});
