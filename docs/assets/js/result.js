// A calculator's result in the page.
import morphdom from "morphdom";
import { all, messageOf } from "./dom.js";
import { ask } from "./engine.js";
import { typesetUnfolded } from "./typeset.js";

const PAUSE_MS = 1000;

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

/** Folded tables are most of a result. Their rows follow when typing pauses, or on unfolding. */
export class Result {
  /** @type {object | undefined} The request that gave what is shown. */
  #request;
  #pause = 0;
  #report;

  /**
   * @param {HTMLElement} element
   * @param {(problem: string) => void} report
   */
  constructor(element, report) {
    this.element = element;
    this.#report = report;
    element.addEventListener(
      "toggle",
      () => {
        typesetUnfolded(element);
        if (element.querySelector("[open] tbody:empty")) this.#complete();
      },
      true,
    );
  }

  leftForLater() {
    clearTimeout(this.#pause);
    if (!this.#request) return [];
    return all(this.element, "details[data-key]:not([open])").map(({ dataset }) => dataset.key);
  }

  /**
   * @param {string} html From the core, which escapes everything that came from the reader.
   * @param {object} request
   */
  show(html, request) {
    this.#request = request;
    this.#update(html);
    if (this.element.querySelector("[open] tbody:empty")) this.#complete();
    else if (this.element.querySelector("tbody:empty")) {
      this.#pause = window.setTimeout(() => this.#complete(), PAUSE_MS);
    }
  }

  async #complete() {
    clearTimeout(this.#pause);
    const request = this.#request;
    if (!request || !this.element.isConnected) return;
    try {
      const { html } = await ask(request);
      if (request !== this.#request) return;
      const whole = Object.assign(document.createElement("template"), { innerHTML: html });
      const boxes = all(whole.content, ".pp-scroll");
      for (const [k, box] of all(this.element, ".pp-scroll").entries()) {
        if (box.querySelector("tbody:empty")) box.replaceWith(boxes[k]);
      }
    } catch (error) {
      this.#report(`The folded tables could not be filled in. ${messageOf(error)}`);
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
