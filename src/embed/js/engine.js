// @ts-check
// Loads the wasm once, for every element on the page.

import init, { reportPanics } from "#glue";
import { panicked } from "./faults.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;

/** @returns {string | undefined} the wasm as base64, in a single file */
const embedded = () => document.getElementById("noisy-corridor-wasm")?.textContent ?? undefined;

/** @returns {Promise<Response>} */
async function download() {
  if (!WASM_URL) throw new Error("the script must be loaded by a plain script tag with a src");
  const isForeign = WASM_URL.startsWith("http") && new URL(WASM_URL).origin !== origin;
  const response = await fetch(WASM_URL).catch((/** @type {Error} */ error) => {
    // A browser does not tell a script why. Across origins, this is nearly always the cause.
    throw isForeign ? new Error("it is on another origin, whose server must allow that with the CORS header Access-Control-Allow-Origin") : error;
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const base64 = embedded();
  if (base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return WebAssembly.compile(bytes);
  }
  // A browser compiles it as it arrives only if the server gives it the right type.
  const response = await download();
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** @returns {Promise<WebAssembly.Module>} */
export function loadEngine() {
  loading ??= compile().then(async (module) => {
    await init({ module_or_path: module });
    reportPanics(panicked);
    return module;
  });
  return loading;
}

/** @returns {Promise<string>} the wasm as base64 */
export async function engineAsText() {
  const base64 = embedded();
  if (base64) return base64;
  const bytes = new Uint8Array(await (await download()).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** @returns {string} the address of the site, for links */
export function siteAddress() {
  return WASM_URL ? new URL(".", WASM_URL).href : location.href.split(/[?#]/)[0];
}
