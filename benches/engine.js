// @ts-check
// The engine's rows: the release wasm in Chromium, beside the peers in Python.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { chain, general, kalman, paper, readingsFrom, ring, room, ruin, tiger } from "./scenarios.js";
import { figure, median, row } from "./table.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {object} job
 * @returns {{ms: number, answers: number[]}}
 */
const peer = (job) => JSON.parse(execFileSync("python", ["benches/peers.py"], { input: JSON.stringify(job), encoding: "utf8", timeout: 300_000 }));

/**
 * Runs a scenario `batch` times over, and returns the time for one and its answers.
 * @param {Page} page
 * @param {string} source
 * @returns {Promise<{ms: number, values: string[]}>}
 */
function run(page, source, batch = 1) {
  return page.evaluate(async ({ source, batch }) => {
    const start = performance.now();
    let report;
    for (let turn = 0; turn < batch; turn++) report = await /** @type {any} */ (window).NoisyCorridor.run(source);
    if (report.error) throw new Error(report.error.cause);
    return { ms: (performance.now() - start) / batch, values: report.results.map((/** @type {any} */ result) => result.value) };
  }, { source, batch });
}

/** A time has settled once the three fastest tries are within this ratio of each other. */
const SETTLED_RATIO = 1.05;

/**
 * The time of a scenario on a quiet machine. A busy machine only ever adds time, and so does a function
 * that the browser has not optimised yet. So this gives the fastest try, and goes on trying until the
 * time has settled or it has made `mostTries`.
 * @param {Page} page
 * @param {string} source
 * @param {number} mostTries
 * @returns {Promise<number>}
 */
async function fastest(page, source, mostTries) {
  /** @type {number[]} */
  const times = [];
  const hasSettled = () => times.length >= 3 && times[2] <= SETTLED_RATIO * times[0];
  while (times.length < mostTries && !hasSettled()) {
    times.push((await run(page, source)).ms);
    times.sort((one, other) => one - other);
  }
  return times[0];
}

/**
 * The time of one more round: a long run less a short one, which takes the set-up away.
 * @param {Page} page
 * @param {(rounds: number) => string} scenario
 * @param {number} rounds how many more the long run has
 * @param {number} mostTries
 */
async function perRound(page, scenario, rounds, mostTries) {
  const long = await fastest(page, scenario(1 + rounds), mostTries);
  const short = await fastest(page, scenario(1), mostTries);
  return (long - short) / rounds;
}

/**
 * Our median time and the peer's, taken in turns so that a slow spell of the machine falls on both.
 * @param {object} job
 * @param {() => Promise<number>} measure
 */
async function inTurns(job, measure) {
  const ours = [];
  const theirs = [];
  for (let turn = 0; turn < 5; turn++) {
    theirs.push(peer(job).ms);
    ours.push(await measure());
  }
  return [median(ours), median(theirs)];
}

/**
 * @param {Page} page
 * @param {string} source
 * @param {number[]} asked cells
 * @param {number[]} answers the peer's Bel of each
 */
async function assertAgrees(page, source, asked, answers) {
  const { values } = await run(page, source + asked.map((cell) => `show bel(position = ${cell})`).join("\n"));
  values.forEach((value, place) => {
    const [top, bottom = 1] = value.split("/").map(Number);
    assert.ok(Math.abs(top / bottom / answers[place] - 1) < 1e-6, `${value} against the peer's ${answers[place]}`);
  });
}

/** @param {() => Promise<Page>} open gives a page with a fresh engine */
export async function rings(open) {
  for (const [cells, sigma, rounds] of [[1e4, 500, 200], [1e4, 2, 200], [1e5, 5e3, 40], [1e6, 5e4, 20], [1e6, 2, 20]]) {
    const page = await open();
    const readings = readingsFrom(cells / 2, rounds + 1);
    const asked = [-3, 0, 4].map((offset) => readings[rounds] + offset);
    const job = { cells, sigma, readings, asked };
    await assertAgrees(page, ring(cells, sigma, readings), asked, peer(job).answers);
    const [ours, theirs] = await inTurns(job, () => perRound(page, (count) => ring(cells, sigma, readings.slice(0, count)), rounds, 2));
    const megabytes = await page.evaluate(() => /** @type {any} */ (window).memory.buffer.byteLength / 1e6);
    row(`A round on a ring of ${cells.toLocaleString("en")}, reading σ = ${sigma}`, `${figure(ours)} ms, ${figure(megabytes)} MB`, `filterpy ${figure(theirs)} ms`, theirs / ours);
    await page.context().close();
  }
}

