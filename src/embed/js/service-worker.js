// @ts-check
// Keeps one release of the site, so that the whole page opens with no network.
//
// It answers two kinds of request, and leaves all others to the browser:
// - Our page, opened at the top level. The network goes first, so a new release shows at once.
// - The script, the wasm or the editor, asked for by its hash. Such an address names one content
//   for ever, so a stored copy is never stale. A host's script tag has no hash.

const worker = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));

/** The network has this many milliseconds to give the page, before the stored one is shown. */
const PATIENCE = 3000;

const FOLDER = new URL(".", location.href);
const PAGE = new URL("index.html", FOLDER);
const FILE_PATHS = RELEASE.files.map(({ address }) => new URL(address, FOLDER).pathname);

/** One origin may hold several copies of the site, and caches that are not ours. */
const CACHE_PREFIX = `noisy-corridor ${FOLDER.pathname} `;
const CACHE = CACHE_PREFIX + RELEASE.hash;

worker.addEventListener("install", (event) => event.waitUntil(storeRelease().then(() => worker.skipWaiting())));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldReleases().then(() => worker.clients.claim())));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname, searchParams } = new URL(request.url);
  if (request.method !== "GET" || origin !== FOLDER.origin) return;

  if (request.destination === "document" && [FOLDER.pathname, PAGE.pathname].includes(pathname)) {
    event.respondWith(newestPage(request));
  } else if (FILE_PATHS.includes(pathname) && searchParams.has("hash")) {
    event.respondWith(storedFile(request));
  }
});

/** Stores the whole release or none of it. It fails while a new release is half uploaded. */
async function storeRelease() {
  // A host may add to the page, so the page is checked only for the script that it names.
  const page = await fetch(PAGE, { cache: "no-cache" });
  const text = await page.text();
  if (!page.ok || !text.includes(RELEASE.script)) throw new Error("index.html is not of this release");

  const cache = await caches.open(CACHE);
  try {
    // A copy, because a response that was redirected may not answer a navigation.
    await cache.put(PAGE, new Response(text, { headers: page.headers }));
    await cache.addAll(RELEASE.files.map(({ address, integrity }) => new Request(address, { integrity, cache: "no-cache" })));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
}

/** Keeps the release before this one, which an open tab may still ask for its editor. */
async function dropOldReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
}

/**
 * Gives the server's page, or the stored one if the server is slow, broken or out of reach.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function newestPage(request) {
  const fetched = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const timeout = new Promise((late) => setTimeout(late, PATIENCE));
  const response = await Promise.race([fetched.catch(() => undefined), timeout]);
  if (response && response.status < 500) return response;
  return (await caches.match(PAGE, { cacheName: CACHE }).catch(() => undefined)) ?? fetched;
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function storedFile(request) {
  return (await caches.match(request, { ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
}
