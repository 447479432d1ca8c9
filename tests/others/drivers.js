// Firefox and WebKit, behind the few calls that the walk needs.

import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { LAPTOP } from "../browser/harness.js";

const PATIENCE = 240_000;

async function firefox() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: LAPTOP, protocolTimeout: PATIENCE });
  let page;
  return {
    // Each visit gets a new tab. In an old one, `goto` returns too soon if the page that it leaves
    // rewrites its address just then, as the app does, and a script sent next may never be answered.
    async visit(url) {
      await page?.close();
      page = await browser.newPage();
      await page.goto(url);
    },
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    type: (text) => page.keyboard.type(text),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer();
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

async function webkit() {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), "noisy-corridor-"))];
  const args = ["-a", "-s", "-screen 0 1600x1000x24", "dbus-run-session", "WebKitWebDriver", `--port=${port}`];
  const driver = spawn("xvfb-run", args, { detached: true, stdio: "ignore", env: { ...process.env, HOME: home } });
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const stop = () => {
    process.kill(-driver.pid);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  const start = async () => {
    for (let tries = 0; tries < 300 && !(await send("/status").catch(() => false)); tries++) await pause(100);
    const alwaysMatch = { "webkitgtk:browserOptions": { binary: process.env.MINIBROWSER, args: ["--automation"] }, timeouts: { script: PATIENCE } };
    return `/session/${(await send("/session", { capabilities: { alwaysMatch } })).sessionId}`;
  };
  const session = await start().catch((error) => {
    stop();
    throw error;
  });
  await send(`${session}/window/rect`, LAPTOP);
  const strokes = (character) => ["keyDown", "keyUp"].map((type) => ({ type, value: character === "\n" ? "\uE006" : character }));
  return {
    visit: (url) => send(`${session}/url`, { url }),
    evaluate: (script, ...args) => send(`${session}/execute/sync`, { script: `return (${script})(...arguments)`, args }),
    type: (text) => send(`${session}/actions`, { actions: [{ type: "key", id: "keyboard", actions: [...text].flatMap(strokes) }] }),
    close: () => send(session, undefined, "DELETE").finally(stop),
  };
}

export const DRIVERS = { Firefox: firefox, WebKit: webkit };
