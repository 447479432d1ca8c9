// @ts-check
// Trunk's last step. It joins the generated glue to src/embed/js, and writes the page's script,
// the editor's and offline.html. A release also gets the first screens, the service worker and the
// files of the npm package.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { offlinePage } from "../src/embed/js/offline.js";
import { bundle } from "./esbuild.js";
import { hashedName } from "./hashes.js";
import { writeServiceWorker } from "./service-worker.js";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const isRelease = process.env.TRUNK_PROFILE === "release";
const wasm = join(site, "noisy-corridor.wasm");

mkdirSync("target/glue", { recursive: true });
for (const name of ["noisy-corridor.js", "noisy-corridor.d.ts"]) {
  copyFileSync(join(site, name), join("target/glue", name));
  rmSync(join(site, name));
}
rmSync(join(site, "noisy-corridor_bg.wasm.d.ts"), { force: true });
renameSync(join(site, "noisy-corridor_bg.wasm"), wasm);
if (isRelease) {
  // Trunk would download a wasm-opt of its own. This one is pinned in package.json.
  const features = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int"];
  execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", "-O2", ...features, "--strip-debug", wasm, "-o", wasm]);
}

const style = await bundle("static/style/index.css", {});
const body = await bundle("src/embed/js/main.js", {
  format: "iife",
  define: { STYLE: JSON.stringify(style), WASM_BYTES: String(statSync(wasm).size), "import.meta.url": "SHIPPED.wasm" },
});
// One named function, so that it can hand its own text to a worker or to a saved file.
const whole = `function WHOLE_SCRIPT(SHIPPED){${body}}`;
const base64 = readFileSync(wasm).toString("base64");
writeFileSync(join(site, "offline.html"), offlinePage(whole, base64, ""));
writeFileSync(join(site, "noisy-corridor-editor.js"), await bundle("src/embed/js/editor/main.js", { format: "iife" }));

const hashedFiles = filesBeside("script", (name) => hashedName(site, name));
writeFileSync(join(site, "noisy-corridor.js"), `(${whole})((script=>script?{script,${hashedFiles}}:{})(globalThis.document?.currentScript?.src));\n`);

const index = join(site, "index.html");
const ADDRESS_OF_OURS = /(?<=(?:src|href)=")(noisy-corridor\.\w+)[^"]*/g;
writeFileSync(index, readFileSync(index, "utf8").replace(ADDRESS_OF_OURS, (_, name) => hashedName(site, name)));

if (isRelease) {
  // It imports the glue, which was not yet in its place when this script began.
  const { writeFirstScreens } = await import("./first-screens.js");
  await writeFirstScreens(site);
  await writeServiceWorker(site);
  await writePackage();
}

/**
 * Gives the code for the fields of SHIPPED that say where the wasm and the editor are.
 * @param {string} base an expression for the script's address
 * @param {(name: string) => string} address a file's address, relative to the script
 */
function filesBeside(base, address = (name) => name) {
  /** @param {string} name */
  const beside = (name) => `new URL("./${address(name)}",${base}).href`;
  return `wasm:${beside("noisy-corridor.wasm")},editor:${beside("noisy-corridor-editor.js")}`;
}

/** Writes the files of the npm package. */
async function writePackage() {
  rmSync("package", { recursive: true, force: true });
  mkdirSync("package");
  for (const name of ["noisy-corridor.js", "noisy-corridor-editor.js", "noisy-corridor.wasm"]) {
    copyFileSync(join(site, name), join("package", name));
  }
  writeFileSync("package/element.js", `(${whole})({${filesBeside("import.meta.url")},text:${JSON.stringify(whole)}});\nexport {};\n`);
  for (const name of ["index.d.ts", "element.d.ts"]) copyFileSync(join("src/embed/js/package", name), join("package", name));
  for (const name of ["node.js", "browser.js", "bundled.js"]) {
    const options = { external: ["node:fs"], define: { WASM_AS_BASE64: JSON.stringify(base64) } };
    const code = await bundle(join("src/embed/js/package", name), { format: "esm", ...options });
    // The glue's own default address is never used, but a user's bundler would look for it.
    writeFileSync(join("package", name), code.replace("noisy-corridor_bg.wasm", "./noisy-corridor.wasm"));
  }
}
