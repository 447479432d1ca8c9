// Chromium, a loopback server for the release build, and the few moves that every test makes.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join, normalize } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 375, height: 740 };
/** The names of the lessons and the practice sets, in the order of the course. */
export const LESSONS = readFileSync("static/course.txt", "utf8").replace(/^#.*/gm, "").trim().split(/\s+/);

/** The text of a built-in lesson. */
export const lessonSource = (name) => readFileSync(`static/lessons/${readdirSync("static/lessons").find((file) => file.replace(/^\w+-/, "") === `${name}.bhl`)}`, "utf8");

const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

/** Playwright turns the back/forward cache off, unless `keepsPages` says otherwise. */
export function launch({ keepsPages = false } = {}) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => ["chromium", "google-chrome"].map((name) => join(folder, name)));
  return chromium.launch({ executablePath: process.env.CHROME ?? onPath.find(existsSync), args: ["--disable-quic"], ignoreDefaultArgs: keepsPages ? ["--disable-back-forward-cache"] : [] });
}

/** Serves `folders` by URL prefix, and `pages` by path. `headers(path)` adds or replaces headers, and `onPost(body)` gives the status of a POST. */
export async function serve({ folders = { "/": "dist" }, pages = {}, headers = () => ({}), gzip = false, onPost } = {}) {
  const requests = [];
  const packed = new Map();
  const server = createServer(async (request, response) => {
    if (request.method === "POST") return response.writeHead(onPost(await text(request))).end();
    const path = normalize(new URL(request.url, "http://127.0.0.1").pathname).replace(/\/$/, "/index.html");
    requests.push(path);
    const prefix = Object.keys(folders).find((prefix) => path.startsWith(prefix));
    const file = prefix && join(folders[prefix], path.slice(prefix.length));
    const body = path in pages ? pages[path] : file && existsSync(file) && statSync(file).isFile() && readFileSync(file);
    if (!body) return response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    if (gzip && !packed.has(path)) packed.set(path, gzipSync(body, { level: 9 }));
    const encoding = gzip ? { "content-encoding": "gzip" } : {};
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain", ...encoding, ...headers(path) }).end(packed.get(path) ?? body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, requests, pages, close };
}

/**
 * A page in a fresh profile. `page.errors` collects uncaught errors, panics and failed requests.
 * It installs no service worker, whose requests would pass `page.route` by, unless `options` allow that.
 */
export async function newPage(browser, options = {}) {
  const context = await browser.newContext({ viewport: LAPTOP, reducedMotion: "reduce", serviceWorkers: "block", ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
  return page;
}

export const forgiveFailedRequests = (page) => (page.errors = page.errors.filter((error) => !error.includes("Failed to load resource")));

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });

/** Waits until the element has done all that it was asked. */
export const settled = (scope) => scope.locator("noisy-corridor").first().evaluate(async (element) => {
  await customElements.whenDefined("noisy-corridor");
  await element.ready.catch(() => {});
  await new Promise(requestAnimationFrame);
});

export async function press(scope, name) {
  await button(scope, name).first().click();
  await settled(scope);
}

/** Goes into the Lab, unless the page is there already. */
export async function openLab(scope) {
  await settled(scope);
  if (await scope.locator(".app[data-mode=lesson]").count()) await press(scope, "Lab");
}

/** Chooses an item of the Teach menu. */
export async function teach(scope, item) {
  await settled(scope);
  await button(scope, "Teach").click();
  await scope.getByRole("group", { name: "Teach" }).getByText(item, { exact: true }).click();
  await settled(scope);
}

/** Puts a view on the stage: from the menu in a lesson, and by its tab in the Lab. */
export async function showView(scope, name) {
  if (await button(scope, "Other views").count()) await button(scope, "Other views").click();
  await press(scope, name);
}

export const openLessons = (scope) => settled(scope).then(() => press(scope, /^Lessons: /));

/** The chart's table: for each cell of K its Bel, and for each cell just ruled out "out". */
export async function bars(scope) {
  const rows = await scope.locator(".numbers tbody tr").evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  return Object.fromEntries(rows.filter((row) => row[1] !== "not in K").map(([cell, standing, bel]) => [cell, standing === "ruled out" ? "out" : bel]));
}

export const S1 = { 8: "out", 9: "0", 10: "4/7", 11: "2/7", 12: "1/7" };

/** Opens a lesson from the map. */
export async function pick(page, name) {
  await openLessons(page);
  await page.locator(`[data-lesson="${name}"]`).click();
  await settled(page);
}

/** What axe-core finds wrong with the page, each in words. While a menu is open, a target that it covers in part is no fault. */
export async function violations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const { violations } = await page.evaluate(() => {
    const hasMenu = document.querySelector("noisy-corridor")?.shadowRoot.querySelector(".menu > [aria-expanded=true]");
    return window.axe.run({ rules: { "target-size": { enabled: !hasMenu } }, resultTypes: ["violations"] });
  });
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`);
}

export async function assertAccessible(page, where) {
  const found = await violations(page);
  assert.deepEqual(found, [], `${where}: ${found.join("\n")}`);
}

export async function assertText(locator, pattern) {
  await locator.filter({ hasText: pattern }).first().waitFor({ state: "attached" }).catch(async () => assert.match((await locator.allTextContents()).join("\n"), pattern));
}

/** Opens the editor, and gives its field once CodeMirror has come. */
export async function editor(page) {
  if (!(await page.locator(".editor, .model").count())) await teach(page, "Edit the scenario");
  await press(page, "Scenario text");
  await page.locator(".cm-content").waitFor();
  return page.getByLabel("Scenario text");
}

/** Opens the editor and replaces the scenario. */
export async function write(page, source) {
  await paste(await editor(page), source);
  await settled(page);
}

/** CodeMirror draws only the lines in view, so the whole text goes in and out as by the clipboard. */
async function throughClipboard(field, type, text = "") {
  await field.press("ControlOrMeta+a");
  return field.evaluate((content, { type, text }) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    content.dispatchEvent(new ClipboardEvent(type, { clipboardData, bubbles: true, cancelable: true }));
    return clipboardData.getData("text/plain");
  }, { type, text });
}

export const paste = (field, text) => throughClipboard(field, "paste", text);
export const writtenText = async (page) => throughClipboard(await editor(page), "copy");

/** Drops files, each a name and its text, on an element. */
export const drop = (locator, files) => locator.evaluate((target, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
  target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true, composed: true }));
}, files);

/** The text of a fenced example in the docs. */
export const example = (page, language, place = 0) => readFileSync(`docs/${page}.md`, "utf8").split(`\`\`\`${language}\n`).slice(1).at(place).split("```")[0];

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Gives a test file one browser and one server. `open(path)` is a settled page that must end with no error. */
export function suite({ before, after, afterEach }, serving, launching) {
  const pages = [];
  const world = {
    /** A game's number is the one thing that a page shows by chance. With `isGamePinned` it is 1. */
    async blank({ isGamePinned, ...options } = {}) {
      const page = await newPage(world.browser, options);
      pages.push(page);
      if (isGamePinned) await page.addInitScript(() => (Math.random = () => 0));
      return page;
    },
    async open(path = "/", options) {
      const page = await world.blank(options);
      await page.goto(path.startsWith("/") ? world.site.url + path : path);
      await settled(page);
      return page;
    },
  };
  before(async () => Object.assign(world, { browser: await launch(launching), site: await serve(serving) }));
  afterEach(async () => {
    const errors = pages.flatMap((page) => page.errors);
    for (const page of pages.splice(0)) await page.context().close();
    assert.deepEqual(errors, []);
  });
  after(async () => {
    await world.browser.close();
    world.site.close();
  });
  return world;
}
