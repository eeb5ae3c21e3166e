import { offerText } from "./copying.js";

/** @import { Calculator } from "./calculator.js" */

/** @param {Calculator} calculator */
export function connectPractice(calculator) {
  if (calculator.id !== "practice") return;
  calculator.button("another").addEventListener("click", () => {
    calculator.form.set("seed", `${Math.floor(Math.random() * 100_000)}`);
    calculator.form.set("answer", "");
    calculator.changed();
  });
  calculator.button("share").addEventListener("click", () => {
    calculator.changed();
    calculator.updateAddress();
    offerText("Hand out this problem", { Link: location.href });
  });
}
