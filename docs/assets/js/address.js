// The address bar holds each calculator's inputs.
import { all } from "./dom.js";
import { hasLongText } from "./long-text.js";

/** @import { Form } from "./form.js" */

// The bundle is served from assets/app/.
export const siteRoot = new URL("../../", import.meta.url).href;

/**
 * Fill a form from the address, and say what in it could not be used.
 * @param {Form} form
 * @param {string} prefix
 */
export function readAddress(form, prefix) {
  const others = prefix
    ? []
    : all(document, "[data-prefix]").map((root) => root.dataset.prefix ?? "");
  const remarks = [];
  const seen = new Set();
  for (const [key, text] of new URLSearchParams(location.search)) {
    if (!key.startsWith(prefix) || others.some((other) => key.startsWith(other))) continue;
    const name = key.slice(prefix.length);
    if (!form.fields.has(name)) {
      remarks.push(
        `The link sets “${key}” to “${text}”, but there is no such input here, so it was not used.`,
      );
      continue;
    }
    if (seen.has(name)) remarks.push(`The link sets “${key}” more than once; “${text}” was used.`);
    seen.add(name);
    form.set(name, text);
  }
  const counted = form.inputs();
  for (const name of seen) {
    if (!(name in counted)) remarks.push(`The link's “${name}” has no effect with these choices.`);
  }
  return remarks;
}

/**
 * Spell out every input, so that a link outlives a change of defaults. Null clears them.
 * @param {Form} form
 * @param {string} prefix
 * @param {Record<string, string> | null} inputs
 */
export function writeAddress(form, prefix, inputs) {
  const url = new URL(location.href);
  for (const name of form.fields.keys()) url.searchParams.delete(prefix + name);
  for (const [name, text] of Object.entries(inputs ?? {})) {
    if (!form.fields.get(name)?.box.hasAttribute("data-unlinked"))
      url.searchParams.set(prefix + name, text);
  }
  if (hasLongText(form)) url.searchParams.delete("text");
  replaceAddress(url);
}

/** @param {string | URL} url */
export function replaceAddress(url) {
  try {
    history.replaceState(history.state, "", url);
  } catch {
    // Safari refuses very frequent changes. The next one carries everything.
  }
}
