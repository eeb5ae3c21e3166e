// While Python starts, only what is near the screen is laid out (see starting.css). The rest follows
// the first result. Heights are guesses until then, so no jump is ever made among them.
const BLOCKS_AT_ONCE = 6;
const PAUSE_MS = 30;
const root = document.documentElement;

function finish() {
  root.removeAttribute("data-starting");
}

/** A few blocks at a time, so that typing is not held up. */
function layOutMore() {
  if (!root.hasAttribute("data-starting")) return;
  const blocks = [...document.querySelectorAll(".md-content__inner > :not([data-laid-out])")];
  for (const block of blocks.slice(0, BLOCKS_AT_ONCE)) block.toggleAttribute("data-laid-out", true);
  setTimeout(blocks.length ? layOutMore : finish, PAUSE_MS);
}

/** @param {Event} event */
function awaitResult({ target }) {
  if (target instanceof HTMLElement && target.dataset.state === "busy") return;
  removeEventListener("statechange", awaitResult, true);
  setTimeout(layOutMore, PAUSE_MS);
}

// A fragment, a reload and the Back button all open the page part of the way down.
const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
if (window.headStart && !location.hash && visit?.type === "navigate") {
  root.toggleAttribute("data-starting", true);
  addEventListener("statechange", awaitResult, true);
  for (const type of ["click", "popstate"]) addEventListener(type, finish, true);
}
