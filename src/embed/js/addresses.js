// @ts-check
// Where others can reach this copy. Share offers only what is known to be there.

/** @typedef {import("#messages").Addresses} Addresses */

/** @type {Promise<string | undefined> | undefined} */
let site;

/** @param {string | undefined} address */
const onTheWeb = (address) => (address && /^https?:/.test(address) ? address : undefined);

/**
 * What is known without asking a server.
 * @param {boolean} isPage whether the element is the whole page, and so opens links
 * @returns {Addresses}
 */
export function knownAddresses(isPage) {
  // Our page asks for the script by its hash, but a snippet must outlast this release.
  const script = SHIPPED.script?.replace(/\?hash=\w+$/, "");
  return { page: onTheWeb(isPage ? location.href.split(/[?#]/)[0] : undefined), script: onTheWeb(script) };
}

/**
 * @param {string} script
 * @returns {Promise<string | undefined>} our own page beside it, which a host need not have copied
 */
async function findSite(script) {
  for (const address of [".", "index.html"].map((name) => new URL(name, script).href)) {
    const text = await fetch(address).then((response) => response.text()).catch(() => "");
    if (text.includes("<template data-lessons")) return address;
  }
  return undefined;
}

/**
 * @param {boolean} isPage
 * @returns {Promise<Addresses>}
 */
export async function allAddresses(isPage) {
  const { page, script } = knownAddresses(isPage);
  return { script, page: page ?? (script && (await (site ??= findSite(script)))) };
}
