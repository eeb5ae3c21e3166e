// The theme changes page without a reload, and goes by the path alone. Here a query counts too.
import { writeAddress } from "./address.js";
import { within } from "./dom.js";

/** @import { Calculator } from "./calculator.js" */

let shown = new URL(location.href);
/** @type {WeakSet<HTMLAnchorElement>} Jumps whose query has been brought up to date. */
const jumps = new WeakSet();

export function notePageShown() {
  shown = new URL(location.href);
}

/** False from the click on a link until its page arrives. */
export function isPageShown() {
  return location.pathname === shown.pathname;
}

/** The theme notes a scroll after a pause, by which time the history may be at the next page. */
export function keepScrollWithItsPage() {
  const replaceState = history.replaceState.bind(history);
  history.replaceState = (...parts) => {
    if (isPageShown()) replaceState(...parts);
  };
}

/** @param {MouseEvent} event */
function linkToThisPage(event) {
  const link = within(event, "a[href]");
  if (!(link instanceof HTMLAnchorElement)) return null;
  return link.origin === location.origin && link.pathname === location.pathname ? link : null;
}

/**
 * A fragment with "=" carries a table or a text. The query of a jump or a search result is the theme's.
 * @param {HTMLAnchorElement} link
 */
function bringsInputs(link) {
  if (jumps.has(link) || link.closest(".md-search")) return false;
  if (link.hash.includes("=")) return true;
  if (link.href.includes("#") && [shown.search, location.search].includes(link.search))
    return false;
  return link.search !== "";
}

/**
 * The theme fixes each in-page link's query when the page loads. Bring it up to date.
 * @param {MouseEvent} event
 * @returns {boolean} Whether the click was on such a link.
 */
export function keepInputsOnJump(event) {
  const link = linkToThisPage(event);
  if (!link?.href.includes("#") || bringsInputs(link)) return false;
  jumps.add(link);
  link.search = location.search;
  return true;
}

/**
 * Follow a link to this page with other inputs, which the theme would ignore.
 * @param {MouseEvent} event
 * @param {Calculator[]} calculators
 */
export function openInputsOnClick(event, calculators) {
  const link = linkToThisPage(event);
  if (!link || !calculators.length || !isPageShown() || !bringsInputs(link)) return;
  if (link.target || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  // A draft can be open with nothing in the address, and Back must find it there.
  for (const { restore, form, prefix } of calculators)
    if (restore) writeAddress(form, prefix, form.inputs());
  history.replaceState({ x: scrollX, y: scrollY }, "");
  if (link.href !== location.href) history.pushState(null, "", link.href);
  for (const calculator of calculators) calculator.start();
  const target = document.getElementById(link.hash.slice(1));
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}
