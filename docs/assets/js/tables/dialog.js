// Bring a table: read a file or pasted text, pick one of its tables, preview it, and use it.
import { messageOf, one, openDialog } from "../dom.js";
import { askOrThrow } from "../engine.js";
import { showShelf } from "./shelf.js";
import { put, tables } from "./store.js";

/** @import { Calculator } from "../calculator.js" */
/** @import { TableRecord } from "./store.js" */

// The core enforces this too. Checking here spares loading a huge file into memory.
const MOST_BYTES = 20_000_000;
const READING_MS = 300_000;
const MOST_LISTED = 300;

const MARKUP = `
<p>CSV, text, .xlsx or XTbML, as you downloaded it. It is read here and never leaves your browser.</p>
<div class="pp-sources">
  <label class="pp-drop">Choose a file, or drop it here <input type="file"></label>
  <label>Or paste from a spreadsheet <textarea rows="3" spellcheck="false"></textarea></label>
</div>
<p role="status"></p>
<div data-found hidden>
  <div data-several>
    <label>Search the tables <input type="search"></label>
    <select size="6" aria-label="Tables found"></select>
  </div>
  <div data-chosen hidden>
    <div class="pp-use">
      <label>Name <input data-name maxlength="200"></label>
      <button type="button" data-use>Use this table</button>
    </div>
    <div data-preview></div>
  </div>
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
 * @param {Calculator} calculator
 * @param {File} [dropped]
 */
export function openTableDialog(calculator, dropped) {
  const dialog = openDialog("Your own life table", MARKUP);
  const status = one(dialog, "[role=status]");
  const [picker, search, name] = ["[type=file]", "[type=search]", "[data-name]"].map(
    (selector) => /** @type {HTMLInputElement} */ (one(dialog, selector)),
  );
  const pasted = /** @type {HTMLTextAreaElement} */ (one(dialog, "textarea"));
  const list = /** @type {HTMLSelectElement} */ (one(dialog, "select"));
  /** @type {{record: TableRecord, notes: string[]}[]} */
  let found = [];
  /** @type {TableRecord | undefined} */
  let previewed;
  let latest = 0;

  /** @param {string} text */
  const say = (text, isError = false) => {
    status.textContent = text.charAt(0).toUpperCase() + text.slice(1);
    status.className = isError ? "pp-refusal" : "";
  };

  /**
   * Gives nothing if the request failed, or a later one has been made.
   * @param {() => Promise<object>} request
   */
  async function attempt(request) {
    const mine = ++latest;
    one(dialog, "[data-chosen]").hidden = true;
    try {
      const reply = await askOrThrow(await request(), READING_MS);
      if (mine === latest) return reply;
    } catch (error) {
      if (mine === latest) say(messageOf(error), true);
    }
  }

  /** @param {number} index */
  async function preview(index) {
    const reply = await attempt(async () => ({ action: "preview", ...found[index] }));
    if (!reply) return;
    previewed = found[index].record;
    name.value = previewed.name;
    one(dialog, "[data-preview]").innerHTML = reply.html;
    one(dialog, "[data-chosen]").hidden = false;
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
    const shared = found.every(({ record }) => record.name.startsWith(`${first} · `))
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
    say(`${count}. ${matches.length > MOST_LISTED ? "Search to narrow the list." : "Pick one."}`);
  }

  /**
   * @param {Blob} blob
   * @param {string} title
   */
  async function read(blob, title) {
    one(dialog, "[data-found]").hidden = true;
    say("Reading…");
    const reply = await attempt(async () => {
      if (blob.size > MOST_BYTES) {
        throw new Error(
          "The file is over the limit of 20 MB; copy the table that you need into a smaller file.",
        );
      }
      return { action: "read", base64: await base64(blob), name: title.replace(/\.\w+$/, "") };
    });
    if (!reply) return;
    found = reply.tables;
    search.value = "";
    one(dialog, "[data-found]").hidden = false;
    one(dialog, "[data-several]").hidden = found.length === 1;
    if (found.length > 1) return filter();
    say("One table was found. Check how it was read.");
    preview(0);
  }

  let typing = 0;
  pasted.addEventListener("input", () => {
    clearTimeout(typing);
    typing = window.setTimeout(() => read(new Blob([pasted.value]), "Pasted table"), 250);
  });
  picker.addEventListener("click", () => {
    picker.value = "";
  });
  picker.addEventListener(
    "change",
    () => picker.files?.[0] && read(picker.files[0], picker.files[0].name),
  );
  dialog.addEventListener("dragover", (event) => event.preventDefault());
  dialog.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    read(file, file.name);
  });
  search.addEventListener("input", filter);
  list.addEventListener("change", () => preview(Number(list.value)));
  one(dialog, "[data-use]").addEventListener("click", () => {
    if (!previewed) return;
    const key = put({ ...previewed, name: name.value.trim() || previewed.name }, true);
    const unsaved =
      "This browser's storage is full or blocked, so the table works for this visit only. The page's link still carries it.";
    calculator.remark(tables.get(key)?.saved ? [] : [unsaved]);
    calculator.form.set("table", key);
    calculator.changed();
    dialog.close();
  });
  showShelf(one(dialog, "[data-shelf]"), calculator, say);
  if (dropped) read(dropped, dropped.name);
}