/** @param {() => Promise<Page>} open */
export async function exact(open) {
  const page = await open();
  const readings = readingsFrom(10, 6);
  const asked = [15, 16, 17];
  await assertAgrees(page, paper(readings), asked, peer({ readings, asked }).answers);
  /** @type {(source: string, batch: number) => Promise<number>} */
  const whole = async (source, batch) => {
    const times = [];
    for (let turn = 0; turn < 5; turn++) times.push((await run(page, source, batch)).ms);
    return median(times);
  };
  const short = `${paper(readings)}show bel(position = 15) show bel(position = 16) show bel(position = 17)`;
  const [ours, theirs] = await inTurns({ readings, asked }, () => whole(short, 200));
  row("The paper's model, 6 exact rounds, from text to answers", `${figure(ours)} ms`, `ProbLog ${figure(theirs)} ms`, theirs / ours);
  for (const rounds of [10, 100, 1000, 5000]) {
    const source = `${paper(readingsFrom(10, rounds))}show bel(position = ${10 + rounds})`;
    const digits = (await run(page, source)).values[0].split("/")[1].length;
    row(`The same, ${rounds.toLocaleString("en")} rounds`, `${figure(await whole(source, 1))} ms, denominator of ${digits.toLocaleString("en")} digits`);
  }
  await page.context().close();
}

/** @param {() => Promise<Page>} open */
export async function manyFluents(open) {
  const page = await open();
  for (const [name, slips] of [["the floor under the robot", "wet(position mod 12 + 1)"], ["all 13 fluents each time", "(sum k in 1..12: if wet(k) then 1 else 0) > 6"]]) {
    row(`A noisy step, taken again, on 81,920 states, reading ${name}`, `${figure(await perRound(page, (steps) => general(slips, steps), 20, 15))} ms`);
  }
  await page.context().close();
}

/** @param {() => Promise<Page>} open */
export async function rooms(open) {
  const page = await open();
  for (const isExact of [false, true]) {
    const later = await perRound(page, (rounds) => room(isExact, 1 + rounds), 20, 15);
    const first = await perRound(page, (rounds) => room(isExact, rounds - 1), 1, 15);
    row(`A round on 100 × 100 cells, with ${isExact ? "an exact" : "a Gaussian"} range reading`, `${figure(later)} ms; ${figure(first)} ms when the move is new`);
  }
  await page.context().close();
}

/** @param {() => Promise<Page>} open */
export async function textbooks(open) {
  /** @type {(source: string) => Promise<number>} The first run in a fresh page: the median of five. */
  const cold = async (source) => {
    const times = [];
    while (times.length < 5) {
      const page = await open();
      times.push((await run(page, source).finally(() => page.context().close())).ms);
    }
    return median(times);
  };
  const folder = "tests/scenarios/textbook";
  const times = [];
  for (const name of readdirSync(folder)) times.push(await cold(readFileSync(`${folder}/${name}`, "utf8")));
  row(`The slowest of the ${times.length} small textbook models`, `${figure(Math.max(...times))} ms`);
  row("A Kalman filter, 10,000 moves and readings", `${figure(await cold(kalman(10_000)))} ms`);
  row("A chain of 200 days: each day smoothed, the likeliest history and the evidence", `${figure(await cold(chain(200)))} ms`);
  row("Gambler's ruin over 100 coins, exactly", `${figure(await cold(ruin(100)))} ms`);
  row("The tiger's best plan for 50 decisions, exactly", `${figure(await cold(tiger(50)))} ms`);
}
