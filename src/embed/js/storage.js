// @ts-check
// Browser storage, which may be denied, full, or hold anything at all.

/** @typedef {"localStorage" | "sessionStorage"} Area */

const PREFIX = "noisy-corridor:1:";

/**
 * @param {Area} area
 * @param {string} key
 * @returns {any}
 */
export function recall(area, key) {
  try {
    return JSON.parse(window[area].getItem(PREFIX + key) ?? "null");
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
    window[area].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * Adds to an object in local storage, in which other tabs may have stored other keys.
 * @param {string} key
 * @param {string} json the keys to add or replace
 * @returns {boolean} whether they were stored
 */
export function storeMerged(key, json) {
  const stored = recall("localStorage", key);
  return store("localStorage", key, { ...(typeof stored === "object" && stored), ...JSON.parse(json) });
}

/**
 * @param {string} key
 * @param {() => void} listener called when another tab changes that key in local storage
 * @param {AbortSignal} signal
 */
export function onStored(key, listener, signal) {
  addEventListener("storage", (event) => event.key === PREFIX + key && listener(), { signal });
}
