// Supplied by scripts/bundle.js.

/** The minified style sheet. */
declare const STYLE: string;
/** The size of the wasm, before any compression. */
declare const WASM_BYTES: number;
/** Where this copy's files are. A single file has none, and one from npm no script of its own. */
declare const SHIPPED: {
  script?: string;
  wasm?: string;
  editor?: string;
  /** WHOLE_SCRIPT as it was built, where a user's bundler may have rewritten it. */
  text?: string;
};
/** The function that holds the whole bundle. */
declare const WHOLE_SCRIPT: Function;
/** Only in package/bundled.js. */
declare const WASM_AS_BASE64: string;
