// The theme's own switch restyles every element four times as a page loads. This one does not.
const button = document.querySelector(".pp-theme");
const system = matchMedia("(prefers-color-scheme: dark)");

/** @param {boolean} dark */
function show(dark) {
  document.body.dataset.mdColorScheme = dark ? "slate" : "default";
  document.documentElement.style.colorScheme = dark ? "dark" : "";
  button?.setAttribute("aria-pressed", String(dark));
}

const showChosen = () => show(window.__md_get("dark") ?? system.matches);
showChosen();
system.addEventListener("change", showChosen);
button?.addEventListener("click", () => {
  const dark = button.getAttribute("aria-pressed") !== "true";
  show(dark);
  window.__md_set("dark", dark === system.matches ? null : dark);
});
