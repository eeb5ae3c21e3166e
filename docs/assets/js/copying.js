// Text for the reader to take away, each piece with its Copy button.
import { one, openDialog, within } from "./dom.js";

/**
 * @param {string} title
 * @param {Record<string, string>} pieces
 */
export function offerText(title, pieces) {
  const dialog = openDialog(title, "");
  for (const [label, text] of Object.entries(pieces)) {
    const piece = dialog.appendChild(document.createElement("div"));
    piece.className = "pp-copyable";
    piece.innerHTML =
      '<b></b> <button type="button" data-copy>Copy</button><pre data-text tabindex="0"></pre>';
    one(piece, "b").textContent = label;
    one(piece, "button").ariaLabel = `Copy ${label}`;
    one(piece, "pre").textContent = text;
  }
  one(dialog, "[data-copy]").focus();
  return dialog;
}

/** @param {Event} event */
export async function copyOnClick(event) {
  const button = within(event, "[data-copy]");
  if (!button?.parentElement) return;
  const source = one(button.parentElement, "[data-text]");
  button.ariaLive = "polite";
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
    button.textContent = "Copied";
  } catch {
    // There is no clipboard on a plain-HTTP host, or when permission is refused.
    getSelection()?.selectAllChildren(source);
    button.textContent = "Selected: press Ctrl+C";
  }
  setTimeout(() => {
    button.textContent = "Copy";
  }, 2500);
}
