import { all } from "./dom.js";

const FOLDED = "details:not([open]) > :not(summary)";
const MOST_KEPT = 300;

/** @type {typeof import("katex").default | undefined} */
let katex;
/** @type {Map<string, Node>} Formulas already typeset, oldest first. */
const kept = new Map();

export async function loadTypesetter() {
  katex ??= (await import("katex")).default;
}

/**
 * A formula's TeX, whether or not it has been typeset.
 * @param {Element} formula
 */
export function sourceOf(formula) {
  return (formula.querySelector("annotation") ?? formula).textContent ?? "";
}

/** @param {HTMLElement} formula */
function typeset(formula) {
  const [tex, displayMode] = [sourceOf(formula), formula.hasAttribute("display")];
  const key = `${displayMode} ${tex}`;
  let drawn = kept.get(key);
  if (!drawn) {
    const holder = document.createElement("span");
    katex?.render(tex, holder, { displayMode, macros: { ...MACROS }, strict: "ignore" });
    drawn = holder.firstChild ?? holder;
    kept.set(key, drawn);
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value ?? "");
  }
  formula.replaceChildren(drawn.cloneNode(true));
}

/**
 * Typeset the formulas that are in view. KaTeX is fetched the first time there is one. After that
 * they are typeset at once, so that their source is never painted.
 * @param {ParentNode} root
 */
export async function typesetUnfolded(root) {
  const waiting = all(root, "pp-tex").filter((f) => !f.childElementCount && !f.closest(FOLDED));
  if (waiting.length && !katex) await loadTypesetter().catch(console.error);
  if (!katex) return;
  for (const formula of waiting.filter((element) => !element.childElementCount)) {
    try {
      typeset(formula);
    } catch (error) {
      // The TeX source stays on show, which can still be read.
      console.error(error);
    }
  }
}
