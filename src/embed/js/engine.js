// @ts-check
// Loads the wasm once, for every element on the page.

import init, { reportPanics } from "#glue";
import { fromBase64 } from "./base64.js";
import { panicked } from "./faults.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;
let hasFailed = false;

/** Fires `start` when an attempt to load begins, and `progress` as the wasm arrives. */
export const engineEvents = new EventTarget();

/** @returns {string | undefined} the wasm as base64, in a single file */
const embedded = () => document.getElementById("noisy-corridor-wasm")?.textContent ?? undefined;

/**
 * @param {RequestInit} [options]
 * @returns {Promise<Response>}
 */
async function download(options) {
  if (!SHIPPED.wasm) throw new Error("the script must be loaded by a plain script tag with a src");
  const isForeign = SHIPPED.wasm.startsWith("http") && new URL(SHIPPED.wasm).origin !== origin;
  const response = await fetch(SHIPPED.wasm, options).catch((/** @type {Error} */ error) => {
    // A browser does not tell a script why. Across origins, this is nearly always the cause.
    throw isForeign ? new Error("it is on another origin, whose server must allow that with the CORS header Access-Control-Allow-Origin") : error;
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/**
 * Counts the bytes as they arrive. Content-Length is no guide to their total, since it is missing
 * or gives the compressed size.
 * @param {Response} response
 */
async function reportProgress(response) {
  const reader = response.body?.getReader();
  let loaded = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    loaded += chunk.value.length;
    engineEvents.dispatchEvent(new ProgressEvent("progress", { loaded, total: WASM_BYTES }));
  }
}

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const base64 = embedded();
  if (base64) return WebAssembly.compile(fromBase64(base64));

  // The first screens go before it. After a failure, the browser's cache may hold a bad copy.
  const response = await download({ priority: "low", cache: hasFailed ? "reload" : "default" });
  // If the download breaks off, the compiler reports that.
  reportProgress(response.clone()).catch(() => {});

  // A browser compiles it as it arrives only if the server gives it the right type.
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** @returns {Promise<WebAssembly.Module>} */
async function start() {
  const module = await compile();
  await init({ module_or_path: module });
  reportPanics(panicked);
  return module;
}

/**
 * Loads the wasm, or joins the attempt that is under way. After a failure it tries afresh.
 * @returns {Promise<WebAssembly.Module>}
 */
export function loadEngine() {
  if (loading) return loading;
  loading = start().catch((error) => {
    loading = undefined;
    hasFailed = true;
    throw error;
  });
  engineEvents.dispatchEvent(new Event("start"));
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
