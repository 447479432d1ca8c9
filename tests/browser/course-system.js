// A course system that runs a SCORM package under scorm-again, which is a real runtime.

import assert from "node:assert/strict";
import { unzipSync } from "fflate";
import { settled } from "./harness.js";
import { saved } from "./homework-moves.js";

/** What a test file must serve for it. */
export const FOLDERS = { "/lms/": "node_modules/scorm-again/dist", "/": "dist" };

/** Saves the zip of the assignment that has just been set, and serves what is in it. */
export async function upload(world, page) {
  const zip = await saved(page, "Save as a SCORM zip");
  const files = unzipSync(zip.bytes);
  world.site.pages["/package/index.html"] = Buffer.from(files["index.html"]);
  return { name: zip.name, files };
}

/** A course system with what it has stored. It notes each call, and frames the package two deep. */
export async function launchPackage(world, cmi, { page, src = "/player.html" } = {}) {
  world.site.pages["/player.html"] = '<iframe src="/package/index.html?lesson=monty" width="1300" height="740"></iframe>';
  world.site.pages["/lms.html"] = `<!doctype html><script src="/lms/scorm12.min.js"></script><script>
    const runtime = new Scorm12API({ logLevel: 5 }), calls = [];
    runtime.loadFromJSON({ cmi: ${JSON.stringify(cmi)} });
    window.API = Object.fromEntries(["Initialize", "GetValue", "SetValue", "Commit", "Finish"].map((name) => ["LMS" + name, (...args) => {
      const result = window.isDown && name === "Commit" ? "false" : runtime["LMS" + name](...args);
      calls.push([name, ...args, runtime.LMSGetLastError()]);
      return result;
    }]));
  </script><iframe src="${src}" width="1340" height="760"></iframe>`;
  page ??= await world.blank();
  await page.goto(`${world.site.url}/lms.html`);
  const frame = page.frameLocator("iframe").frameLocator("iframe");
  if (src === "/player.html") await settled(frame);
  const record = () => page.evaluate("({ calls, cmi: JSON.parse(JSON.stringify(runtime.cmi)) })");
  const leave = async () => {
    await page.evaluate(() => document.querySelector("iframe").remove());
    const { calls, cmi: { suspend_data, core: { student_id, lesson_status, score: { raw, min, max }, exit } } } = await record();
    assert.deepEqual(calls.filter((call) => call.at(-1) !== "0"), []);
    assert.deepEqual([calls.at(-1)[0], Number(min), Number(max), exit], ["Finish", 0, 100, "suspend"]);
    assert.ok(calls.every(([, , value]) => (value ?? "").length <= 4096));
    return { suspend_data, core: { student_id, lesson_status, score: { raw } } };
  };
  return { page, frame, record, leave };
}

export const grade = ({ core }) => [String(Number(core.score.raw)), core.lesson_status];
