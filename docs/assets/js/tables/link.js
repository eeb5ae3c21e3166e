// Tables in a link's fragment, which a browser never sends to a server:
// #table= and its record as JSON, deflated (zlib), in URL-safe base64.
// A second life's follows as &second_table=, or stands alone as #second_table=.
import { isRecord } from "./store.js";

/** @import { TableRecord } from "./store.js" */

const MOST_CHARACTERS = 2_000_000;

/** @type {WeakMap<TableRecord, string>} */
const packings = new WeakMap();

/** @param {string} text */
async function pack(text) {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {TableRecord} record */
async function packRecord(record) {
  if (!packings.has(record)) packings.set(record, await pack(JSON.stringify(record)));
  return packings.get(record) ?? "";
}

/**
 * @param {[string, TableRecord][]} records Each with the name of the field that chose it.
 * @param {string} text A sheet that is too long for the query.
 */
export async function fragmentFor(records, text = "") {
  const parts = records.map(async ([name, record]) => `${name}=${await packRecord(record)}`);
  if (text) parts.push(pack(text).then((packed) => `text=${packed}`));
  return parts.length ? `#${(await Promise.all(parts)).join("&")}` : "";
}

/**
 * Each table or text in a fragment, still packed, by the name of its field.
 * @param {string} fragment
 */
export function packedIn(fragment) {
  const parts = fragment.matchAll(/[#&]((?:second_)?table|text)=([^&]*)/g);
  return new Map(Array.from(parts, ([, name, packed]) => [name, packed]));
}

/**
 * Throws if it is damaged.
 * @param {string} packed
 */
export async function unpack(packed) {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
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
  return text;
}

/**
 * Throws if the table is damaged.
 * @param {string} packed
 */
export async function recordIn(packed) {
  const record = JSON.parse(await unpack(packed));
  if (!isRecord(record)) throw new Error("not a table");
  return record;
}
