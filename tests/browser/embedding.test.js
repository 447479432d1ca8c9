// The element, the iframe and the single file, in the places where course pages put them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as hooks from "node:test";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { S1, assertText, bars, button, downloaded, example, openLab, openLessons, press, serve, settled, suite, teach } from "./harness.js";

const scratch = mkdtempSync(join(tmpdir(), "noisy-corridor-"));
const world = suite(hooks, { folders: { "/reveal/": "node_modules/reveal.js/dist", "/book/": join(scratch, "html"), "/mkdocs/": join(scratch, "mkdocs/site"), "/week/6/": "dist" } });
const SCRIPT = '<script src="/week/6/noisy-corridor.js"></script>';
const servers = [];
after(() => {
  servers.forEach((server) => server.close());
  rmSync(scratch, { recursive: true });
});

async function another(options) {
  servers.push(await serve(options));
  return servers.at(-1);
}

async function host(body, open = world.open) {
  world.site.pages["/host.html"] = `<!doctype html><meta charset="utf-8"><title>Host</title>${body}`;
  return open("/host.html");
}

async function framing(body) {
  const page = await host(body, async (path) => {
    const page = await world.blank();
    await page.goto(world.site.url + path);
    return page;
  });
  return [page, page.frameLocator("iframe").first()];
}

async function assertWorks(scope) {
  await press(scope, "Next: sense 11");
  assert.deepEqual(await bars(scope), S1);
}

test("under a sub-path, with the example course page", async () => {
  await assertWorks(await world.open("/week/6/"));
  const course = await world.open("/week/6/course.html");
  await assertText(course.locator("noisy-corridor").nth(1).locator(".exercise"), /What will Bel\(open\) be/);
  await assertText(course.frameLocator("iframe").locator(".lesson"), /Lost on a ring/);
});

test("from disk with no request, and saved again with the work in it", async () => {
  const page = await world.blank();
  const requests = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await page.goto(pathToFileURL("dist/offline.html").href);
  await assertWorks(page);
  assert.equal(requests.length, 1);
  await press(page, "Advance right");
  await teach(page, "Share / embed");
  writeFileSync(join(scratch, "saved.html"), (await downloaded(page, () => button(page, "Save as one HTML file").click())).bytes);
  assert.deepEqual(await bars(await world.open(pathToFileURL(join(scratch, "saved.html")).href)), await bars(page));
});

test("the snippets in Share work on another origin", async () => {
  const site = await another({ headers: () => ({ "access-control-allow-origin": "*" }) });
  const page = await world.open(`${site.url}/?lesson=corridor&step=1`);
  await press(page, "Advance left");
  await teach(page, "Share / embed");
  await page.getByLabel(/compact layout/).check();
  const snippet = (name) => page.getByRole("textbox", { name }).inputValue();
  assert.deepEqual(await bars(await host(await snippet("Element"))), await bars(page));
  const [, frame] = await framing(await snippet("Iframe"));
  await settled(frame);
  assert.deepEqual(await bars(frame), await bars(page));
  assert.ok(await frame.locator("body").evaluate((body) => body.scrollHeight <= innerHeight));
});

test("in a sandbox with scripts alone: the single file with no CORS, the site with it", async () => {
  const cors = await another({ headers: () => ({ "access-control-allow-origin": "*" }) });
  for (const address of ["/week/6/offline.html", cors.url]) {
    const [, frame] = await framing(`<iframe sandbox="allow-scripts" src="${address}" width="1200" height="800"></iframe>`);
    await assertWorks(frame);
    assert.equal(await frame.locator("noisy-corridor").evaluate(async (element) => (await element.ask("sum a, b in 1..2000: 1")).value), "4000000");
  }
});

test("with storage denied, a wrong MIME type, and no inline script allowed", async () => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src data:";
  const site = await another({ headers: (path) => (path.endsWith(".wasm") ? { "content-type": "text/plain" } : { "content-security-policy": policy }) });
  const page = await world.blank();
  await page.addInitScript(() => {
    for (const area of ["localStorage", "sessionStorage"]) Object.defineProperty(window, area, { get: () => { throw new DOMException("denied", "SecurityError"); } });
  });
  await page.goto(site.url);
  await assertWorks(page);
  await page.waitForURL(/step=1/);
  await page.reload();
  await settled(page);
  assert.deepEqual(await bars(page), S1);
});

