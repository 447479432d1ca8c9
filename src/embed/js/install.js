// @ts-check
// Installs the service worker, on our own site's page and nowhere else.

/**
 * Does nothing unless the element is that of a release's index.html, open at the top level. A
 * missing worker or a refusal is ignored, since the page then merely needs the network.
 * @param {HTMLElement} element
 */
export function installServiceWorker(element) {
  // Only a release build fills in the list of lessons.
  const isReleasedPage = element.hasAttribute("page") && element.querySelector("template[data-lessons]")?.getAttribute("data-lessons");
  if (isReleasedPage && window === parent && SHIPPED.script) register(SHIPPED.script).catch(() => {});
}

/** @param {string} script */
async function register(script) {
  const here = location.origin + location.pathname;
  if (![".", "index.html"].some((name) => new URL(name, script).href === here)) return;

  // Ours would displace a worker that the host has for this folder.
  const address = new URL("noisy-corridor-service-worker.js", script).href;
  const present = await navigator.serviceWorker.getRegistration();
  const other = present?.installing ?? present?.waiting ?? present?.active;
  if (other && !other.scriptURL.endsWith("/noisy-corridor-service-worker.js")) return;

  const registration = await navigator.serviceWorker.register(address);
  if (registration.active) await registration.update();
}
