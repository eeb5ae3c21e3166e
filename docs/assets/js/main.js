import { keepInputsOnJump } from "./address.js";
import { Calculator } from "./calculator.js";
import { all } from "./dom.js";
import { connectSliders } from "./sliders.js";

document.addEventListener("click", keepInputsOnJump, true);

// The theme swaps pages in without a reload, and announces each one here.
document$.subscribe(() => {
  for (const root of all(document, "[data-calculator]")) {
    const calculator = new Calculator(root);
    connectSliders(calculator);
    calculator.start();
  }
});
