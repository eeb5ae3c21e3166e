// A calculator's choice of table: the reader's own in its list, and in the page's address.
import { replaceAddress } from "../address.js";
import { one, within } from "../dom.js";
import { hasLongText } from "../long-text.js";
import { openTableDialog } from "./dialog.js";
import { fragmentFor, packedIn, recordIn } from "./link.js";
import { changes, put, recordFor, tables } from "./store.js";

/** @import { Calculator } from "../calculator.js" */
/** @import { Form } from "../form.js" */
/** @import { TableRecord } from "./store.js" */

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
  const names = form.tableFields();
  if (!names.length) return;
  const boxOf = (/** @type {string} */ name) => one(root, `[data-field="${name}"]`);
  const lists = names.map((name) => /** @type {HTMLSelectElement} */ (one(boxOf(name), "select")));
  lists.forEach(listOwnTables);
  changes.addEventListener("change", function follow() {
    if (root.isConnected) lists.forEach(listOwnTables);
    else changes.removeEventListener("change", follow);
  });
  for (const name of names)
    one(boxOf(name), "button").addEventListener("click", () => openTableDialog(calculator, name));
  root.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  root.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    // A file dropped on the second life's fields is for that life.
    const near = within(event, "details");
    const name = names.find((each) => near?.contains(boxOf(each)) && !boxOf(each).hidden);
    openTableDialog(calculator, name ?? "table", file);
  });
}

/**
 * The reader's own tables that the form uses, by the field that chooses each.
 * @param {Form} form
 */
function ownKeys(form) {
  const inputs = form.inputs();
  const chosen = form.tableFields().map((name) => [name, inputs[name] ?? ""]);
  // The first life's comes first, so that a link for one life keeps its form.
  return chosen
    .filter(([, key]) => key.startsWith("own-"))
    .sort(([a], [b]) => Number(b === "table") - Number(a === "table"));
}

/**
 * The records that the core needs for the form's inputs, by key.
 * @param {Form} form
 */
export function chosenRecords(form) {
  const records = ownKeys(form).map(([, key]) => [key, recordFor(key)]);
  return Object.fromEntries(records.filter(([, record]) => record));
}

/**
 * Take up the tables that the link carries, and say so if one cannot be read.
 * @param {Form} form
 */
export async function takeSharedTable(form) {
  const remarks = [];
  const packed = packedIn(location.hash);
  for (const [name] of ownKeys(form)) {
    const text = packed.get(name);
    if (text === undefined) continue;
    try {
      form.set(name, put(await recordIn(text), false));
    } catch {
      const which = name === "table" ? "life table" : "second life's table";
      remarks.push(
        `The ${which} in this link is damaged or cut short. Ask for the whole link again.`,
      );
    }
  }
  return remarks;
}

/**
 * The fragment that carries the form's own tables and its long text, if it has either.
 * @param {Form} form
 */
export async function tableFragment(form) {
  /** @type {[string, TableRecord][]} */
  const carried = [];
  for (const [name, key] of ownKeys(form)) {
    const record = recordFor(key);
    if (record) carried.push([name, record]);
  }
  return fragmentFor(carried, hasLongText(form) ? form.text("text") : "");
}

/** @param {Form} form */
export async function shareTable(form) {
  if (!form.fields.has("table")) return;
  const fragment = await tableFragment(form);
  const stale = packedIn(location.hash).size > 0 && !ownKeys(form).length;
  if (form.element.isConnected && (fragment ? fragment !== location.hash : stale)) {
    replaceAddress(location.pathname + location.search + fragment);
  }
}
