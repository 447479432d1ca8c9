// @ts-check
// Prints results as rows of a Markdown table.

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number} value */
export const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en");

/**
 * @param {string} work
 * @param {string} ours
 * @param {string} [theirs]
 * @param {number} [ratio] their time over ours
 */
export function row(work, ours, theirs = "", ratio = 0) {
  console.log(`| ${work} | ${ours} | ${theirs} | ${ratio ? `${figure(ratio)}×` : ""} |`);
}
