// A whole week: three lessons are set, 30 students do them, and the grades are made ready for Moodle
// and for Canvas. Each student's expected points follow from their number alone.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as hooks from "node:test";
import { after, test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { FOLDERS, grade, launchPackage, upload } from "./course-system.js";
import { assertAccessible, assertText, lessonSource, newPage, press, settled, suite, teach } from "./harness.js";
import { compose, csvRows, linkOf, saved, signIn, workThrough } from "./homework-moves.js";

const world = suite(hooks, { folders: FOLDERS });
const scratch = mkdtempSync(join(tmpdir(), "noisy-corridor-"));
after(() => rmSync(scratch, { recursive: true }));
const COMMAND = resolve(process.env.NOISY_CORRIDOR ?? "target/release/noisy-corridor");

const TITLE = "Week 6: noisy sensors";
const PARTS = ["corridor", "drop", "practice-core"];
/** The first question is given 3 points, and the other nine keep 1. */
const OUT_OF = 12;
const FIRST_NAMES = ["Zoë", "Sam", "李", "Ann-Marie", "Ödön", "Ben"];
const LAST_NAMES = ["Ng", "O'Brien", "de la Cruz", "Lee", "Müller"];
const CLASS = Array.from({ length: 31 }, (_, number) => ({
  number,
  id: `s${1001 + number}`,
  // The last two are namesakes of the first two, and the very last hands nothing in.
  first: FIRST_NAMES[(number % 29) % 6],
  last: LAST_NAMES[(number % 29) % 5],
}));
const STUDENTS = CLASS.slice(0, 30);

const missesFirst = ({ number }) => number % 2 === 1;
const givesUp = ({ number }) => number % 3 === 1;
const skipsPractice = ({ number }) => number % 5 === 2;
const points = (student) => OUT_OF - 3 * missesFirst(student) - givesUp(student) - 4 * skipsPractice(student);

/** The tries at each question of each part. Everyone first gives the Bel from before the reading. */
async function tries(scope, student) {
  const key = await scope.locator("noisy-corridor").evaluate(async (_, [source, seed]) => {
    return (await window.NoisyCorridor.run(source, { seed })).quizzes.map(({ value }) => [value]);
  }, [lessonSource("practice-core"), student.id]);
  return [
    [["2/7", missesFirst(student) ? "1/2" : "4/9"], ["9 to 14"], ["no"]],
    [[givesUp(student) ? null : "1/2 * 4/5"], ["no"], ["1/6"]],
    ...(skipsPractice(student) ? [] : [key]),
  ];
}

async function setTheWeek() {
  const page = await world.open("/?lesson=tiger&step=2");
  await compose(page, { title: TITLE, lessons: PARTS });
  await page.locator(".parts summary").first().click();
  await page.locator(".parts select").first().selectOption("3");
  await press(page, "Next: give it out");
  await assertText(page.getByRole("dialog"), /3 parts, 10 questions, 12 points/);
  return page;
}

/** Does the first part, closes the tab, comes back for the rest, and gives the text that is handed in. */
async function doHomework(link, student) {
  let page = await newPage(world.browser);
  await page.goto(link);
  await signIn(page, `${student.first} ${student.last}`, student.id);
  const [first, ...rest] = await tries(page, student);
  await page.locator("noisy-corridor").evaluate(workThrough, first);
  await page.goto("about:blank");
  assert.deepEqual(page.errors, []);

  page = await page.context().newPage();
  await page.goto(link);
  await settled(page);
  for (const part of rest) {
    await press(page, "Next part");
    await page.locator("noisy-corridor").evaluate(workThrough, part);
  }
  await assertText(page.locator(".header"), new RegExp(`\\D${points(student)} of ${OUT_OF} points`));
  await press(page, "Hand in");
  const { bytes } = await saved(page, "Save my answers");
  await page.context().close();
  return bytes.toString();
}

/** The text as one student or another uploads it: the file's name, and its bytes. */
function asUploaded(text, { number }) {
  const paragraphs = (tag) => text.split("\n").map((line) => `<${tag}>${line}</${tag}>`).join("");
  return [
    ["answers.txt", strToU8(text)],
    ["mail.txt", Buffer.from(`\ufeffHello,\r\n\r\n${text.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["answers.docx", zipSync({ "word/document.xml": strToU8(paragraphs("w:p")) })],
    ["notes.md", strToU8(`# Homework\n\n\`\`\`\n${text}\`\`\`\n`)],
    ["onlinetext.html", strToU8(`<!DOCTYPE html><body>${paragraphs("p")}</body>`)],
  ][number % 5];
}

const quoted = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(",")).join("\n");

const HOSTS = {
  Moodle: {
    path: ({ first, last, number }, name) => `${first} ${last}_${500 + number}_assignsubmission_${name.endsWith("html") ? "onlinetext" : "file"}/${name}`,
    list: [
      ["First name", "Last name", "ID number", "Institution", "Department", "Email address", "Course total (Real)"],
      ...CLASS.map(({ first, last, id }) => [first, last, id, "", "", `${id}@example.edu`, "-"]),
    ],
    /** Every row must name a known user, and a grade must be a number or empty. */
    gradesIn([headings, ...rows]) {
      const [id, column] = [headings.indexOf("ID number"), headings.indexOf(TITLE)];
      assert.ok(rows.every((row) => CLASS.some((student) => student.id === row[id]) && /^[\d.]*$/.test(row[column])));
      return rows.map((row) => row[column]);
    },
  },
  Canvas: {
    path: ({ last, number }, name) => `${last.toLowerCase().replace(/\W/g, "")}_${number % 7 ? "" : "LATE_"}${100 + number}_${9000 + number}_${name}`,
    list: [
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Current Score"],
      ["    Points Possible", "", "", "", "", "(read only)"],
      ...CLASS.map(({ first, last, id, number }) => [`${last}, ${first}`, String(100 + number), id, `${id}@example.edu`, "AI 101", ""]),
    ],
    /** The headings must start with Student and ID, and have Section after any SIS columns. */
    gradesIn([headings, possible, ...rows]) {
      assert.match(headings.join(), /^Student,ID,(SIS [^,]*,)*Section,/);
      const column = headings.indexOf(TITLE);
      assert.deepEqual([possible[0].trim(), possible[column]], ["Points Possible", String(OUT_OF)]);
      return rows.map((row) => row[column]);
    },
  },
};

test("from one link to each host's gradebook", async () => {
  const instructor = await setTheWeek();
  const link = await linkOf(instructor);
  writeFileSync(join(scratch, "week.toml"), (await saved(instructor, "Save the assignment's file")).bytes);
  const handIns = [];
  for (const student of STUDENTS) handIns.push(asUploaded(await doHomework(link, student), student));

  for (const [name, host] of Object.entries(HOSTS)) {
    const files = STUDENTS.map((student) => [host.path(student, handIns[student.number][0]), handIns[student.number][1]]);
    writeFileSync(join(scratch, "class.zip"), zipSync(Object.fromEntries(files)));
    writeFileSync(join(scratch, "list.csv"), quoted(host.list));

    await instructor.goto(world.site.url);
    await teach(instructor, "Mark hand-ins");
    await instructor.getByLabel("Choose files").setInputFiles(join(scratch, "class.zip"));
    await assertText(instructor.getByRole("dialog"), /Marked 30 of 30 files/);
    await instructor.getByLabel("Choose the CSV").setInputFiles(join(scratch, "list.csv"));
    await assertText(instructor.getByRole("dialog"), /Filled in 30 of 31 students/);
    await assertText(instructor.getByRole("list", { name: "Students with no grade" }), /O'Brien/);
    await assertText(instructor.locator(".by-question"), /15 of 30 right30 answered “2\/7”. That is its Bel now/);
    await assertAccessible(instructor, name);

    const { bytes } = await saved(instructor, "Save the class list, to import");
    const rows = csvRows(bytes);
    assert.notEqual(bytes[0], 0xef, "no byte order mark");
    assert.deepEqual(rows.map((row) => row.slice(0, -1)), host.list, name);
    assert.deepEqual(host.gradesIn(rows), [...STUDENTS.map((student) => String(points(student))), ""], name);

    const { status, stdout } = spawnSync(COMMAND, ["mark", "week.toml", "class.zip", "--class-list", "list.csv"], { cwd: scratch });
    assert.deepEqual([status, stdout.toString()], [0, bytes.toString()], name);
  }
});

test("the same assignment under SCORM", async () => {
  await upload(world, await setTheWeek());
  for (const student of STUDENTS.slice(0, 3)) {
    const before = await launchPackage(world, { core: { student_id: student.id } });
    const [first, ...rest] = await tries(before.frame, student);
    await before.frame.locator("noisy-corridor").evaluate(workThrough, first);

    const { frame, leave } = await launchPackage(world, await before.leave(), before);
    for (const part of rest) {
      await press(frame, "Next part");
      await frame.locator("noisy-corridor").evaluate(workThrough, part);
    }
    const percent = String(Math.round((10_000 * points(student)) / OUT_OF) / 100);
    assert.deepEqual(grade(await leave()), [percent, skipsPractice(student) ? "incomplete" : "completed"]);
  }
});
