// The drivers themselves, on pages that hold nothing of the app.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../browser/harness.js";
import { DRIVERS } from "./drivers.js";

const RESTLESS = '<script>let count = 0; setInterval(() => history.replaceState(null, "", `?${count++}`), 10)</script>';

for (const [name, launch] of Object.entries(DRIVERS)) {
  test(`${name} arrives where it is sent, though the page that it leaves rewrites its address`, async (context) => {
    const folder = mkdtempSync(join(tmpdir(), "noisy-corridor-"));
    context.after(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "next.html");
    writeFileSync(file, "<title>next</title>");
    const site = await serve({ pages: { "/restless.html": RESTLESS } });
    context.after(site.close);
    const browser = await launch();
    context.after(browser.close);
    for (let round = 0; round < 5; round++) {
      await browser.visit(`${site.url}/restless.html`);
      await browser.visit(pathToFileURL(file).href);
      assert.equal(await browser.evaluate(() => document.title), "next");
    }
  });
}
