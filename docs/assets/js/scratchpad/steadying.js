// Each worked line keeps its element while the text changes around it. It then stays unfolded, and
// is not typeset or laid out again.

/** @import { Shared } from "../scratchpad.js" */

/**
 * For each new line, the place of the old line that it continues, or -1.
 * @param {string[]} before
 * @param {string[]} after
 */
function pair(before, after) {
  const free = new Set(before.keys());
  const places = after.map((line) => {
    const place = [...free].find((old) => before[old] === line) ?? -1;
    free.delete(place);
    return place;
  });
  // An edited line is the one that stood after the same neighbour.
  places.forEach((place, at) => {
    const next = at ? places[at - 1] + 1 || -1 : 0;
    if (place < 0 && free.delete(next)) places[at] = next;
  });
  return places;
}

/**
 * @param {HTMLElement} result
 * @param {Shared} shared
 * @returns {(next: HTMLElement) => void} To be called with each result before it is shown.
 */
export function steadyLines(result, { all, sourceOf }) {
  let count = 0;
  /** @param {HTMLElement} line */
  const identity = (line) =>
    all(line, "summary pp-tex").map(sourceOf).join() || (line.firstChild?.textContent ?? "");
  /** @param {HTMLElement} line */
  const name = (line, key = `line-${++count}`) => {
    line.dataset.key = key;
    line.querySelector("details")?.removeAttribute("data-key");
  };
  for (const line of all(result, ".pp-line")) name(line);

  return (next) => {
    const [before, after] = [all(result, ".pp-line"), all(next, ".pp-line")];
    pair(before.map(identity), after.map(identity)).forEach((place, at) => {
      const [old, line] = [before[place], after[at]];
      name(line, old?.dataset.key);
      if (!old) return;
      const unfolded = old.querySelector("details")?.open ?? "unfolded" in old.dataset;
      line.querySelector("details")?.toggleAttribute("open", unfolded);
      if (line.dataset.kind !== "error") return;
      // Half-typed, a line is an error for a moment. It keeps its room, and will unfold again.
      line.toggleAttribute("data-unfolded", unfolded);
      line.style.minHeight = old.style.minHeight || `${old.getBoundingClientRect().height}px`;
    });
  };
}
