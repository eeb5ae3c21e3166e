// The reader's sheets. They work from memory for the visit, and are saved where possible.
// Each has a key of its own, so that two tabs cannot overwrite each other's.

/**
 * @typedef {object} Draft Format 1.
 * @property {1} format
 * @property {Record<string, string>} inputs The text and the basis, as a link names them.
 * @property {number} edited Milliseconds since 1970.
 * @property {boolean} fromLink Whether it began as the text of a link.
 */

const PREFIX = "premium-papers.scratchpad.";
/** @type {Map<string, Draft>} What storage refused. */
const unsaved = new Map();

/**
 * @param {string} key
 * @returns {Draft | undefined}
 */
function stored(key) {
  try {
    const draft = JSON.parse(localStorage.getItem(key) ?? "");
    return draft.format === 1 && typeof draft.inputs.text === "string" ? draft : undefined;
  } catch {
    // A damaged draft is left where it is, as is one in a later format.
    return undefined;
  }
}

function storedKeys() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** Every draft by its key, the last edited first. */
export function drafts() {
  /** @type {[string, Draft][]} */
  const found = [];
  for (const key of new Set([...unsaved.keys(), ...storedKeys()])) {
    const draft = unsaved.get(key) ?? stored(key);
    if (draft) found.push([key, draft]);
  }
  return new Map(found.sort(([, a], [, b]) => b.edited - a.edited));
}

export function newKey() {
  return PREFIX + Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
}

/**
 * Keep a sheet, or forget one that has been emptied. Returns whether storage took the change.
 * @param {string} key
 * @param {Record<string, string>} inputs
 * @param {boolean} fromLink
 */
export function keep(key, inputs, fromLink) {
  /** @type {Draft} */
  const draft = { format: 1, inputs, edited: Date.now(), fromLink };
  const empty = !inputs.text.trim();
  unsaved.delete(key);
  try {
    if (empty) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(draft));
    return true;
  } catch {
    if (!empty) unsaved.set(key, draft);
    return false;
  }
}
