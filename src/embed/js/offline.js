// @ts-check
// The whole app as one HTML file.

/**
 * @param {string} script the function that holds the bundle
 * @param {string} wasm base64
 * @param {string} link the work to open, or "" for the first lesson
 * @param {"page" | "data-scorm"} [role] whether it keeps its work itself, or a course system does
 * @returns {string}
 */
export function offlinePage(script, wasm, link, role = "page") {
  // This text is itself part of the script, so it must never spell out the tag that would end it.
  const tag = ["scr", "ipt"].join("");
  const state = link.replace(/[^\w=-]/g, "");
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><title>Noisy Corridor</title><link rel="icon" href="data:,">
<style>body{margin:0}h1{position:absolute;clip-path:inset(50%);margin:0;font-size:1px}</style></head>
<body><main><h1>Noisy Corridor</h1><noisy-corridor ${role}${state && ` state="${state}"`}>Noisy Corridor needs JavaScript.
If this is a preview in a course system, download the file and open it.</noisy-corridor></main>
<${tag} type="application/octet-stream" id="noisy-corridor-wasm">${wasm}</${tag}>
<${tag}>(${script})({})</${tag}></body></html>
`;
}