test("a page whose wasm fails to load says so", async () => {
  for (const wasm of [null, "<html>Not found</html>", readFileSync("dist/noisy-corridor.wasm").subarray(0, 9999)]) {
    const page = await world.open((await another({ pages: { "/noisy-corridor.wasm": wasm } })).url);
    await assertText(page.getByRole("alert"), /could not load its engine/);
    page.errors = page.errors.filter((error) => !error.includes("404"));
  }
});

test("a trap leaves a message, and the work is there after a reload", async () => {
  const page = await world.open("/week/6/");
  await assertWorks(page);
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await assertText(page.getByRole("alert"), /has stopped/);
  await page.reload();
  await settled(page);
  assert.deepEqual(await bars(page), S1);
  page.errors = page.errors.filter((error) => error !== "unreachable");
});

test("a panic leaves its message, in a host's page too", async () => {
  const page = await host(`${SCRIPT}<noisy-corridor lesson="corridor" mode="lab"></noisy-corridor>`);
  await settled(page);
  // Yew panics if the browser refuses it an element.
  await page.evaluate(() => (Document.prototype.createElementNS = () => JSON.parse("")));
  await button(page, "Next: sense 11").click();
  await assertText(page.getByRole("alert"), /has stopped, by a fault of its own \(panicked at .*create namespaced element/s);
  page.errors = [];
});

test("five elements under aggressive CSS share one download and no state", async () => {
  world.site.pages["/coin.bhl"] = Buffer.from("\ufefffluent side starts in 0..1", "utf16le");
  world.site.requests.length = 0;
  const page = await host(`${SCRIPT}<style>* { color: red !important; font: 40px/3 serif !important; letter-spacing: 9px; text-transform: uppercase }
    button, canvas, table, div { display: none !important } html { font-size: 3px }</style>
    <noisy-corridor lesson="corridor"></noisy-corridor><noisy-corridor lesson="corridor" step="2" theme="dark"></noisy-corridor>
    <noisy-corridor src="coin.bhl" panels="chart"></noisy-corridor><noisy-corridor>fluent p starts in 1..3 initially p &lt; 3</noisy-corridor>
    <noisy-corridor><script type="text/bhl">fluent p starts in 1..4 initially p<4</script></noisy-corridor>`);
  const elements = await page.locator("noisy-corridor").all();
  await page.evaluate(() => Promise.all([...document.querySelectorAll("noisy-corridor")].map((element) => element.ready)));
  await press(page, "Next: sense 11");
  const firsts = await Promise.all(elements.map(async (element) => Object.values(await bars(element)).at(-1)));
  assert.deepEqual(firsts, ["1/7", "1/9", "1/2", "1/2", "1/3"]);
  assert.deepEqual(await elements[0].locator(".words p").last().evaluate((p) => ["fontSize", "color", "letterSpacing"].map((name) => getComputedStyle(p)[name])), ["17px", "rgb(27, 36, 48)", "normal"]);
  assert.equal(world.site.requests.filter((path) => path.endsWith(".wasm")).length, 1);
  await page.waitForTimeout(300);
  assert.deepEqual(await page.evaluate(() => [location.href, localStorage.length, document.styleSheets.length]), [`${world.site.url}/host.html`, 0, 1]);
});

test("attributes change live; methods step and ask; moving or removing loses nothing", async () => {
  const page = await host(`${SCRIPT}<noisy-corridor lesson="corridor"></noisy-corridor><div id="elsewhere"></div>`);
  const log = await page.evaluate(async () => {
    const element = document.querySelector("noisy-corridor");
    const log = [];
    document.addEventListener("corridor-step", ({ detail }) => log.push(`step ${detail.step}`));
    const ask = async () => log.push((await element.ask("bel(position = 11)")).value);
    await element.next();
    await ask();
    element.setAttribute("step", "8");
    await ask();
    await element.act("noisy_sense_position(30)").catch((error) => log.push(error.message.slice(0, 24)));
    await element.ask("bel(").catch((error) => log.push(error.message.slice(0, 16)));
    await element.act("exact_advance(1)");
    document.getElementById("elsewhere").append(element);
    await ask();
    element.remove();
    await new Promise((later) => setTimeout(later, 50));
    document.body.append(element);
    await ask();
    Object.entries({ theme: "dark", panels: "chart ask", lesson: "safe", step: "0" }).forEach(([name, value]) => element.setAttribute(name, value));
    await element.ready;
    const app = element.shadowRoot.querySelector(".app");
    return [...log.slice(0, 10), app.dataset.dark, app.querySelectorAll(".card").length, (await element.ask("situations")).value];
  });
  assert.deepEqual(log, ["step 1", "2/7", "step 8", "136/235", "No situation in K allows", "Expected a value", "step 9", "57/235", "step 9", "57/235", "true", 2, "100"]);
});

test("a seed gives the numbers that the command line's key has", async () => {
  const source = 'const n = random 2..99 fluent p starts in 1..n quiz "Bel of 1?" bel(p = 1)';
  const page = await host(`${SCRIPT}<noisy-corridor>${source}</noisy-corridor>`);
  await page.evaluate(() => addEventListener("corridor-score", ({ detail }) => (window.score = detail.score)));
  for (const seed of ["7", "student-17"]) {
    await page.locator("noisy-corridor").evaluate((element, seed) => element.setAttribute("seed", seed), seed);
    await settled(page);
    const key = JSON.parse(execFileSync("target/release/noisy-corridor", ["run", "-", "--json", "--seed", seed], { input: source }));
    await page.getByLabel("Your answer").fill(key.quizzes[0].value);
    await press(page, "Check");
    await assertText(page.locator(".exercise"), /1 of 1 right/);
    assert.equal(await page.evaluate(() => window.score), 1);
  }
});

test("a cross-origin parent gets heights and scores, and only it can restore state", async () => {
  const site = await another();
  const parentOf = (state) => `<script>
    window.heard = [];
    addEventListener("message", ({ data, source }) => {
      heard.push(data);
      if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height + 32;
      if (data.subject !== "SPLICE.getState") return;
      const reply = { subject: "SPLICE.getState.response", message_id: data.message_id, state: ${JSON.stringify(state)} };
      ${state && "sibling" in Object(state) ? "frames[1].relay(source, reply)" : "source.postMessage(reply, '*')"};
    });</script><iframe src="${site.url}/?lesson=corridor" width="1200"></iframe>
    <iframe srcdoc="<script>function relay(to, reply) { to.postMessage(reply, '*') }</script>"></iframe>`;
  const [page, frame] = await framing(parentOf(null));
  await assertWorks(frame);
  await frame.getByLabel("Your answer").fill("0.44");
  await press(frame, "Check");
  await page.waitForFunction(() => window.heard.some((message) => message.score === 1 / 3));
  const heard = await page.evaluate(() => window.heard);
  const heights = heard.filter((message) => message.subject === "lti.frameResize").map((message) => message.height);
  assert.ok(heights.length < 8 && heard.every((message) => !("width" in message)));
  assert.equal(heights.at(-1), await frame.locator("noisy-corridor").evaluate((element) => Math.ceil(element.getBoundingClientRect().height)));
  assert.equal(heard.findLast((message) => message.context === "h5p").scrollHeight, heights.at(-1));

  const { state } = heard.findLast((message) => message.subject === "SPLICE.reportScoreAndState");
  for (const saved of [state, JSON.stringify(state)]) {
    await assertText((await framing(parentOf(saved)))[1].locator(".exercise"), /1 of 3 right/);
  }
  const [outer, unmoved] = await framing(parentOf({ ...state, sibling: true }));
  await settled(unmoved);
  await outer.waitForTimeout(400);
  await assertText(unmoved.locator(".chart h2"), /^S0/);
  assert.ok(await outer.evaluate(() => window.heard.every((message) => message.subject !== "SPLICE.reportScoreAndState")));
});

/** A frame whose parent answers at once with `state`, and keeps what is reported to it. */
function graded(address, state) {
  return framing(`<script>
    window.reports = [];
    addEventListener("message", ({ data, source }) => {
      if (data.subject === "SPLICE.reportScoreAndState") reports.push(data);
      if (data.subject !== "SPLICE.getState") return;
      source.postMessage({ subject: "SPLICE.getState.response", message_id: data.message_id, state: ${JSON.stringify(state)} }, "*");
    });</script><iframe src="${address}" width="1300" height="800"></iframe>`);
}

test("work that the parent restores outlasts a scenario file that comes later", async () => {
  world.site.pages["/set.bhl"] = 'fluent p starts in 1..4  quiz "Bel of 1?" bel(p = 1)';
  const [first, frame] = await graded("/week/6/?src=/set.bhl", null);
  await frame.getByLabel("Your answer").fill("1/4");
  await press(frame, "Check");
  await first.waitForFunction(() => window.reports.at(-1)?.score === 1);

  const { state } = await first.evaluate(() => window.reports.at(-1));
  const [page, restored] = await graded("about:blank", state);
  let release;
  const held = new Promise((released) => (release = released));
  await page.route((url) => url.pathname === "/set.bhl", (route) => held.then(() => route.continue()));
  await page.locator("iframe").evaluate((frame) => (frame.src = "/week/6/?src=/set.bhl"));
  await assertText(restored.locator(".exercise"), /1 of 1 right/);
  release();
  await settled(restored);
  await assertText(restored.locator(".exercise"), /1 of 1 right/);
});

test("a graded frame reports nothing of another lesson", async () => {
  const [page, frame] = await graded("/week/6/?lesson=corridor", null);
  await assertWorks(frame);
  await page.waitForFunction(() => window.reports.length === 1);
  await openLessons(frame);
  await frame.locator("[data-lesson=safe]").click();
  await press(frame, /^Next:/);
  await assertText(frame.locator(".chart h2"), /glimpsed/);
  await page.waitForTimeout(400);
  assert.equal(await page.evaluate(() => window.reports.length), 1);
});

test("the address bar keeps parameters that are not ours", async () => {
  const page = await world.open("/week/6/?token=a%20b&lesson=corridor&flag&theme=dark");
  await assertWorks(page);
  await page.waitForURL(/step=1/);
  assert.equal(new URL(page.url()).search, "?lesson=corridor&step=1&token=a%20b&flag&theme=dark");
});

test("a wasm that CORS blocks says so", async () => {
  const site = await another();
  const [page] = await framing(`<script src="${site.url}/noisy-corridor.js"></script><noisy-corridor></noisy-corridor>`);
  await assertText(page.getByRole("alert"), /Access-Control-Allow-Origin/);
  page.errors = page.errors.filter((error) => !/CORS|ERR_FAILED/.test(error));
});

test("in a reveal.js deck it fits the slide, and keys go to whoever has the focus", async () => {
  const page = await host(`<link rel="stylesheet" href="/reveal/reveal.css">${SCRIPT}<div class="reveal"><div class="slides">
    <section><noisy-corridor lesson="corridor" layout="compact"></noisy-corridor></section>
    <section><iframe data-src="/week/6/?lesson=corridor&layout=compact" width="940" height="500"></iframe></section><section>End</section></div></div>
    <script src="/reveal/reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`);
  const slide = () => page.evaluate(() => window.Reveal.getIndices().h);
  await assertWorks(page);
  assert.ok(await page.locator("noisy-corridor").evaluate((element) => element.offsetHeight <= 500));
  assert.equal(await page.locator("noisy-corridor[data-prevent-swipe]").count(), 1);
  await page.keyboard.press("ArrowRight");
  await assertText(page.locator(".chart h2"), /noisy move/);
  await openLab(page);
  assert.ok(await page.locator("noisy-corridor").evaluate((element) => element.offsetHeight <= 500), "the Lab fits too");
  await page.getByLabel("Reading for sense").press("n");
  assert.equal(await slide(), 0);
  await page.mouse.click(2, 2);
  await page.keyboard.press("ArrowRight");
  assert.equal(await slide(), 1);

  // The deck unloads a frame on leaving its slide.
  await assertWorks(page.frameLocator("iframe"));
  await page.evaluate(() => window.Reveal.slide(2));
  await page.evaluate(() => window.Reveal.slide(1));
  await assertText(page.frameLocator("iframe").locator(".chart h2"), /^S1/);
});

test("in a Sphinx build, by the recipe in the docs", async () => {
  const source = join(scratch, "source");
  mkdirSync(source);
  cpSync(resolve("dist"), join(source, "_static/corridor"), { recursive: true });
  writeFileSync(join(source, "conf.py"), example("embedding", "python"));
  writeFileSync(join(source, "index.rst"), `Notes\n=====\n\n${example("embedding", "rst")}`);
  execFileSync("sphinx-build", ["-q", "-W", source, join(scratch, "html")]);
  await assertWorks(await world.open("/book/"));
});

test("in an MkDocs build, by the recipe in the docs", async () => {
  const source = join(scratch, "mkdocs");
  cpSync(resolve("dist"), join(source, "docs/corridor"), { recursive: true });
  writeFileSync(join(source, "mkdocs.yml"), `site_name: Notes\ntheme: {name: mkdocs, highlightjs: false}\n${example("embedding", "yaml")}`);
  writeFileSync(join(source, "docs/week6.md"), `# Week 6\n\n${example("embedding", "markdown")}`);
  execFileSync("mkdocs", ["build", "-q"], { cwd: source });
  await assertWorks(await world.open("/mkdocs/week6/"));
});

test("Share offers only the addresses that are there", async () => {
  const offered = async (page, wanted) => {
    await teach(page, "Share / embed");
    await page.waitForLoadState("networkidle");
    await page.getByRole("textbox", { name: wanted }).waitFor();
    page.errors = page.errors.filter((error) => !error.includes("404"));
    return page.getByRole("dialog").getByRole("textbox").evaluateAll((all) => all.map((field) => field.value.replace(location.origin, "").split(/[?\n]/)[0]));
  };
  const ELEMENT = '<noisy-corridor lesson="corridor" step="0"></noisy-corridor>';
  const script = (folder) => `<script src="${folder}noisy-corridor.js" defer></script>`;
  assert.deepEqual(await offered(await host(`${SCRIPT}<noisy-corridor></noisy-corridor>`), "Link"), ["/week/6/", script("/week/6/"), '<iframe src="/week/6/']);
  assert.deepEqual(await offered(await world.open("/week/6/offline.html"), "Link"), ["/week/6/offline.html", ELEMENT, '<iframe src="/week/6/offline.html']);
  assert.deepEqual(await offered(await world.open(pathToFileURL("dist/offline.html").href), "Element"), [ELEMENT]);

  for (const name of ["noisy-corridor.js", "noisy-corridor.wasm"]) world.site.pages[`/bare/${name}`] = readFileSync(`dist/${name}`);
  world.site.pages["/bare/index.html"] = "The host's own page.";
  assert.deepEqual(await offered(await host(`${script("/bare/")}<noisy-corridor></noisy-corridor>`), "Element"), [script("/bare/")]);
});

test("under Trusted Types it steps, typesets and edits", async () => {
  const site = await another({ headers: () => ({ "content-security-policy": "require-trusted-types-for 'script'" }) });
  const page = await world.open(site.url);
  await assertWorks(page);
  await teach(page, "Edit the scenario");
  await press(page, "Scenario text");
  await page.locator(".code textarea").fill('show sum a, b in 1..2000: 1 note "$x^2$"');
  await press(page, "Done");
  await assertText(page.locator(".lesson .answer"), /4000000/);
  assert.equal(await page.locator("msup").count(), 1);
  page.errors = page.errors.filter((error) => !error.includes("Trusted"));
});

for (const [what, path, place] of [["the page", "/", 0], ["the single file", "/offline.html", 1]]) {
  test(`under the docs' Content-Security-Policy, ${what} steps, saves a PNG and prints a worksheet`, async () => {
    const policy = example("embedding", "text", place).trim();
    const site = await another({ headers: () => ({ "content-security-policy": policy }) });
    const page = await world.open(site.url + path);
    await assertWorks(page);
    await teach(page, "Export");
    await downloaded(page, () => button(page, /PNG/).first().click());

    await page.addInitScript(() => (window.print = () => {}));
    await button(page, /^Print/).first().click();
    const width = await page.frameLocator("iframe").locator("body:has(section)").evaluate((body) => getComputedStyle(body).maxWidth);
    assert.equal(Math.round(parseFloat(width)), 680, "the worksheet's style sheet sets 180 mm");
  });
}

test("a seed may be added at the end of any link", async () => {
  const source = 'const n = random 1..999999\nnote "It is {n}."';
  const element = await host(`${SCRIPT}<noisy-corridor seed="Zoë Ng">${source}</noisy-corridor><noisy-corridor>${source}</noisy-corridor>`);
  const [seeded, plain] = await element.locator("noisy-corridor").all();
  await assertText(plain.locator(".lesson .prose"), /It is 1\./);
  const note = await seeded.locator(".lesson .prose").textContent();

  const page = await world.open(`/week/6/#${await plain.evaluate((element) => element.state)}?seed=Zo%C3%AB%20Ng`);
  assert.deepEqual([await page.locator(".lesson .prose").textContent(), await page.locator(".message").count()], [note, 0]);
  const short = await world.open("/week/6/?lesson=corridor&step=1?seed=17");
  assert.deepEqual([await bars(short), await short.locator(".message").count()], [S1, 0]);
  await press(short, /^Next:/);
  await short.waitForURL(/step=2&seed=17$/);
});
