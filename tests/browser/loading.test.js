// The wasm's download where there is no drawn step to show: its progress, its failure, and Retry.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import * as hooks from "node:test";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { S1, assertAccessible, assertText, bars, button, forgiveFailedRequests, settled, suite } from "./harness.js";

const WASM = readFileSync("dist/noisy-corridor.wasm");
const world = suite(hooks);

const isWasm = (url) => url.pathname.endsWith(".wasm");

/** Serves the site, but stops half way through the gzipped wasm. `held` gives the response, and `rest` what it lacks. */
async function halfServed(context) {
  const packed = gzipSync(WASM, { level: 0 });
  const half = Math.floor(packed.length / 2);
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  const server = createServer((request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    if (!isWasm(url)) return response.end(readFileSync(url.pathname === "/" ? "dist/index.html" : `dist${url.pathname}`));
    response.writeHead(200, { "content-type": "application/wasm", "content-encoding": "gzip" });
    if (!hold) return response.end(packed);
    response.write(packed.subarray(0, half));
    hold(response);
    hold = undefined;
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  context.after(() => server.close().closeAllConnections());

  const page = await world.blank();
  await page.goto(`http://127.0.0.1:${server.address().port}/?lesson=corridor&step=1&seed=4`, { waitUntil: "domcontentloaded" });
  await page.waitForFunction(() => Math.abs(document.querySelector("noisy-corridor").shadowRoot?.querySelector("progress")?.value - 0.5) < 0.05);
  return { page, response: await held, rest: packed.subarray(half) };
}

test("the bar shows how much has come, though the server gives no length", async (context) => {
  const { page, response, rest } = await halfServed(context);
  await assertText(page.getByRole("status"), /^Loading Noisy Corridor/);
  response.end(rest);
  await settled(page);
  assert.deepEqual(await bars(page), S1);
});

test("a download that breaks off can be tried again, without a reload", async (context) => {
  const { page, response } = await halfServed(context);
  response.destroy();
  await assertText(page.getByRole("alert"), /did not finish loading.*Retry.*could not load its engine/);
  await assertAccessible(page, "a failed download");
  await button(page, "Retry").click();
  await settled(page);
  assert.deepEqual(await bars(page), S1);
  forgiveFailedRequests(page);
});

test("each failure rejects `ready` and fires an error, and one Retry serves every element", async () => {
  const element = '<noisy-corridor lesson="corridor" step="1"></noisy-corridor>';
  world.site.pages["/host.html"] = `<!doctype html><title>Host</title><script src="noisy-corridor.js"></script>${element}${element}`;
  const page = await world.blank();
  await page.addInitScript(() => {
    window.failures = [];
    addEventListener("corridor-error", (event) => window.failures.push(event.detail.message));
  });
  const readiness = () => page.locator("noisy-corridor").evaluateAll(async (elements) => (await Promise.allSettled(elements.map(({ ready }) => ready))).map(({ status }) => status));

  await page.route(isWasm, (route) => route.fulfill({ status: 503 }));
  await page.goto(`${world.site.url}/host.html`);
  assert.deepEqual(await readiness(), ["rejected", "rejected"]);
  await button(page, "Retry").first().click();
  assert.deepEqual(await readiness(), ["rejected", "rejected"]);
  assert.deepEqual(await page.evaluate(() => window.failures), Array(4).fill("the server answered 503"));

  await page.unroute(isWasm);
  await page.keyboard.press("Enter");
  assert.deepEqual(await readiness(), ["fulfilled", "fulfilled"]);
  assert.deepEqual(await bars(page.locator("noisy-corridor").last()), S1);
  forgiveFailedRequests(page);
});

test("after a failure the drawn steps can still be read, and Retry goes on from there", async () => {
  const page = await world.blank();
  await page.route(isWasm, (route) => route.abort());
  await page.goto(world.site.url);
  await button(page, "Retry").waitFor();
  await page.locator("[data-go=next]").click();
  await assertText(page.locator("[data-part=announcement]"), /^Step 1/);

  await page.unroute(isWasm);
  await button(page, "Retry").click();
  await settled(page);
  assert.equal(await page.locator(".stand-in, .message").count(), 0);
  assert.deepEqual(await bars(page), S1);
  forgiveFailedRequests(page);
});
