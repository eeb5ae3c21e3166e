// A calculator's choice of table: the reader's own in its list, and in the page's address.
import { replaceAddress } from "../address.js";
import { openTableDialog } from "./dialog.js";
import { fragmentFor, MARK, recordIn } from "./link.js";
import { changes, put, recordFor, tables } from "./store.js";

/** @import { Calculator } from "../calculator.js" */
/** @import { Form } from "../form.js" */

/** @param {HTMLSelectElement} list */
function listOwnTables(list) {
  const chosen = list.value;
  const group = document.createElement("optgroup");
  group.label = "Your tables";
  for (const option of [...list.options]) if (tables.has(option.value)) option.remove();
  list.querySelector("optgroup")?.remove();
  for (const [key, { record }] of tables) group.append(new Option(record.name, key));
  if (tables.size) list.append(group);
  if (![...list.options].some(({ value }) => value === chosen))
    list.add(new Option("(deleted)", chosen));
  list.value = chosen;
}

/** @param {Calculator} calculator */
export function connectTables(calculator) {
  const { root, form } = calculator;
  const list = form.fields.get("table")?.control;
  if (!(list instanceof HTMLSelectElement)) return;
  listOwnTables(list);
  changes.addEventListener("change", function follow() {
    if (root.isConnected) listOwnTables(list);
    else changes.removeEventListener("change", follow);
  });
  calculator.button("tables").addEventListener("click", () => openTableDialog(calculator));
  root.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  root.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    openTableDialog(calculator, file);
  });
}

/**
 * Take up the table that the link carries, and say so if it cannot be read.
 * @param {Form} form
 */
export async function takeSharedTable(form) {
  if (!form.text("table").startsWith("own-") || !location.hash.startsWith(MARK)) return [];
  try {
    form.set("table", put(await recordIn(location.hash), false));
    return [];
  } catch {
    return ["The life table in this link is damaged or cut short. Ask for the whole link again."];
  }
}

/**
 * The fragment that carries the form's table, or nothing for a bundled one.
 * @param {Form} form
 */
export async function tableFragment(form) {
  const record = recordFor(form.text("table"));
  return record ? fragmentFor(record) : "";
}

/** @param {Form} form */
export async function shareTable(form) {
  if (!form.fields.has("table")) return;
  const fragment = await tableFragment(form);
  const stale = location.hash.startsWith(MARK) && !form.text("table").startsWith("own-");
  if (form.element.isConnected && (fragment ? fragment !== location.hash : stale)) {
    replaceAddress(location.pathname + location.search + fragment);
  }
}
