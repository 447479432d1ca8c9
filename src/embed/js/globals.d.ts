// Supplied by scripts/bundle.js.

/** The minified style sheet. */
declare const STYLE: string;
/** Where the wasm is. A single file holds it instead. */
declare const WASM_URL: string | undefined;
/** The function that holds the whole bundle. */
declare const WHOLE_SCRIPT: Function;
