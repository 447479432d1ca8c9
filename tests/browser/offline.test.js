// The service worker: the page with no network, a new release, and where nothing may be installed.

import assert from "node:assert/strict";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as hooks from "node:test";
import { afterEach, test } from "node:test";
import { hashedName } from "../../scripts/hashes.js";
import { writeServiceWorker } from "../../scripts/service-worker.js";
import { S1, assertText, bars, editor, forgiveFailedRequests, serve, settled, suite } from "./harness.js";

const WORKER = "/week/noisy-corridor-service-worker.js";
const ELEMENT = '<!doctype html><title>Host</title><script src="noisy-corridor.js"></script><noisy-corridor lesson="corridor"></noisy-corridor>';

const world = suite(hooks);
const cleanUps = [];
afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

/** Serves a copy of the site under /week/, and gives a page that may install service workers. */
async function hosted(options) {
  const folder = mkdtempSync(join(tmpdir(), "noisy-corridor-"));
  cpSync("dist", folder, { recursive: true });
  const site = await serve({ folders: { "/week/": folder }, ...options });
  cleanUps.push(site.close, () => rmSync(folder, { recursive: true }));

  const page = await world.blank({ serviceWorkers: "allow" });
  const visit = async (path) => {
    await page.goto(site.url + path);
    await settled(page);
  };
  return { folder, site, page, visit };
}

/** Changes the script in a copy of the site, as a new build would. */
async function release(folder, name) {
  const old = hashedName(folder, "noisy-corridor.js");
  appendFileSync(join(folder, "noisy-corridor.js"), `globalThis.release = "${name}";`);
  const index = join(folder, "index.html");
  writeFileSync(index, readFileSync(index, "utf8").replace(old, hashedName(folder, "noisy-corridor.js")));
  await writeServiceWorker(folder);
}

const installed = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
const workers = (page) => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).map(({ active }) => active && new URL(active.scriptURL).pathname));

/** Makes the browser look for a new worker, and waits until that one has taken over or been refused. */
const updated = (page) => page.evaluate(async () => {
  const registration = await (await navigator.serviceWorker.ready).update();
  const newest = registration.installing ?? registration.waiting ?? registration.active;
  while (!["activated", "redundant"].includes(newest.state)) await new Promise((changed) => (newest.onstatechange = changed));
});

// The drawn steps are not kept, so with no network the browser logs a failed request for them.
test("after one visit, any lesson and the editor open with no network", async () => {
  const { site, page, visit } = await hosted();
  await visit("/week/");
  await installed(page);
  site.close();

  await visit("/week/index.html?lesson=corridor&step=1");
  assert.deepEqual(await bars(page), S1);
  await visit("/week/?lesson=tiger&mode=lab");
  await assertText(await editor(page), /tiger/);
  forgiveFailedRequests(page);
});

test("a new release shows at the next visit, and is then the one that is kept", async () => {
  const { folder, site, page, visit } = await hosted();
  await visit("/week/");
  await installed(page);

  for (const name of ["second", "third"]) {
    await release(folder, name);
    await visit("/week/");
    assert.equal(await page.evaluate(() => window.release), name);
    await updated(page);
  }
  site.close();
  await visit("/week/");
  assert.equal(await page.evaluate(() => window.release), "third");
  assert.equal(await page.evaluate(async () => (await caches.keys()).length), 2);
  forgiveFailedRequests(page);
});

test("a release that is half uploaded is not kept", async () => {
  const { folder, site, page, visit } = await hosted();
  await visit("/week/");
  await installed(page);

  await release(folder, "second");
  site.pages["/week/noisy-corridor-editor.js"] = "// of another release";
  await updated(page);
  site.close();
  await visit("/week/?lesson=corridor&step=1");
  assert.equal(await page.evaluate(() => window.release), undefined);
  assert.deepEqual(await bars(page), S1);
  forgiveFailedRequests(page);
});

test("the host's own pages, scenarios and script tags in that folder still go to the server", async () => {
  const { folder, site, page, visit } = await hosted({ pages: { "/week/host.html": ELEMENT } });
  await visit("/week/");
  await installed(page);

  for (const cells of [2, 3]) {
    site.pages["/week/set.bhl"] = `fluent position starts in 1..${cells}`;
    await visit("/week/?src=set.bhl");
    assert.equal((await bars(page))[1], `1/${cells}`);
  }
  appendFileSync(join(folder, "noisy-corridor.js"), 'globalThis.release = "second";');
  await visit("/week/host.html");
  assert.equal(await page.evaluate(() => window.release), "second");

  site.close();
  await assert.rejects(visit("/week/host.html"));
  forgiveFailedRequests(page);
});

test("an element, a frame, a renamed page and the single file install nothing", async () => {
  const pages = {
    "/week/host.html": ELEMENT,
    "/week/renamed.html": readFileSync("dist/index.html"),
    "/week/framing.html": '<!doctype html><title>Host</title><iframe src="./"></iframe>',
  };
  const { site, page } = await hosted({ pages });
  for (const name of ["host", "renamed", "offline", "framing"]) {
    await page.goto(`${site.url}/week/${name}.html`);
    await settled(name === "framing" ? page.frameLocator("iframe") : page);
    await page.waitForTimeout(300);
    assert.deepEqual(await workers(page), [], name);
  }
  assert.ok(!site.requests.includes(WORKER));
  assert.deepEqual(await page.evaluate(() => caches.keys()), []);
});

test("a host's own service worker is left in place", async () => {
  const { page, visit } = await hosted({ pages: { "/week/host.html": ELEMENT, "/week/theirs.js": "// the host's" } });
  await visit("/week/host.html");
  await page.evaluate(() => navigator.serviceWorker.register("theirs.js").then(() => navigator.serviceWorker.ready));
  await visit("/week/");
  await page.waitForTimeout(500);
  assert.deepEqual(await workers(page), ["/week/theirs.js"]);
});

test("a site without the worker's file works, and says nothing", async () => {
  const { site, page, visit } = await hosted({ pages: { [WORKER]: null } });
  await visit("/week/?lesson=corridor&step=1");
  while (!site.requests.includes(WORKER)) await page.waitForTimeout(50);
  await page.waitForTimeout(200);
  assert.deepEqual(await bars(page), S1);
  assert.equal(await page.locator(".message").count(), 0);
  // The browser's own note in the console.
  page.errors = page.errors.filter((error) => !error.includes("404"));
});
