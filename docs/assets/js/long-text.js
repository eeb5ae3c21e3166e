// Hosts refuse a long query, so a long sheet travels in the fragment: #text=, packed as a table is.
import { packedIn, unpack } from "./tables/link.js";

/** @import { Form } from "./form.js" */

const LONGEST_IN_QUERY = 1500;

/** @param {Form} form */
export function hasLongText(form) {
  return `${new URLSearchParams({ text: form.text("text") })}`.length > LONGEST_IN_QUERY;
}

/**
 * Take up the fragment's text, and say if it cannot be read. Null means that there is none.
 * @param {Form} form
 */
export async function takeLongText(form) {
  const packed = packedIn(location.hash).get("text");
  if (packed === undefined) return null;
  try {
    form.set("text", await unpack(packed));
    return [];
  } catch {
    return ["The text in this link is damaged or cut short. Ask for the whole link again."];
  }
}
