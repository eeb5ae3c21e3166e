// The control beside an equation. Its panel's script is fetched once the reader draws near.
import { siteRoot } from "../address.js";
import { one, within } from "../dom.js";
import { ask, isRunning, isSavingData } from "../engine.js";
import { fragmentFor } from "../tables/link.js";
import { typesetUnfolded } from "../typeset.js";

/** @import { Calculator } from "../calculator.js" */

// The panel is handed these. If it imported them, every page would start with one more request.
const shared = { ask, fragmentFor, one, siteRoot, typesetUnfolded };
/** @typedef {typeof shared} Shared */

/** The papers whose panels have been got ready. */
const prepared = new Set();

/** @param {HTMLElement} button */
async function prepare(button) {
  if (prepared.has(button.dataset.numbers)) return;
  prepared.add(button.dataset.numbers);
  const asked = ask({ action: "equation", paper: button.dataset.numbers, displays: {} });
  // A failure is reported if the panel is opened.
  await Promise.allSettled([asked, import("./panel.js"), import("katex")]);
}

/**
 * The first panel needs three downloads. They start when the pointer or focus is on an equation.
 * @param {Event} event
 * @param {Calculator[]} calculators
 */
export function prepareEquationOnApproach(event, calculators) {
  const button = within(event, ".pp-equation")?.querySelector("[data-numbers]");
  if (!(button instanceof HTMLElement) || isSavingData() || !isRunning()) return;
  if (calculators.every(({ root }) => root.dataset.state !== "busy")) prepare(button);
}

/**
 * @param {Event} event
 * @param {Calculator[]} calculators
 */
export async function unfoldEquationOnClick(event, calculators) {
  const button = within(event, "[data-numbers]");
  const calculator = calculators.find(({ id }) => id === button?.dataset.reads);
  if (!button || !calculator) return;
  if (isRunning()) prepare(button);
  const script = await import("./panel.js").catch(() => null);
  const equation = /** @type {HTMLElement} */ (button.closest(".pp-equation"));
  equation.parentElement?.querySelector(`#${equation.id} + .pp-note`)?.remove();
  if (script) return script.toggle(button, equation, calculator, shared);
  equation.insertAdjacentHTML(
    "afterend",
    '<p class="pp-note" role="alert">This needs one more download, which failed. Check your connection, and reload the page.</p>',
  );
}
