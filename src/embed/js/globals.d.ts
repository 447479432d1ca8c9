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
/** Only in the service worker: what it keeps. An address is relative to the site's folder. */
declare const RELEASE: { hash: string; script: string; files: { address: string; integrity: string }[] };

/** What the service worker uses of its scope. TypeScript's own types for that clash with the DOM's. */
interface ServiceWorkerScope {
  addEventListener(type: "install" | "activate", listener: (event: { waitUntil(work: Promise<unknown>): void }) => void): void;
  addEventListener(type: "fetch", listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
}
