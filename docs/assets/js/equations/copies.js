// Copies of a calculator's fields. Typing in one is typing in the calculator.

/** @import { Calculator } from "../calculator.js" */
/** @import { Control } from "../form.js" */

const CONTROLS = "input, select, textarea";

/** @param {Element} box */
const controlsIn = (box) => /** @type {Control[]} */ ([...box.querySelectorAll(CONTROLS)]);

export class Copies {
  /** @type {Map<string, {source: HTMLElement, copy: HTMLElement}>} */
  #fields = new Map();
  #element;
  #calculator;
  #id;

  /**
   * @param {HTMLElement} element
   * @param {Calculator} calculator
   * @param {string} id Keeps the copies' ids apart from all others.
   */
  constructor(element, calculator, id) {
    this.#element = element;
    this.#calculator = calculator;
    this.#id = id;
  }

  /**
   * Offer a field, and those that its choices bring in.
   * @param {string} name
   */
  offer(name) {
    const { fields } = this.#calculator.form;
    const source = fields.get(name)?.box;
    if (!source || this.#fields.has(name)) return;
    const copy = /** @type {HTMLElement} */ (source.cloneNode(true));
    for (const attribute of ["id", "for", "aria-describedby"]) {
      for (const part of copy.querySelectorAll(`[${attribute}]`))
        part.setAttribute(attribute, `${this.#id}-${part.getAttribute(attribute)}`);
    }
    const originals = controlsIn(source);
    for (const [index, control] of controlsIn(copy).entries()) {
      control.removeAttribute("name");
      for (const type of ["input", "change"]) {
        control.addEventListener(type, () => {
          originals[index].value = control.value;
          originals[index].dispatchEvent(new Event(type, { bubbles: true }));
        });
      }
    }
    copy.querySelector("button")?.addEventListener("click", () => {
      source.querySelector("button")?.click();
    });
    this.#fields.set(name, { source, copy });
    this.#element.append(copy);
    for (const [other, { box }] of fields) if (box.dataset.when === name) this.offer(other);
  }

  follow() {
    for (const { source, copy } of this.#fields.values()) {
      copy.hidden = source.hidden;
      const label = copy.querySelector("label");
      if (label && source.dataset.labels)
        label.textContent = source.querySelector("label")?.textContent ?? "";
      const originals = controlsIn(source);
      for (const [index, control] of controlsIn(copy).entries()) {
        const { innerHTML, value } = originals[index];
        // A list gains the reader's tables, and any value that a link brings.
        if (control.innerHTML !== innerHTML) control.innerHTML = innerHTML;
        if (control.value !== value) control.value = value;
      }
    }
  }

  /**
   * Show each message beside its field. A field in error is offered, so it can be mended here.
   * @param {Record<string, string>} errors
   * @param {Record<string, string>} notes
   * @returns {string} What is wrong, in short.
   */
  showMessages(errors, notes) {
    for (const name in errors) this.offer(name);
    this.follow();
    for (const [name, { copy }] of this.#fields) {
      const message = copy.querySelector(".pp-message");
      if (message) message.textContent = sentence(errors[name] ?? notes[name] ?? "");
      controlsIn(copy)[0].ariaInvalid = String(name in errors);
    }
    return Object.entries(errors)
      .map(([name, problem]) =>
        this.#fields.get(name)?.copy.hidden === false
          ? `Check “${this.#calculator.form.label(name)}”.`
          : sentence(problem),
      )
      .join(" ");
  }
}

/** @param {string} text */
function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
