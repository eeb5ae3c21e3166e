// A calculator's fields: their text, which of them count, and the message beside each.
import { all, one } from "./dom.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/**
 * Set a control. A list gains an entry for a value that it lacks, so nothing is lost.
 * @param {Control} control
 * @param {string} text
 */
export function setText(control, text) {
  if (control instanceof HTMLSelectElement && ![...control.options].some((o) => o.value === text)) {
    control.add(new Option(text, text));
  }
  control.value = text;
}

// Two numbers with a separator between them, or more. One comma alone may be decimal.
const SEVERAL = /\d%?,?[;\s]+[-−\d.]|,.*[,.]|\..*,|;|for|[x×*]/;

export class Form {
  /** @type {Map<string, {fold: HTMLDetailsElement, place: () => void}>} */
  #listFolds = new Map();

  /** @param {HTMLFormElement} element */
  constructor(element) {
    this.element = element;
    this.fields = new Map(
      all(element, "[data-field]").map((box) => [
        box.dataset.field ?? "",
        { box, control: /** @type {Control} */ (one(box, "[name]")) },
      ]),
    );
    for (const fold of all(element, "details[data-takes]"))
      this.#connectListFold(/** @type {HTMLDetailsElement} */ (fold));
  }

  /**
   * A field that starts as one number moves into its fold, where it has room to be a list.
   * @param {HTMLDetailsElement} fold
   */
  #connectListFold(fold) {
    const name = fold.dataset.takes ?? "";
    const box = one(this.element, `[data-field="${name}"]`);
    const home = box.insertAdjacentElement("beforebegin", document.createElement("template"));
    const place = () => {
      if (fold.open === fold.contains(box)) return;
      if (fold.open) one(fold, ".pp-fields").append(box);
      else home?.after(box);
    };
    fold.addEventListener("toggle", place);
    this.#listFolds.set(name, { fold, place });
  }

  /** @param {string} name */
  text(name) {
    return this.fields.get(name)?.control.value ?? "";
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  set(name, text) {
    const field = this.fields.get(name);
    if (!field) return;
    setText(field.control, text);
    const list = this.#listFolds.get(name);
    if (list && SEVERAL.test(text)) {
      list.fold.open = true;
      list.place();
    }
    if (text !== field.box.dataset.default) field.box.closest("details")?.setAttribute("open", "");
  }

  /** The fields that choose a life table, whether or not they count. */
  tableFields() {
    return [...this.fields.keys()].filter((name) => name.endsWith("table"));
  }

  reset() {
    for (const [name, { box }] of this.fields) this.set(name, box.dataset.default ?? "");
  }

  isDefault() {
    return [...this.fields.values()].every(
      ({ box, control }) => box.hidden || control.value === box.dataset.default,
    );
  }

  /** @param {[string, string[]][]} conditions With no values, a field need only be filled in. */
  #anyHolds(conditions) {
    return conditions.some(([name, values]) => {
      const text = this.text(name).trim().toLowerCase();
      return values.length ? values.includes(text) : text !== "";
    });
  }

  /**
   * @param {HTMLElement} box
   * @param {[string, string, Record<string, string>]} labels The usual one, and those by a choice.
   */
  #relabel(box, [usual, choice, others]) {
    const text = new Map(Object.entries(others)).get(this.text(choice)) ?? usual;
    const label = one(box, "label");
    if (label.textContent !== text) label.textContent = text;
  }

  /** Hide the fields that do not count, and return the text of those that do. */
  inputs() {
    /** @type {Record<string, string>} */
    const inputs = {};
    for (const [name, { box, control }] of this.fields) {
      const { when, whenValues = "", orWhen = "[]", labels } = box.dataset;
      box.hidden =
        when !== undefined &&
        !whenValues.split(" ").includes(inputs[when]?.trim().toLowerCase()) &&
        !this.#anyHolds(JSON.parse(orWhen));
      if (labels) this.#relabel(box, JSON.parse(labels));
      if (!box.hidden) inputs[name] = control.value;
    }
    return inputs;
  }

  /**
   * Show each message beside its field, and return the errors that have no field to stand by.
   * @param {Record<string, string>} errors
   * @param {Record<string, string>} notes
   */
  showMessages(errors, notes) {
    const homeless = new Map(Object.entries(errors));
    for (const [name, { box, control }] of this.fields) {
      const text = errors[name] ?? notes[name] ?? "";
      one(box, ".pp-message").textContent = text.charAt(0).toUpperCase() + text.slice(1);
      control.setAttribute("aria-invalid", String(name in errors));
      if (text) box.closest("details")?.setAttribute("open", "");
      if (!box.hidden) homeless.delete(name);
    }
    return [...homeless].map(([name, problem]) => `${name}: ${problem}`);
  }

  /** @param {string} name */
  label(name) {
    const field = this.fields.get(name);
    return field ? one(field.box, "label").textContent : name;
  }
}
