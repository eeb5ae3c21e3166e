// Citations of a page or an equation, at the address where the site is really hosted.
import { offerText } from "./copying.js";
import { all, within } from "./dom.js";

const pageAddress = () => location.origin + location.pathname.replace(/index\.html$/, "");

/** @type {Intl.DateTimeFormat | undefined} Slow to make, and every result is dated. */
let longDate;

/** @param {string} style */
export function today(style) {
  const now = new Date();
  if (style === "long") {
    longDate ??= new Intl.DateTimeFormat("en-US", { dateStyle: "long" });
    return longDate.format(now);
  }
  const parts = [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  return parts.map((part) => `${part}`.padStart(2, "0")).join(style === "ris" ? "/" : "-");
}

export function completeCitations() {
  for (const blank of all(document, "[data-cite-url]")) blank.textContent = pageAddress();
  for (const blank of all(document, "[data-cite-date]"))
    blank.textContent = today(blank.dataset.citeDate ?? "");
  document.querySelector("meta[name=citation_public_url]")?.setAttribute("content", pageAddress());
}

/** @param {Event} event */
export function citeEquationOnClick(event) {
  const equation = within(event, "[data-cite-equation]")?.closest(".pp-equation");
  if (!(equation instanceof HTMLElement)) return;
  const { number, tex = "", source } = equation.dataset;
  offerText(`Equation (${number})`, {
    Permalink: `${pageAddress()}#${equation.id}`,
    TeX: tex,
    ...(source && { Source: source }),
  });
}
