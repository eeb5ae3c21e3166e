// The file's sheets in the preview: which cells were read, and which the reader chooses instead.
import { one } from "../dom.js";
import { Grid } from "./grid.js";
import { isWholeLine, rangesOf, runsAcross, textOf } from "./ranges.js";
import { connectSelecting } from "./selecting.js";

/** @import { Sheet } from "./grid.js" */
/** @import { Range } from "./ranges.js" */
/** @typedef {{sheet: string, ages: string, values: string, headings: string[]}} Source */

const MARKUP = `
<div class="pp-cells-bar">
  <label data-sheets>Sheet <select></select></label>
  <label>Choose the <select data-part>
    <option value="values">values</option><option value="ages">ages</option>
  </select></label>
  <button type="button" data-automatic hidden>Back to automatic</button>
</div>
<div class="pp-grid" role="grid" tabindex="0" aria-label="Cells of the sheet"
  aria-multiselectable="true" aria-describedby="pp-grid-key pp-grid-help"><div role="rowgroup"></div></div>
<p class="pp-grid-key" id="pp-grid-key">
  <span data-mark="ages"></span> <span data-mark="values"></span> <span data-mark="heading"></span>
</p>
<p class="pp-grid-help" id="pp-grid-help">To read other cells, pick a column's letter, or
  <span data-mouse>drag over them.</span>
  <span data-touch>tap the first cell and then the last.</span>
  <span data-keys>select with Shift and the arrow keys, and press Enter.</span>
</p>`;

/**
 * The part of a range's column or row that lies beside another range.
 * @param {Range} range
 * @param {Range} other
 * @returns {Range}
 */
const beside = (range, other) =>
  runsAcross(other)
    ? { ...range, left: other.left, right: other.right }
    : { ...range, top: other.top, bottom: other.bottom };

export class Cells {
  #root;
  #grid;
  #list;
  #part;
  #automatic;
  #fetch;
  /** @type {Sheet[]} */
  #sheets = [];
  #encoding = "";
  /** @type {Source | undefined} The cells of the table in the preview. */
  #source;
  /** @type {{sheet: string, ages?: Range, values?: Range} | undefined} */
  #choice;

  /**
   * @param {HTMLElement} root
   * @param {() => void} onChange
   * @param {(sheet: string, range: Range) => Promise<string[][] | undefined>} fetch
   */
  constructor(root, onChange, fetch) {
    root.innerHTML = MARKUP;
    this.#root = root;
    this.#fetch = fetch;
    this.#grid = new Grid(one(root, ".pp-grid"));
    this.#list = /** @type {HTMLSelectElement} */ (one(root, "[data-sheets] select"));
    this.#part = /** @type {HTMLSelectElement} */ (one(root, "[data-part]"));
    this.#automatic = one(root, "[data-automatic]");
    connectSelecting(this.#grid, (range) => {
      this.#choose(range);
      onChange();
    });
    this.#list.addEventListener("change", () => {
      this.#turnTo(this.#list.selectedIndex);
      this.#mark();
    });
    this.#automatic.addEventListener("click", () => {
      this.#forget();
      this.#grid.element.focus();
      onChange();
    });
  }

  reset() {
    this.#forget();
    this.#sheets = [];
    this.#root.hidden = true;
  }

  /** The reader's choice, as the core takes it. */
  values() {
    if (!this.#choice) return {};
    const { sheet, ages, values } = this.#choice;
    return { sheet, ages: ages && textOf(ages), values: values && textOf(values) };
  }

  get isChosen() {
    return Boolean(this.#choice);
  }

  /**
   * @param {Sheet[]} sheets None, in the SOA's formats or a file that cannot be opened.
   * @param {string} encoding
   * @param {string} [first] The name of the sheet to begin with.
   */
  offer(sheets, encoding, first) {
    const isNew = encoding !== this.#encoding || !this.#sheets.length;
    this.#sheets = sheets;
    this.#encoding = encoding;
    this.#root.hidden = !sheets.length;
    if (!isNew || !sheets.length) return;
    this.#list.replaceChildren(...sheets.map(({ name }) => new Option(name)));
    one(this.#root, "[data-sheets]").hidden = sheets.length < 2;
    this.#turnTo(Math.max(0, this.#placeOf(first)));
    this.#mark();
  }

  /** @param {Source | null} [source] The cells of the table in the preview, if there is one. */
  show(source) {
    this.#source = source ?? undefined;
    const place = this.#placeOf(source?.sheet);
    if (source && place >= 0 && !this.#choice) {
      if (place !== this.#list.selectedIndex) this.#turnTo(place);
      this.#grid.turnTo(rangesOf(source.values)[0], rangesOf(source.ages || source.values)[0]);
    }
    this.#mark();
  }

  #forget() {
    this.#choice = this.#source = undefined;
    this.#automatic.hidden = true;
    this.#part.value = "values";
  }

  /** @param {string | undefined} sheet */
  #placeOf(sheet) {
    return this.#sheets.findIndex(({ name }) => name === sheet);
  }

  /** @param {number} place */
  #turnTo(place) {
    const sheet = this.#sheets[place];
    this.#list.selectedIndex = place;
    this.#grid.show(sheet, (range) => this.#fetch(sheet.name, range));
  }

  /** @param {Range} range */
  #choose(range) {
    const sheet = this.#grid.sheet.name;
    const choice = this.#choice?.sheet === sheet ? this.#choice : { sheet };
    const isAges = this.#part.value === "ages";
    const read = this.#source?.sheet === sheet ? rangesOf(this.#source.values) : [];
    let other = isAges ? (read.length === 1 ? read[0] : choice.values) : choice.ages;
    if (other && runsAcross(other) !== runsAcross(range)) other = undefined;
    // Ages and values go in pairs, so the newer run of cells says where both start and end.
    if (other && !isWholeLine(range)) other = beside(other, range);
    const [ages, values] = isAges ? [range, other] : [other, range];
    this.#choice = { sheet, ages, values };
    if (!values) this.#part.value = "values";
    this.#automatic.hidden = false;
  }

  /** Marks the cells that were read, or else those that were chosen and could not be. */
  #mark() {
    const { sheet, ages, values } = this.#source ?? this.values();
    const isHere = sheet === this.#grid.sheet.name;
    const marked = { ages: [ages], values: [values], heading: this.#source?.headings ?? [] };
    this.#grid.marks = [];
    for (const [mark, texts] of Object.entries(marked)) {
      const ranges = isHere ? texts.flatMap((text) => rangesOf(text ?? "")) : [];
      const named = [...ranges.slice(0, 3).map(textOf), ...(ranges.length > 3 ? ["…"] : [])];
      const key = one(this.#root, `.pp-grid-key [data-mark=${mark}]`);
      key.hidden = !ranges.length;
      key.textContent = `${mark[0].toUpperCase()}${mark.slice(1)} ${named.join(", ")}`;
      for (const range of ranges) {
        const { rows, columns } = this.#grid.sheet;
        const [bottom, right] = [range.bottom || rows, range.right || columns];
        this.#grid.marks.push([mark, { ...range, bottom, right }]);
      }
    }
    this.#grid.draw();
  }
}
