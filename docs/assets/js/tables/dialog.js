// Bring a table: read a file or pasted text, pick one of its tables, preview it, and use it.
import { messageOf, one, openDialog } from "../dom.js";
import { Cells } from "./cells.js";
import { Overrides } from "./overrides.js";
import { Requests } from "./requests.js";
import { showShelf } from "./shelf.js";
import { put, tables } from "./store.js";

/** @import { Calculator } from "../calculator.js" */
/** @import { Source } from "./cells.js" */
/** @import { TableRecord } from "./store.js" */

// The core enforces this too. Checking here spares loading a huge file into memory.
const MOST_BYTES = 20_000_000;
const MOST_LISTED = 300;

// Numbers each file that is brought, so that the worker knows the one that it has open.
let lastFile = 0;

const MARKUP = `
<p>CSV, text, .xlsx, .xls or XTbML, as you downloaded it. It is read here and never leaves your browser.</p>
<div class="pp-sources">
  <label class="pp-drop">Choose a file, or drop it here <input type="file"></label>
  <label>Or paste from a spreadsheet <textarea rows="3" spellcheck="false"></textarea></label>
</div>
<div class="pp-reading">
  <p role="status"></p>
  <progress aria-label="Reading the file" hidden></progress>
  <button type="button" data-cancel hidden>Cancel</button>
  <button type="button" data-again hidden>Try again</button>
</div>
<div data-unread aria-live="polite"></div>
<div data-several hidden>
  <label>Search the tables <input type="search"></label>
  <select size="6" aria-label="Tables found"></select>
</div>
<div class="pp-cells" hidden></div>
<div data-doubts aria-live="polite"></div>
<details class="pp-overrides" hidden></details>
<div data-chosen hidden>
  <div class="pp-use">
    <label>Name <input data-name maxlength="200"></label>
    <button type="button" data-use>Use this table</button>
  </div>
  <div data-preview></div>
</div>
<section data-shelf></section>`;

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error("The file could not be opened. Choose it again."));
    reader.readAsDataURL(blob);
  });
}

/** @param {string} text */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Where the name is that shares most of its parts with `name`.
 * @param {string[]} names
 * @param {string} name
 */
function nearest(names, name) {
  if (names.includes(name)) return names.indexOf(name);
  const parts = name.split(" · ");
  const shared = names.map(
    (other) => other.split(" · ").filter((part) => parts.includes(part)).length,
  );
  return shared.indexOf(Math.max(...shared));
}

/** @param {string} textContent */
const warning = (textContent) =>
  Object.assign(document.createElement("p"), { className: "pp-doubt", role: "note", textContent });

/**
 * @param {Calculator} calculator
 * @param {string} field The field that is to choose the table.
 * @param {File} [dropped]
 */
