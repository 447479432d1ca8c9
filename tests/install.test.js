// What is shipped, installed outside the checkout. The git installs build what is committed.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as hooks from "node:test";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { S1, bars, button, downloaded, example, suite, teach, write } from "./browser/harness.js";

const scratch = mkdtempSync(join(tmpdir(), "noisy-corridor-"));
const world = suite(hooks, { folders: { "/zip/": join(scratch, "zip"), "/vite/": join(scratch, "tarball/dist"), "/npm/": join(scratch, "tarball/node_modules/noisy-corridor/package") } });
after(() => rmSync(scratch, { recursive: true }));

const REPOSITORY = pathToFileURL(resolve(".")).href;
const CORRIDOR = resolve("tests/scenarios/paper/corridor.bhl");
const shell = (command, args, cwd, env) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"], env: { ...process.env, ...env } });

function assertInstalls(name, spec) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  shell("npm", ["install", "--no-audit", "--no-fund", spec], folder, { CARGO_TARGET_DIR: resolve("target/install") });
  const script = `import { run } from "noisy-corridor"; import "noisy-corridor/element"; import { readFileSync } from "node:fs";
    console.log(JSON.stringify(run(readFileSync(${JSON.stringify(CORRIDOR)}, "utf8"))))`;
  const printed = shell(resolve("target/release/noisy-corridor"), ["run", CORRIDOR, "--json"]);
  assert.deepEqual(JSON.parse(shell("node", ["--input-type=module", "-e", script], folder)), JSON.parse(printed));
  return folder;
}

test("the zip is a working site", async () => {
  shell("python3", ["-m", "zipfile", "-e", "target/packages/noisy-corridor-site.zip", join(scratch, "zip")]);
  assert.deepEqual(await bars(await world.open("/zip/?lesson=corridor&step=1")), S1);
});

test("the npm tarball runs in Node and in a browser, and has types", async () => {
  const folder = assertInstalls("tarball", resolve("target/packages", readdirSync("target/packages").find((name) => name.endsWith(".tgz"))));
  writeFileSync(join(folder, "use.ts"), `import { run } from "noisy-corridor";
    import "noisy-corridor/element";
    export const value: string = run("show 1").results[0].value;
    export const exact: Promise<boolean> = document.createElement("noisy-corridor").ask("1").then((answer) => answer.exact);
    // @ts-expect-error: it takes text
    run(1);`);
  shell(resolve("node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "use.ts"], folder);

  world.site.pages["/app.html"] = `<!doctype html><noisy-corridor lesson="corridor" step="1"></noisy-corridor><script type="module" src="/npm/element.js"></script>`;
  const page = await world.open("/app.html");
  assert.deepEqual(await bars(page), S1);
  assert.equal(await page.evaluate(async () => (await import("/npm/browser.js")).run("show 1/3 + 1/6").results[0].value), "1/2");
});

test("the docs' example builds in Vite 6 as it comes, with its editor and its single file", async () => {
  const folder = join(scratch, "tarball");
  writeFileSync(join(folder, "main.js"), `${example("embedding", "js")}\nwindow.run = run;`);
  writeFileSync(join(folder, "index.html"), '<!doctype html><noisy-corridor></noisy-corridor><script type="module" src="main.js"></script>');
  shell(resolve("node_modules/.bin/vite"), ["build", "--base", "./"], folder);
  const page = await world.open("/vite/");
  assert.equal(await page.evaluate(() => window.run("show 1/3 + 1/6").results[0].value), "1/2");
  await write(page, "fluent p starts in 1..2");
  await teach(page, "Share / embed");
  assert.deepEqual(await page.getByRole("dialog").getByRole("textbox").evaluateAll((all) => all.map((field) => field.value.split("=")[0])), ["<noisy-corridor state"]);
  writeFileSync(join(folder, "saved.html"), (await downloaded(page, () => button(page, "Save as one HTML file").click())).bytes);
  assert.deepEqual(await bars(await world.open(pathToFileURL(join(folder, "saved.html")).href)), { 1: "1/2", 2: "1/2" });
});

test("npm installs it from a git URL", () => {
  assertInstalls("git", `git+${REPOSITORY}`);
});

test("cargo installs the command from a git URL, with no wasm toolchain", () => {
  const noWasm = { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: "--sysroot=/nonexistent" };
  shell("cargo", ["install", "--git", REPOSITORY, "--locked", "--debug", "--root", join(scratch, "cargo"), "--target-dir", resolve("target/install"), "noisy-corridor"], scratch, noWasm);
  assert.match(shell(join(scratch, "cargo/bin/noisy-corridor"), ["run", CORRIDOR]), /bel\(position = 11\) = 136\/235/);
});
