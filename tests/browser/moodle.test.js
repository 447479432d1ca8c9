// The SCORM zip under a stand-in for Moodle, with the back/forward cache on. What counts is what
// reaches its server.

import assert from "node:assert/strict";
import * as hooks from "node:test";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { unzipSync } from "fflate";
import { assertAccessible, assertText, button, forgiveFailedRequests, press, settled, suite, write } from "./harness.js";
import { answer, answerField, saved, setHomework } from "./homework-moves.js";

const TWO_QUIZZES = 'title "Sums"\nquiz "One and one?" 2\nquiz "Two and two?" 4';
const server = { record: {}, isDown: false };

function onPost(body) {
  if (server.isDown) return 503;
  Object.assign(server.record, JSON.parse(body));
  return 204;
}

const world = suite(hooks, { onPost }, { keepsPages: true });

/**
 * Runs in the course's page. Like Moodle, it sends only the values that have changed, and counts them
 * as sent beforehand. If the request cannot be made, it sends a beacon and reports success.
 */
function installApi(values) {
  const sent = { ...values };
  const commit = () => {
    const changed = Object.fromEntries(Object.entries(values).filter(([name, value]) => sent[name] !== value));
    Object.assign(sent, changed);
    try {
      const request = new XMLHttpRequest();
      request.open("POST", "/commit", false);
      request.send(JSON.stringify(changed));
      return String(request.status === 204);
    } catch {
      navigator.sendBeacon("/commit", JSON.stringify(changed));
      return "true";
    }
  };
  window.API = {
    LMSInitialize: () => "true",
    LMSGetValue: (name) => values[name] ?? "",
    LMSSetValue: (name, value) => ((values[name] = value), "true"),
    LMSCommit: commit,
    LMSFinish: () => ((values.finished = "yes"), commit()),
  };
  addEventListener("pageshow", ({ persisted }) => persisted && navigator.sendBeacon("/commit", '{"cameFromCache": "yes"}'));
}

async function launch(stored = {}) {
  if (!world.site.pages["/package.html"]) {
    const author = await world.open();
    await write(author, TWO_QUIZZES);
    await setHomework(author, { title: "Sums" });
    const zip = await saved(author, "Save as a SCORM zip");
    world.site.pages["/package.html"] = Buffer.from(unzipSync(zip.bytes)["index.html"]);
  }
  Object.assign(server, { record: { ...stored }, isDown: false });
  world.site.pages["/course.html"] = "<!doctype html><title>Course</title><p>The course";
  world.site.pages["/player.html"] = `<!doctype html><html lang="en"><title>Player</title><script>(${installApi})(${JSON.stringify(stored)})</script>
    <iframe src="/package.html" title="Sums" width="1340" height="740"></iframe>`;
  const page = await world.blank();
  await page.goto(`${world.site.url}/player.html`);
  const frame = page.frameLocator("iframe");
  await settled(frame);
  return { page, frame };
}

/** Waits until the server has these values. The score is compared as a number. */
async function assertStored(expected) {
  const stored = () => {
    const all = { ...server.record, score: Number(server.record["cmi.core.score.raw"]), status: server.record["cmi.core.lesson_status"] };
    return Object.fromEntries(Object.keys(expected).map((name) => [name, all[name]]));
  };
  for (let tries = 0; tries < 300 && JSON.stringify(stored()) !== JSON.stringify(expected); tries++) await sleep(100);
  assert.deepEqual(stored(), expected);
}

const leave = (page) => page.evaluate(() => void setTimeout(() => location.assign("/course.html")));

test("the work is completed before the student leaves, and finished as the page enters the cache", async () => {
  const { page, frame } = await launch();
  await assertStored({ score: 0, status: "incomplete" });
  await answer(frame, 0, "2");
  await answer(frame, 1, "4");
  await assertStored({ score: 100, status: "completed", finished: undefined });

  await leave(page);
  await assertStored({ score: 100, status: "completed", finished: "yes", "cmi.core.exit": "suspend" });
  assert.match(server.record["cmi.core.session_time"], /^00:\d\d:\d\d$/);
  assert.notEqual(server.record["cmi.core.session_time"], "00:00:00");

  await page.waitForURL(/course/);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await assertStored({ cameFromCache: "yes" });
  forgiveFailedRequests(page);
});

test("a grade whose commit failed is sent again, and is not called saved until then", async () => {
  const { page, frame } = await launch();
  await answer(frame, 0, "2");
  await assertStored({ score: 50 });
  server.isDown = true;
  await answer(frame, 1, "4");
  await assertText(frame.locator(".course-bar"), /did not save your work, and still has a score of 50%/);
  await press(frame, "Finish");
  assert.equal(await button(frame, "Hand in").count(), 1);

  server.isDown = false;
  await press(frame, "Finish");
  await assertStored({ score: 100, status: "completed", finished: "yes", "cmi.core.exit": "suspend" });
  await assertText(frame.locator(".course-bar"), /ended, with a saved score of 100%/);
  forgiveFailedRequests(page);

  const again = await launch(server.record);
  await assertText(again.frame.locator(".header"), /2 of 2 points/);
});

test("a grade that was earned offline is stored once the network is back", async () => {
  const { page, frame } = await launch();
  await answer(frame, 0, "2");
  await assertStored({ score: 50 });
  await page.context().setOffline(true);
  await answer(frame, 1, "4");
  await assertText(frame.locator(".course-bar"), /did not save your work/);

  await page.context().setOffline(false);
  await assertStored({ score: 100, status: "completed" });
  await assertText(frame.locator(".course-bar"), /score of 100% is saved/);
  forgiveFailedRequests(page);
});

test("a score whose commit was lost in silence goes with the next one", async () => {
  const { page, frame } = await launch();
  await page.route("**/commit", (route) => route.abort());
  await answer(frame, 0, "2");
  await assertText(frame.locator(".course-bar"), /50%/);
  await page.unroute("**/commit");
  await press(frame, "Finish");
  await assertStored({ score: 50, status: "incomplete", finished: "yes" });
  forgiveFailedRequests(page);
});

test("Finish checks an answer that is still in its field", async () => {
  const { page, frame } = await launch();
  await assertAccessible(page.frames()[1], "the package");
  await answerField(frame, 1).fill("4");
  await press(frame, "Finish");
  await assertStored({ score: 50, finished: "yes" });
});

for (const mode of [{ "cmi.core.lesson_mode": "review" }, { "cmi.core.lesson_mode": "browse" }, { "cmi.core.credit": "no-credit" }]) {
  test(`nothing is written when it is launched as ${Object.values(mode)}`, async () => {
    const stored = { ...mode, "cmi.core.score.raw": "0", "cmi.core.lesson_status": "incomplete" };
    const { page, frame } = await launch(stored);
    await answer(frame, 0, "2");
    await answer(frame, 1, "4");
    await assertText(frame.locator(".course-bar"), /nothing that you do here changes your grade/);
    await leave(page);
    await assertStored({ finished: "yes" });
    assert.deepEqual(server.record, { ...stored, finished: "yes" });
    forgiveFailedRequests(page);
  });
}
