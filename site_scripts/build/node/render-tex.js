// Reads {macros, formulas: [[tex, display], …]} and prints each formula's {html} or {error}.
import { text } from "node:stream/consumers";
import katex from "katex";

/** @type {{macros: Record<string, string>, formulas: [string, boolean][]}} */
const { macros, formulas } = JSON.parse(await text(process.stdin));
const rendered = formulas.map(([tex, displayMode]) => {
  try {
    return {
      html: katex.renderToString(tex, { displayMode, macros: { ...macros }, strict: true }),
    };
  } catch (error) {
    return { error: String(error) };
  }
});
process.stdout.write(JSON.stringify(rendered));
