// @ts-check
// Writes the service worker, with the hashes of the files that it is to keep.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./esbuild.js";
import { hashedName, integrity, shortHash } from "./hashes.js";

const SCRIPT = "noisy-corridor.js";
const FILES = [SCRIPT, "noisy-corridor.wasm", "noisy-corridor-editor.js"];

/**
 * The site's other files must be final, since any change in them makes a new release.
 * @param {string} site
 */
export async function writeServiceWorker(site) {
  const files = FILES.map((name) => ({ address: hashedName(site, name), integrity: integrity(site, name) }));
  const hash = shortHash(readFileSync(join(site, "index.html"), "utf8") + JSON.stringify(files));
  /** @type {typeof RELEASE} */
  const release = { hash, script: hashedName(site, SCRIPT), files };

  const code = await bundle("src/embed/js/service-worker.js", { format: "iife", define: { RELEASE: JSON.stringify(release) } });
  writeFileSync(join(site, "noisy-corridor-service-worker.js"), `${code}\n`);
}
