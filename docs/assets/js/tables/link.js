// A table in a link's fragment, which a browser never sends to a server:
// #table= and its record as JSON, deflated (zlib), in URL-safe base64.
import { isRecord } from "./store.js";

/** @import { TableRecord } from "./store.js" */

export const MARK = "#table=";
const MOST_CHARACTERS = 2_000_000;

/** @type {WeakMap<TableRecord, string>} */
const fragments = new WeakMap();

/** @param {TableRecord} record */
export async function fragmentFor(record) {
  if (!fragments.has(record)) {
    const packed = new Blob([JSON.stringify(record)])
      .stream()
      .pipeThrough(new CompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    fragments.set(
      record,
      MARK + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""),
    );
  }
  return fragments.get(record) ?? "";
}

/**
 * Throws if the fragment is damaged.
 * @param {string} fragment
 */
export async function recordIn(fragment) {
  const binary = atob(fragment.slice(MARK.length).replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > MOST_CHARACTERS) throw new Error("too large");
  }
  const record = JSON.parse(text);
  if (!isRecord(record)) throw new Error("not a table");
  return record;
}
