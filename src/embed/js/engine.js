// @ts-check
// Loads the wasm once, for every element on the page.

import init, { reportPanics } from "#glue";
import { fromBase64 } from "./base64.js";
import { panicked } from "./faults.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;

/** @returns {string | undefined} the wasm as base64, in a single file */
const embedded = () => document.getElementById("noisy-corridor-wasm")?.textContent ?? undefined;

/** @returns {Promise<Response>} */
async function download() {
  if (!SHIPPED.wasm) throw new Error("the script must be loaded by a plain script tag with a src");
  const isForeign = SHIPPED.wasm.startsWith("http") && new URL(SHIPPED.wasm).origin !== origin;
  const response = await fetch(SHIPPED.wasm).catch((/** @type {Error} */ error) => {
    // A browser does not tell a script why. Across origins, this is nearly always the cause.
    throw isForeign ? new Error("it is on another origin, whose server must allow that with the CORS header Access-Control-Allow-Origin") : error;
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const base64 = embedded();
  if (base64) return WebAssembly.compile(fromBase64(base64));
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

/** @returns {string} the function that holds the whole bundle, for a worker or a saved file */
export const scriptAsText = () => SHIPPED.text ?? String(WHOLE_SCRIPT);
