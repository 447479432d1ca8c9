// @ts-check
/**
 * The public `run`, over the engine's own.
 * @param {(source: string, seed?: string) => string} engine
 * @returns {typeof import("./index.d.ts").run}
 */
export function runner(engine) {
  return (source, { seed } = {}) => {
    if (typeof source !== "string") throw new TypeError("run() takes the text of a scenario. Read the file as UTF-8 first.");
    return JSON.parse(engine(source, seed?.toString()));
  };
}
