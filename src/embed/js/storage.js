// @ts-check
// Browser storage, which may be denied, full, or hold anything at all.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * @param {Area} area
 * @param {string} key
 * @returns {any}
 */
export function recall(area, key) {
  try {
    return JSON.parse(window[area].getItem(`noisy-corridor:1:${key}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value
 * @returns {boolean} whether it was stored
 */
export function store(area, key, value) {
  try {
    window[area].setItem(`noisy-corridor:1:${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
