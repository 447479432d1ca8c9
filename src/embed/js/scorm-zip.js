// @ts-check
// A SCORM 1.2 package: one page, and the manifest that names it.

import { Zip, ZipDeflate } from "fflate";

/** So many bytes are packed before the page gets a turn. */
const CHUNK = 200_000;

/**
 * @param {string} title
 * @returns {string}
 */
function manifest(title) {
  // The schema allows a title 200 characters, and XML no control characters.
  const plain = [...title.replace(/[\p{Cc}\ufffe\uffff]/gu, " ").trim()].slice(0, 200).join("") || "Noisy Corridor";
  const escaped = plain.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="noisy-corridor" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${escaped}</title>
      <item identifier="scenario" identifierref="page"><title>${escaped}</title></item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html"><file href="index.html"/></resource>
  </resources>
</manifest>
`;
}

/**
 * @param {string} title
 * @param {string} page
 * @returns {Promise<Blob>}
 */
export async function scormZip(title, page) {
  /** @type {BlobPart[]} */
  const parts = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(new Uint8Array(part));
  });
  for (const [name, text] of Object.entries({ "imsmanifest.xml": manifest(title), "index.html": page })) {
    const [entry, bytes] = [new ZipDeflate(name), new TextEncoder().encode(text)];
    zip.add(entry);
    for (let at = 0; at < bytes.length; at += CHUNK) {
      entry.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
      await new Promise((later) => setTimeout(later));
    }
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}
