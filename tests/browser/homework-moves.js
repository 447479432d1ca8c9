// The moves of an instructor who sets homework, and of a student who does it.

import { execFileSync } from "node:child_process";
import { button, downloaded, press, settled, teach } from "./harness.js";

/** Fills in the first page of Set as homework. With no `lessons`, the open scenario is the only part. */
export async function compose(page, { title, lessons }) {
  await teach(page, "Set as homework");
  await page.getByRole("dialog").getByLabel("Title").fill(title);
  for (const name of lessons ?? []) await page.getByLabel("Add a lesson").selectOption(name);
  if (!lessons) await press(page, "Add the open scenario");
}

export async function setHomework(page, assignment) {
  await compose(page, assignment);
  await press(page, "Next: give it out");
}

export const saved = (page, name) => downloaded(page, () => button(page, name).click());
export const linkOf = (page) => page.getByRole("textbox", { name: "Link", exact: true }).inputValue();

export async function signIn(scope, name, id) {
  await scope.getByLabel("Your name").fill(name);
  await scope.getByLabel("Your student id").fill(id);
  await press(scope, "Start");
}

export const answerField = (scope, place) => scope.locator(".quiz").nth(place).getByLabel("Your answer");

export async function answer(scope, place, text) {
  await answerField(scope, place).fill(text);
  await answerField(scope, place).press("Enter");
  await settled(scope);
}

/**
 * Runs in the page. It walks the open part to its last step, and gives each open quiz its answers in
 * turn: the text to type, or the label to pick. With `null` it asks to see the answer.
 */
export async function workThrough(element, answers) {
  const fire = (target, event) => (target.dispatchEvent(event), element.ready);
  const click = (target) => fire(target, new MouseEvent("click", { bubbles: true }));
  const give = async (quiz, text) => {
    const [field, list] = [quiz.querySelector("input"), quiz.querySelector("select")];
    const option = [...quiz.querySelectorAll("option, [aria-pressed]")].find((option) => option.textContent === text);
    if (text === null) {
      while (!quiz.querySelector("[data-tone=shown]")) await click(quiz.querySelector(":scope > .link"));
    } else if (field) {
      await fire(Object.assign(field, { value: text }), new Event("input", { bubbles: true }));
      await fire(field, new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
    } else {
      await (list ? fire(Object.assign(list, { value: option.value }), new Event("change", { bubbles: true })) : click(option));
    }
  };
  for (let number = 0, at = await element.goTo(0); ; at = await element.next()) {
    for (const quiz of element.shadowRoot.querySelectorAll(".quiz")) {
      for (const text of answers[number++]) await give(quiz, text);
    }
    if (at.step === at.last) return;
  }
}

/**
 * Runs in a page that holds no assignment. It finds the right answer to each quiz of a scenario, in
 * the form that `workThrough` takes. It tries options until one is right.
 */
export async function rightAnswers(element, { source, seed }) {
  const { quizzes } = await window.NoisyCorridor.run(source, { seed });
  const helper = document.body.appendChild(Object.assign(document.createElement(element.localName), { textContent: source }));
  helper.setAttribute("seed", seed);
  const fire = (target, event) => (target.dispatchEvent(event), helper.ready);
  const answers = [];
  for (let at = await helper.goTo(0); ; at = await helper.next()) {
    for (const quiz of helper.shadowRoot.querySelectorAll(".quiz")) {
      const list = quiz.querySelector("select");
      let right = quizzes[answers.length].value;
      for (const option of quiz.querySelectorAll("option, [aria-pressed]")) {
        if (quiz.querySelector("[data-tone=right]")) break;
        await (list ? fire(Object.assign(list, { value: option.value }), new Event("change", { bubbles: true })) : fire(option, new MouseEvent("click", { bubbles: true })));
        right = option.textContent;
      }
      answers.push([right]);
    }
    if (at.step === at.last) break;
  }
  helper.remove();
  return answers;
}

/** The rows of a CSV file, by Python's reader, which owes nothing to our writer. */
export const csvRows = (bytes) => JSON.parse(execFileSync("python3", ["-c", `import csv, io, json, sys
print(json.dumps(list(csv.reader(io.StringIO(sys.stdin.buffer.read().decode("utf-8-sig"), newline="")))))`], { input: bytes }));

/** The same, with each row as an object whose keys are the headings. */
export function csvRecords(bytes) {
  const [headings, ...rows] = csvRows(bytes);
  return rows.map((row) => Object.fromEntries(headings.map((heading, column) => [heading, row[column]])));
}
