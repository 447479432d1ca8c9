// @ts-check
// The settings with which every script and style sheet is bundled.

import { build } from "esbuild";

/** The oldest browsers that have all of the wasm, CSS and MathML that the page uses. */
const BROWSERS = ["chrome109", "firefox121", "safari16.4"];

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<string>}
 */
export async function bundle(entry, options) {
  const result = await build({ entryPoints: [entry], bundle: true, minify: true, charset: "ascii", target: BROWSERS, write: false, ...options });
  return result.outputFiles?.[0].text.trim() ?? "";
}