export function openTableDialog(calculator, field, dropped) {
  const whose = field === "table" ? "" : ", for the second life";
  const dialog = openDialog(`Your own life table${whose}`, MARKUP);
  const status = one(dialog, "[role=status]");
  const [picker, search, name] = ["[type=file]", "[type=search]", "[data-name]"].map(
    (selector) => /** @type {HTMLInputElement} */ (one(dialog, selector)),
  );
  const pasted = /** @type {HTMLTextAreaElement} */ (one(dialog, "textarea"));
  const list = /** @type {HTMLSelectElement} */ (one(dialog, "select[size]"));
  const use = /** @type {HTMLButtonElement} */ (one(dialog, "[data-use]"));
  const [unread, several, doubts, chosen] = ["unread", "several", "doubts", "chosen"].map((part) =>
    one(dialog, `[data-${part}]`),
  );
  /** @type {{file: number, base64: string, name: string} | undefined} */
  let file;
  /** @type {{record: TableRecord, notes: string[], cells: Source | null}[]} */
  let found = [];
  /** @type {TableRecord | undefined} */
  let previewed;
  let lastOpened = 0;

  /** @param {string} text */
  const say = (text, isError = false) => {
    status.textContent = text.charAt(0).toUpperCase() + text.slice(1);
    status.className = isError ? "pp-refusal" : "";
  };

  const requests = new Requests(dialog, (text, isError) => {
    hideReading();
    say(text, isError);
  });
  const overrides = new Overrides(one(dialog, ".pp-overrides"), read);
  const cells = new Cells(one(dialog, ".pp-cells"), read, async (sheet, range) => {
    const { encoding } = overrides.values();
    return (await requests.aside({ action: "cells", ...file, encoding, sheet, ...range }))?.rows;
  });

  function hideReading() {
    several.hidden = chosen.hidden = true;
    doubts.replaceChildren();
    unread.replaceChildren();
    cells.show();
  }

  /** @param {string[]} problems */
  function refuse(problems) {
    hideReading();
    say(problems.join(" "), true);
    overrides.offer(true);
  }

  /** @param {number} index */
  async function preview(index) {
    use.disabled = true;
    cells.show(found[index].cells);
    const reply = await requests.send({ action: "preview", ...found[index] }, read);
    if (!reply) return;
    if (reply.errors) return refuse(Object.values(reply.errors));
    if (name.value === previewed?.name || !previewed) name.value = found[index].record.name;
    previewed = found[index].record;
    doubts.replaceChildren(...reply.doubts.map(warning));
    one(dialog, "[data-preview]").innerHTML = reply.html;
    chosen.hidden = use.disabled = false;
    overrides.offer(reply.doubts.length > 0);
  }

  function filter() {
    // Words match from their start, so that "male" does not find "female".
    const words = searchable(search.value).match(/[\p{L}\d]+/gu) ?? [];
    const patterns = words.map((word) => new RegExp(`(^|[^\\p{L}])${word}`, "u"));
    const matches = found
      .map(({ record }, index) => ({ text: record.name, index }))
      .filter(({ text }) => patterns.every((pattern) => pattern.test(searchable(text))));
    // Leave out what every name begins with, so that the part that differs is in view.
    const [first] = found[0].record.name.split(" · ");
    const shared =
      found.length > 1 && found.every(({ record }) => record.name.startsWith(`${first} · `))
        ? first.length + 3
        : 0;
    list.replaceChildren(
      ...matches
        .slice(0, MOST_LISTED)
        .map(({ text, index }) => new Option(text.slice(shared), `${index}`)),
    );
    const count = words.length
      ? `${matches.length} of ${found.length} tables match`
      : `There are ${found.length} tables`;
    if (found.length === 1) return say("Only one table could be read. Pick it, or choose cells.");
    say(`${count}. ${matches.length > MOST_LISTED ? "Search to narrow the list." : "Pick one."}`);
  }

  /** The last preview stays in view until the next is ready, but cannot be used. */
  async function read() {
    use.disabled = list.disabled = search.disabled = true;
    say("Reading…");
    const controls = overrides.values();
    const request = { action: "read", ...file, overrides: { ...controls, ...cells.values() } };
    const reply = await requests.send(request, read);
    if (!reply) return;
    overrides.fill(reply.options, Boolean(reply.errors));
    cells.offer(reply.sheets, controls.encoding, reply.tables?.[0].cells?.sheet);
    if (reply.errors) return refuse(Object.values(reply.errors));
    found = reply.tables;
    list.disabled = search.disabled = false;
    unread.replaceChildren(...reply.unread.map(warning));
    // The table that could not be read may be the one that was wanted, so no other is picked for it.
    const isWhole = !reply.unread.length;
    several.hidden = found.length === 1 && isWhole;
    list.size = Math.max(2, Math.min(found.length, 6));
    if (several.hidden) {
      say(
        cells.isChosen
          ? "The cells that you chose were read. Check the table."
          : "One table was found. Check how it was read.",
      );
      return preview(0);
    }
    filter();
    if (previewed) {
      const names = found.map(({ record }) => record.name);
      list.value = `${isWhole ? nearest(names, previewed.name) : names.indexOf(previewed.name)}`;
    }
    if (list.value) return preview(Number(list.value));
    chosen.hidden = true;
    doubts.replaceChildren();
    cells.show();
    overrides.offer(false);
  }

  /** @param {Blob} blob A file, or pasted text. */
  async function open(blob) {
    const mine = ++lastOpened;
    const isFile = blob instanceof File;
    requests.drop();
    cells.reset();
    hideReading();
    overrides.reset(isFile);
    previewed = undefined;
    search.value = "";
    try {
      if (blob.size > MOST_BYTES) {
        throw new Error(
          "The file is over the limit of 20 MB; copy the table that you need into a smaller file.",
        );
      }
      const contents = await base64(blob);
      if (mine !== lastOpened) return;
      const title = isFile ? blob.name.replace(/\.\w+$/, "") : "Pasted table";
      file = { file: ++lastFile, base64: contents, name: title };
      read();
    } catch (error) {
      if (mine === lastOpened) say(messageOf(error), true);
    }
  }

  let typing = 0;
  pasted.addEventListener("input", () => {
    clearTimeout(typing);
    typing = window.setTimeout(() => open(new Blob([pasted.value])), 250);
  });
  picker.addEventListener("click", () => {
    picker.value = "";
  });
  picker.addEventListener("change", () => picker.files?.[0] && open(picker.files[0]));
  dialog.addEventListener("dragover", (event) => event.preventDefault());
  dialog.addEventListener("drop", (event) => {
    const brought = event.dataTransfer?.files[0];
    if (!brought) return;
    event.preventDefault();
    open(brought);
  });
  search.addEventListener("input", filter);
  list.addEventListener("change", () => {
    previewed = undefined;
    preview(Number(list.value));
  });
  use.addEventListener("click", () => {
    if (!previewed) return;
    const key = put({ ...previewed, name: name.value.trim() || previewed.name }, true);
    const unsaved =
      "This browser's storage is full or blocked, so the table works for this visit only. The page's link still carries it.";
    calculator.remark(tables.get(key)?.saved ? [] : [unsaved]);
    calculator.form.set(field, key);
    calculator.changed();
    dialog.close();
  });
  showShelf(one(dialog, "[data-shelf]"), calculator, say);
  if (dropped) open(dropped);
}
