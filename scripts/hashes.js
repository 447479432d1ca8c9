// @ts-check
// The page asks for the script, and the script for the wasm and the editor, by addresses that hold a
// hash of the file. So no cache can hand it a file of another release.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** @param {string | Buffer} content */
const sha256 = (content) => createHash("sha256").update(content).digest();

/** @param {string | Buffer} content */
export const shortHash = (content) => sha256(content).toString("hex").slice(0, 16);

/**
 * Gives a file's name, with its hash as a query.
 * @param {string} site
 * @param {string} name
 */
export const hashedName = (site, name) => `${name}?hash=${shortHash(readFileSync(join(site, name)))}`;

/**
 * Gives the value of `integrity` with which `fetch` accepts only this file.
 * @param {string} site
 * @param {string} name
 */
export const integrity = (site, name) => `sha256-${sha256(readFileSync(join(site, name))).toString("base64")}`;
