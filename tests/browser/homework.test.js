// One student's homework: the link, the element and the single file, and what each remembers.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { PHONE, assertAccessible, assertText, button, openLessons, press, settled, suite, teach, write } from "./harness.js";
import { answer, compose, linkOf, saved, setHomework, signIn } from "./homework-moves.js";

const world = suite(hooks);
const header = (page) => page.locator(".header");
const SUMS = 'title "<b>Sums</b>"\nquiz "One and one?" 2\nquiz "Two and two?" 4';

async function setSums() {
  const page = await world.open();
  await write(page, SUMS);
  await setHomework(page, { title: "<i>Week</i> 1" });
  return page;
}

/** Closes the tab, and opens `address` in another tab of the same browser. */
async function reopen(page, address) {
  await page.goto("about:blank");
  const tab = await page.context().newPage();
  await tab.goto(address);
  await settled(tab);
  return tab;
}

test("an instructor orders the parts, and finds the assignment again on another day", async () => {
  const page = await world.open();
  await compose(page, { title: "Week 6", lessons: ["corridor", "drop", "noise"] });
  await press(page, /^Move .* down/);
  await page.locator(".parts li").last().getByRole("button", { name: /^Remove/ }).click();
  await assertAccessible(page, "Set as homework");
  await press(page, "Next: give it out");
  await assertAccessible(page, "Give it to the class");
  const file = (await saved(page, "Save the assignment's file")).bytes.toString();
  assert.deepEqual([...file.matchAll(/lesson = "(.*)"/g)].map((match) => match[1]), ["drop", "corridor"]);

  const later = await reopen(page, world.site.url);
  await teach(later, "Set as homework");
  await press(later, "Week 6");
  await assertText(later.locator(".finish"), /2 parts, 6 questions, 6 points/);
});

for (const [size, options] of [["laptop", {}], ["phone", { viewport: PHONE }]]) {
  test(`on a ${size}, Next waits at a question, and the Lab opens once the part is finished`, async () => {
    const author = await world.open("/?lesson=corridor&step=5");
    await setHomework(author, { title: "Week 6", lessons: ["corridor"] });
    const page = await world.open((await linkOf(author)).replace("#", "?panels=filmstrip+ask&step=8#"), options);
    await assertAccessible(page, "signing in");
    await signIn(page, "Zoë Ng", "s1001");
    await press(page, /^Next/);
    await press(page, /^Next/);
    await assertText(page.locator(".message"), /finish this step's questions first/);
    assert.equal(await page.locator(".filmstrip, .ask .question, .controls").count(), 0);
    await assertAccessible(page, "a question");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth > innerWidth), false);

    await answer(page, 0, "(2/7 * 1/2) / (4/7 * 1/4 + 2/7 * 1/2 + 1/7 * 1/4)");
    await assertText(header(page), /1 of 3 points/);
    await page.locator("noisy-corridor").evaluate((element) => element.goTo(8));
    await answer(page, 0, "9 to 14");
    await page.locator("noisy-corridor").evaluate((element) => element.goTo(8));
    assert.equal(await button(page, "Lab").count(), 0);
    await press(page, "yes");
    await assertText(page.locator(".quiz"), /no tries left/);
    assert.equal(await button(page, "Lab").count(), 1);
    await openLessons(page);
    await assertText(page.getByRole("dialog"), /✓ 2 of 3 points/);
    await assertAccessible(page, "the map");
  });
}

test("the address stays the class's link, and the next student starts afresh", async () => {
  const link = await linkOf(await setSums());
  const page = await world.open(link);
  await assertText(page.getByRole("heading"), /^<i>Week<\/i> 1$/);
  await signIn(page, "Ada", "s1");
  await answer(page, 0, "2");
  await page.waitForFunction(() => localStorage.getItem("noisy-corridor:1:homework")?.includes("right"));
  assert.equal(page.url(), link);

  const next = await reopen(page, link);
  await assertText(header(next), /Ada.*1 of 2 points/);
  await press(next, "Not you?");
  await signIn(next, "Ben", "s2");
  await assertText(header(next), /Ben.*0 of 2 points/);
  await assertText(header(await reopen(next, world.site.url)), /Sensing and moving/);
});

test("an answer that is shown in one tab is closed in another", async () => {
  const link = await linkOf(await setSums());
  const page = await world.open(link);
  await signIn(page, "Ada", "s1");
  await page.waitForFunction(() => localStorage.getItem("noisy-corridor:1:homework")?.includes("Ada"));
  const other = await page.context().newPage();
  await other.goto(link);
  await press(other, "Show me how, for no score");
  await assertText(page.locator(".quiz"), /An answer that was shown does not score/);
});

test("with storage denied, the address holds the answers", async () => {
  const link = await linkOf(await setSums());
  const page = await world.blank();
  await page.addInitScript(() => (Storage.prototype.setItem = () => { throw new Error("denied"); }));
  await page.goto(link);
  await signIn(page, "Ada", "s1");
  await answer(page, 0, "2");
  const state = await page.locator("noisy-corridor").evaluate((element) => element.state);
  await page.waitForURL((url) => url.hash === `#${state}`);
  await assertText(header(await world.open(page.url())), /Ada.*1 of 2 points/);
});

test("an element stores answers only if it has `remember`, and the single file always does", async () => {
  const author = await setSums();
  world.site.pages["/week.toml"] = (await saved(author, "Save the assignment's file")).bytes;
  world.site.pages["/single.html"] = (await saved(author, "Save as one HTML file")).bytes;
  const host = (flag) => `<!doctype html><script src="/noisy-corridor.js" defer></script><noisy-corridor src="week.toml" ${flag}></noisy-corridor>`;
  Object.assign(world.site.pages, { "/plain.html": host(""), "/remember.html": host("remember") });

  for (const [path, remembers] of [["/plain.html", false], ["/remember.html", true], ["/single.html", true]]) {
    const page = await world.open(path);
    await signIn(page, "Ada", "s1");
    await answer(page, 0, "2");
    const again = await reopen(page, world.site.url + path);
    await (remembers ? assertText(header(again), /1 of 2 points/) : button(again, "Start").waitFor());
    assert.equal(await again.evaluate(() => localStorage.length > 0), remembers, path);
  }
});

test("a frame reports the total of its assignment to its parent", async () => {
  const link = await linkOf(await setSums());
  world.site.pages["/book.html"] = `<!doctype html><script>addEventListener("message", ({ data }) => (window.score = data.score ?? window.score))</script>
    <iframe src="${link}" width="1200" height="700"></iframe>`;
  const page = await world.blank();
  await page.goto(`${world.site.url}/book.html`);
  await signIn(page.frameLocator("iframe"), "Ada", "s1");
  await answer(page.frameLocator("iframe"), 1, "4");
  await page.waitForFunction("window.score === 0.5");
});

test("a plain link to a scenario brings its answers back too", async () => {
  const author = await world.open();
  await write(author, SUMS);
  await teach(author, "Share / embed");
  const link = await linkOf(author);
  const page = await world.open(link);
  await answer(page, 0, "2");
  await assertText((await reopen(page, link)).locator(".exercise"), /1 of 2 right/);
});
