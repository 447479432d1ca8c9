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

/**
 * Position and velocity, with a reading at every step.
 * @param {number} steps
 * @returns {string}
 */
export const kalman = (steps) => `
gaussian x, v mean [0, 0] covariance [[500, 0], [0, 49]]
action tick { drift x := x + 0.1*v, v := v covariance [[0.0000025, 0.00005], [0.00005, 0.001]] }
action sense(z) { observe z = x variance 5 }
do repeat ${steps} { tick; sense(1) }
show variance(x)
`;

/**
 * A hidden Markov chain, with a question about each of its days.
 * @param {number} days
 * @returns {string}
 */
export const chain = (days) => `
fluent rain starts in bool
action night(rains in bool) { effect rain := rains  likelihood if rains = rain then 0.7 else 0.3  oi night(_) }
action look(umbrella in bool) { likelihood if rain then (if umbrella then 0.9 else 0.1) else (if umbrella then 0.2 else 0.8) }
do for day in 1..${days} { (pi rains: night(rains)); look(day mod 7 < 3) }
${Array.from({ length: days }, (_, day) => `show bel(at(${2 * day + 2}, rain))`).join("\n")}
show likeliest(rain)
show evidence
`;

/**
 * @param {number} goal
 * @returns {string}
 */
export const ruin = (goal) => `
fluent cash starts ${goal / 2}
action bet(gain in {-1, 1}) { effect cash := cash + gain  likelihood if gain = 1 then 18/37 else 19/37 }
show duration(while cash in 1..${goal - 1} { pi gain: bet(gain) })
`;

/**
 * 100 × 100 cells. A round is a move with nine outcomes, and a new reading of the range to a corner.
 * @param {boolean} isExact or else the reading is a Gaussian
 * @param {number} rounds
 * @returns {string}
 */
export const room = (isExact, rounds) => `
fluent x, y starts in 0..99
def slip(d) = if d = 0 then 1/2 else 1/4
def inside(n) = min(99, max(0, n))
action go(dx, dy, ex in -1..1, ey in -1..1) {
  effect x := inside(x + dx + ex)
  effect y := inside(y + dy + ey)
  likelihood slip(ex) * slip(ey)
  oi go(dx, dy, _, _)
}
action range(z in 0..200) { likelihood ${isExact ? "if abs(z - x - y) <= 2 then 91/500 else 9/19600" : "normal(z - sqrt(x^2 + y^2), 3)"} }
${readingsFrom(40, rounds).map((reading, round) => `do pi ex, ey: go(${round % 2}, ${1 - (round % 2)}, ex, ey); range(${reading + round})`).join("\n")}
show bel(x = 30 and y = 30)
`;

/**
 * @param {number} horizon
 * @returns {string}
 */
export const tiger = (horizon) => `
fluent tiger starts in bool
action hear(side in bool) { likelihood if side = tiger then 0.85 else 0.15  reward -1 }
action open(door, next in bool) { effect tiger := next  likelihood 1/2  oi open(door, _)  reward if door = tiger then -100 else 10 }
show worth(plan ${horizon} { (pi side: hear(side)), (pi next: open(true, next)), (pi next: open(false, next)) })
`;
