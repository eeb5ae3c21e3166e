// The buttons on a result: cite it, export it, a table or a chart, copy it as Python, print it.
import { siteRoot } from "./address.js";
import { today } from "./citing.js";
import { offerText } from "./copying.js";
import { all, download, messageOf, within } from "./dom.js";
import { askOrThrow } from "./engine.js";
import { hasLongText } from "./long-text.js";
import { tableFragment } from "./tables/choice.js";

/** @import { Calculator } from "./calculator.js" */

/** @type {Record<string, string>} */
const FILE_TYPES = { csv: "text/csv;charset=utf-8", svg: "image/svg+xml" };
const WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/**
 * Finish the result's citation, which is printed with it, and return its parts.
 * @param {Calculator} calculator
 * @returns {Promise<Record<string, string>>}
 */
async function cite({ id, result, form }) {
  const citation = result.element.querySelector("[data-query]");
  if (!(citation instanceof HTMLElement) || !citation.lastElementChild) return {};
  const query = (citation.dataset.query ?? "")
    .split("&")
    .filter((part) => !part.startsWith("text=") || !hasLongText(form));
  const link = `${siteRoot}calculators/${id}/?${query.join("&")}${await tableFragment(form)}`;
  citation.lastElementChild.textContent = `${link} (accessed ${today("long")})`;
  return { Citation: citation.textContent ?? "", Link: link };
}

/** @param {Calculator} calculator */
async function offerCitation(calculator) {
  const dialog = offerText("Cite this result", await cite(calculator));
  const link = Object.assign(document.createElement("a"), {
    href: `${siteRoot}reference/corrections/`,
    textContent: "corrections",
    onclick: () => dialog.close(),
  });
  dialog
    .appendChild(document.createElement("p"))
    .append("Checking a figure from an earlier version? See the ", link, ".");
}

/**
 * The first workbook waits for its code to be fetched, so the button shows that it is at work.
 * @param {Calculator} calculator
 * @param {HTMLElement} button
 */
async function downloadWorkbook(calculator, button) {
  if (button.ariaBusy === "true") return;
  const [label, request] = [button.textContent, calculator.request()];
  Object.assign(button, { ariaBusy: "true", textContent: `${label}…` });
  try {
    const { Link: link } = await cite(calculator);
    const { hex, warnings } = await askOrThrow({
      action: "export",
      ...request,
      format: "xlsx",
      name: "",
      link,
    });
    const bytes = Uint8Array.from(hex.match(/../g), (pair) => Number.parseInt(String(pair), 16));
    download(`${calculator.id}.xlsx`, bytes, WORKBOOK_TYPE);
    calculator.remark(warnings);
  } finally {
    Object.assign(button, { ariaBusy: null, textContent: label });
  }
}

/**
 * @param {Calculator} calculator
 * @param {HTMLElement} button
 */
async function takeAway(calculator, button) {
  const { take: format = "", name = "" } = button.dataset;
  if (format === "print") return print();
  if (format === "xlsx") return downloadWorkbook(calculator, button);
  if (format === "cite") return offerCitation(calculator);
  const reply = await askOrThrow({ action: "export", ...calculator.request(), format, name });
  if (format in FILE_TYPES)
    download(`${calculator.id}-${name}.${format}`, reply.text, FILE_TYPES[format]);
  else
    offerText(name ? "Take this table away" : "This result in Python", {
      [reply.label]: reply.text,
    });
}

/** @param {Calculator} calculator */
export function connectTakeaway(calculator) {
  const { root } = calculator;
  const result = calculator.result.element;
  result.addEventListener("click", (event) => {
    const button = within(event, "[data-take]");
    if (button)
      takeAway(calculator, button).catch((error) => calculator.remark([messageOf(error)]));
  });
  root.addEventListener("statechange", () => {
    // Nothing may be cited or exported from a result that no longer matches the inputs.
    const stale = root.hasAttribute("data-stale");
    for (const button of all(result, "[data-take]")) button.toggleAttribute("disabled", stale);
    if (!stale) cite(calculator);
  });
  cite(calculator);
}
