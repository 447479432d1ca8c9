// @ts-check
// Files in and out, the printer and the clipboard.

import { decode, mostFileBytes } from "#glue";
import { engineAsText, scriptAsText } from "./engine.js";
import { offlinePage } from "./offline.js";
import { scormZip } from "./scorm-zip.js";

/** @type {HTMLIFrameElement | undefined} */
let printed;
/** @type {Map<string, Promise<string>>} */
const onTheirWay = new Map();

/**
 * @param {Blob} file
 * @param {string} name which tells how large such a file may be
 * @returns {Promise<Uint8Array>}
 */
export async function readFile(file, name) {
  return new Uint8Array(await file.slice(0, mostFileBytes(name)).arrayBuffer());
}

/**
 * Those who ask for a scenario while it is on its way share one request.
 * @param {string} src
 * @returns {Promise<string>}
 */
export function fetchScenario(src) {
  const text = onTheirWay.get(src) ?? requestScenario(src).finally(() => onTheirWay.delete(src));
  onTheirWay.set(src, text);
  return text;
}

/**
 * From the page's own site or the script's. No other origin is ever asked.
 * @param {string} src
 * @returns {Promise<string>}
 */
async function requestScenario(src) {
  const address = new URL(src, document.baseURI);
  if (![location.href, SHIPPED.wasm].some((own) => own && new URL(own).origin === address.origin)) {
    throw new Error("it is on another site. Put it beside the page, or inline in the element");
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}. Check the address`);
  return decode(await readFile(await response.blob(), ""));
}

/**
 * @param {string} svg
 * @returns {Promise<Blob>} a PNG at twice its size
 */
async function rasterise(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/**
 * @param {string} name
 * @param {string} text the content, or for a PNG its SVG
 */
export async function download(name, text) {
  save(name, name.endsWith(".png") ? await rasterise(text) : new Blob([text], { type: "application/octet-stream" }));
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
function save(name, blob) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {string} name
 * @param {string} link the work that the file opens with
 */
export async function downloadOffline(name, link) {
  await download(name, offlinePage(scriptAsText(), await engineAsText(), link));
}

/** @param {{name: string, title: string, link: string}} work */
export async function downloadScorm({ name, title, link }) {
  save(name, await scormZip(title, offlinePage(scriptAsText(), await engineAsText(), link, "data-scorm")));
}

/**
 * Prints a page from a hidden frame, which stays until the next one.
 * @param {string} html
 */
export function print(html) {
  printed?.remove();
  const frame = (printed = Object.assign(document.createElement("iframe"), { ariaHidden: "true", tabIndex: -1 }));
  Object.assign(frame.style, { position: "fixed", width: "0", height: "0", border: "0" });
  frame.src = URL.createObjectURL(new Blob([html], { type: "text/html" }));
  document.body.append(frame);
  return new Promise((loaded) => frame.addEventListener("load", loaded)).then(() => {
    URL.revokeObjectURL(frame.src);
    frame.contentWindow?.print();
  });
}

/**
 * @param {string} text
 * @returns {Promise<string>} what to tell the user
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied.";
  } catch {
    return "This page may not use the clipboard. Select the text and copy it.";
  }
}
