import { all } from "./dom.js";

/**
 * Typeset the formulas that are in view. KaTeX is fetched the first time there is one.
 * @param {ParentNode} root
 */
export async function typesetUnfolded(root) {
  const waiting = all(root, "pp-tex:not(:has(*), details:not([open]) *)");
  if (!waiting.length) return;
  try {
    const { default: katex } = await import("katex");
    for (const formula of waiting.filter((element) => !element.childElementCount)) {
      katex.render(formula.textContent ?? "", formula, {
        displayMode: true,
        macros: { ...MACROS },
      });
    }
  } catch (error) {
    // The TeX source stays on show, which can still be read.
    console.error(error);
  }
}
