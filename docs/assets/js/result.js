// A calculator's result in the page.
import morphdom from "morphdom";
import { all, messageOf, one } from "./dom.js";
import { ask } from "./engine.js";
import { typesetUnfolded } from "./typeset.js";

const PAUSE_MS = 1000;
const FIRST_ROWS = 250;

/**
 * @param {HTMLElement} shown
 * @param {HTMLElement} next
 */
function needsUpdate(shown, next) {
  // What the reader has folded or unfolded stays so.
  if (shown instanceof HTMLDetailsElement) next.toggleAttribute("open", shown.open);
  // Rows out of sight have no styles or layout worth keeping.
  if (shown.tagName === "TBODY" && shown.closest("details:not([open])")) {
    shown.replaceChildren(...next.childNodes);
    return false;
  }
  return !shown.isEqualNode(next);
}

/** Rows out of sight are most of a result. They follow when typing pauses, or when looked for. */
export class Result {
  /** @type {object | undefined} The request that gave what is shown. */
  #request;
  /** @type {object | undefined} */
  #completing;
  #pause = 0;
  #report;

  /**
   * @param {HTMLElement} element
   * @param {(problem: string) => void} report
   */
  constructor(element, report) {
    this.element = element;
    this.#report = report;
    element.addEventListener("toggle", () => typesetUnfolded(element), true);
    for (const looking of ["toggle", "scroll"]) {
      element.addEventListener(looking, () => this.#isShortOfRows() && this.#complete(), true);
    }
  }

  #isShortOfRows() {
    return all(this.element, "[data-partial][open] .pp-scroll").some(
      (box) => box.querySelector("tbody:empty") || box.scrollTop,
    );
  }

  rowsWantedNow() {
    clearTimeout(this.#pause);
    /** @type {Record<string, number>} */
    const most = {};
    if (!this.#request) return most;
    for (const box of all(this.element, "details > .pp-scroll")) {
      const { open, dataset } = /** @type {HTMLDetailsElement} */ (box.parentElement);
      if (!open || !box.scrollTop) most[dataset.key ?? ""] = open ? FIRST_ROWS : 0;
    }
    return most;
  }

  /**
   * @param {string} html From the core, which escapes everything that came from the reader.
   * @param {object} request
   */
  show(html, request) {
    this.#request = request;
    this.#update(html);
    if (this.element.querySelector("[open] tbody:empty")) this.#complete();
    else if (this.element.querySelector("[data-partial]")) {
      this.#pause = window.setTimeout(() => this.#complete(), PAUSE_MS);
    }
  }

  async #complete() {
    clearTimeout(this.#pause);
    const request = this.#request;
    if (!request || request === this.#completing || !this.element.isConnected) return;
    this.#completing = request;
    try {
      const { html } = await ask(request);
      if (request !== this.#request) return;
      const whole = Object.assign(document.createElement("template"), { innerHTML: html });
      for (const part of all(this.element, "[data-partial]")) {
        const box = `[data-key="${part.dataset.key}"] > .pp-scroll`;
        morphdom(one(this.element, box), one(whole.content, box));
        part.removeAttribute("data-partial");
      }
    } catch (error) {
      this.#completing = undefined;
      this.#report(`The tables could not be filled in. ${messageOf(error)}`);
    }
  }

  /**
   * Change only what differs. That is quicker than starting again, and keeps focus and scrolling.
   * @param {string} html
   */
  #update(html) {
    morphdom(this.element, `<div>${html}</div>`, {
      childrenOnly: true,
      getNodeKey: (node) => (node instanceof HTMLDetailsElement ? node.dataset.key : undefined),
      onBeforeElUpdated: needsUpdate,
    });
    typesetUnfolded(this.element);
  }
}
