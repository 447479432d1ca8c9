// @ts-check
// The scenarios that are timed. None gives the engine a hint about how to run it.

/**
 * A ring with a 21-wide Gaussian move, and a Gaussian reading that rules nothing out.
 * @param {number} cells
 * @param {number} sigma of the reading
 * @param {number[]} readings one for each round
 * @returns {string}
 */
export const ring = (cells, sigma, readings) => `
const n = ${cells}
fluent position starts in 0..n-1
action advance(x, y in x-10..x+10) {
  effect position := (position + y) mod n
  likelihood normal(y - x, 3)
  oi advance(x, _)
}
action sense(z in 0..n-1) { likelihood normal((z - position + n/2) mod n - n/2, ${sigma}) }
view { ring }
${readings.map((reading) => `do pi y: advance(1, y); sense(${reading})`).join("\n")}
`;

/**
 * The paper's prior and noise.
 * @param {number[]} readings one for each round
 * @returns {string}
 */
export const paper = (readings) => `
fluent position starts in 8..12
prior if position = 10 then 1/2 else 1/8
def noise(error) = match abs(error) { 0: 1/2, 1: 1/4, _: 0 }
action advance(x, y in x-1..x+1) { effect position := position + y  likelihood noise(x - y)  oi advance(x, _) }
action sense(x in position-2..position+2, y in {position}) { likelihood noise(x - y)  oi sense(x, _) }
${readings.map((reading) => `do pi y: advance(1, y)\ndo pi y: sense(${reading}, y)`).join("\n")}
`;

/**
 * 12 boolean fluents and a 20-cell position.
 * @param {string} slips the condition under which a move is noisier
 * @param {number} steps
 * @returns {string}
 */
export const general = (slips, steps) => `
fluent wet(1..12) starts in bool
fluent position starts in 0..19
action advance(x, y in x-1..x+1) {
  effect position := (position + y) mod 20
  likelihood if ${slips} then 1/3 else if x = y then 1/2 else 1/4
  oi advance(x, _)
}
${"do pi y: advance(1, y)\n".repeat(steps)}
`;

/**
 * Readings that follow a robot going right, a little off now and then.
 * @param {number} start
 * @param {number} rounds
 * @returns {number[]}
 */
export const readingsFrom = (start, rounds) => Array.from({ length: rounds }, (_, round) => start + round + 1 + [0, 1, 0, -1, 0][round % 5]);
