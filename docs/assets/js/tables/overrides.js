// The folded controls with which the reader overrules how a file was read.
import { all, one } from "../dom.js";

const AUTOMATIC = '<option value="">Automatic</option>';
const MARKUP = `
<summary>Change how it is read</summary>
<div>
  <label>Quantity <select name="quantity">${AUTOMATIC}</select></label>
  <label>Unit <select name="unit">${AUTOMATIC}</select></label>
  <label data-encoding>Encoding <select name="encoding">${AUTOMATIC}</select></label>
  <label data-first-age hidden>First age <input name="first_age" inputmode="numeric"></label>
</div>`;

export class Overrides {
  #fold;
  #typing = 0;

  /**
   * @param {HTMLDetailsElement} fold
   * @param {() => void} onChange
   */
  constructor(fold, onChange) {
    this.#fold = fold;
    fold.addEventListener("input", ({ target }) => {
      clearTimeout(this.#typing);
      if (target instanceof HTMLSelectElement) onChange();
      else this.#typing = window.setTimeout(onChange, 250);
    });
  }

  /**
   * What was said of one file does not hold for the next.
   * @param {boolean} isFile Pasted text has no encoding to choose.
   */
  reset(isFile) {
    clearTimeout(this.#typing);
    Object.assign(this.#fold, { innerHTML: MARKUP, hidden: true, open: false });
    one(this.#fold, "[data-encoding]").hidden = !isFile;
  }

  /**
   * @param {Record<string, [string, string][]>} options Each control's values and labels.
   * @param {boolean} mayLackAges
   */
  fill(options, mayLackAges) {
    for (const [name, pairs] of Object.entries(options)) {
      const list = one(this.#fold, `[name=${name}]`);
      if (list.childElementCount === 1)
        list.append(...pairs.map(([value, label]) => new Option(label, value)));
    }
    if (mayLackAges) one(this.#fold, "[data-first-age]").hidden = false;
  }

  /** @param {boolean} unfold */
  offer(unfold) {
    this.#fold.hidden = false;
    if (unfold) this.#fold.open = true;
  }

  values() {
    const controls = /** @type {HTMLInputElement[]} */ (all(this.#fold, "[name]"));
    return Object.fromEntries(controls.map(({ name, value }) => [name, value.trim()]));
  }
}
