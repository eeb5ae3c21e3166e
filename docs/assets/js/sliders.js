// Controls that drive a calculator's field from outside: sliders, and the copy of its timeline.
import { all, one } from "./dom.js";
import { setText } from "./form.js";

/** @import { Calculator } from "./calculator.js" */

/** @param {Calculator} calculator */
export function connectSliders(calculator) {
  const { root, form } = calculator;
  const mirror = document.querySelector(`[data-mirrors="${calculator.id}"]`);
  const scopes = mirror ? [root, mirror] : [root];
  /** @param {HTMLElement} slider */
  const timeOf = (slider) => Number(form.text(slider.dataset.slides ?? "").replace(",", ".")) || 0;

  /** @type {HTMLInputElement[]} */
  const sliders = scopes.flatMap((scope) => all(scope, "[data-slides]"));
  for (const slider of sliders) {
    slider.addEventListener("input", (event) => {
      event.stopPropagation();
      const time = Math.floor(timeOf(slider)) + slider.valueAsNumber;
      form.set(slider.dataset.slides ?? "", String(Number(time.toFixed(2))));
      calculator.refresh();
    });
    // Browsers limit how often the address may change, so it waits for the slider to stop.
    slider.addEventListener("change", () => calculator.changed());
  }
  /** @type {HTMLSelectElement[]} */
  const copies = mirror ? all(mirror, "[data-copies]") : [];
  for (const copy of copies) {
    copy.addEventListener("input", () => {
      form.set(copy.dataset.copies ?? "", copy.value);
      calculator.changed();
    });
  }

  const follow = () => {
    for (const slider of sliders) slider.value = String(timeOf(slider) % 1);
    for (const copy of copies) setText(copy, form.text(copy.dataset.copies ?? ""));
    if (!mirror) return;
    const stale = root.hasAttribute("data-stale");
    mirror.toggleAttribute("data-stale", stale);
    one(mirror, "[data-mirror-status]").textContent = stale ? calculator.status.textContent : "";
    if (!stale) one(mirror, "figure").replaceWith(one(root, ".pp-timeline").cloneNode(true));
  };
  root.addEventListener("statechange", follow);
  follow();
}
