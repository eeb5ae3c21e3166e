// The page's side of working offline: saving the site, and noticing that a newer edition is out.
import { siteRoot } from "./address.js";
import { one } from "./dom.js";
import { isSavingData, whenIdle } from "./engine.js";

const editionShown = () => document.querySelector("meta[name=pp-edition]")?.getAttribute("content");
const editionLoaded = editionShown();

const status = document.createElement("div");
status.className = "pp-offline";

/** Whether the theme has just swapped in a page that this script was not built for. */
export function isOtherEdition() {
  return editionShown() !== editionLoaded;
}

/** The theme replaces the footer with each page. */
export function showOfflineStatus() {
  document.querySelector(".md-copyright")?.append(status);
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
function button(label, onclick) {
  return Object.assign(document.createElement("button"), { textContent: label, onclick });
}

function offerReload() {
  if (document.querySelector(".pp-notice")) return;
  const notice = Object.assign(document.createElement("div"), {
    className: "pp-notice",
    role: "alert",
  });
  notice.append(
    "A newer version of this site is ready.",
    button("Reload", () => location.reload()),
    button("Later", () => notice.remove()),
  );
  one(document, "body").append(notice);
}

/** @param {string} text */
function offerToSave(text) {
  status.replaceChildren(`${text} `, button("Save for offline use", save));
}

async function save() {
  const failed = () => offerToSave("The site could not be saved in this browser.");
  status.textContent = "Saving for offline use…";
  try {
    const { installing } = await navigator.serviceWorker.register(`${siteRoot}service-worker.js`);
    installing?.addEventListener("statechange", () => {
      if (installing.state === "redundant" && !navigator.serviceWorker.controller) failed();
    });
  } catch {
    failed();
  }
}

export async function keepOffline() {
  if (!editionLoaded) return;
  let registration;
  try {
    registration = await navigator.serviceWorker.getRegistration(siteRoot);
  } catch {
    // There are no service workers over plain HTTP, or where storage is blocked.
    return;
  }
  const { serviceWorker } = navigator;
  const askEdition = () => serviceWorker.controller?.postMessage("edition");
  serviceWorker.addEventListener("controllerchange", askEdition);
  serviceWorker.onmessage = ({ data: edition }) => {
    status.textContent = "Saved in this browser: the site works offline.";
    if (edition !== editionLoaded) offerReload();
  };
  // Pages are swapped in without a reload, so the browser itself would seldom look for an update.
  const lookForUpdate = async () => {
    if (document.hidden || isSavingData()) return;
    (await serviceWorker.getRegistration(siteRoot))?.update().catch(() => {});
  };
  document.addEventListener("visibilitychange", lookForUpdate);
  lookForUpdate();

  if (registration?.scope === siteRoot && registration.active) askEdition();
  else if (isSavingData()) offerToSave("Data saver is on.");
  // The first live result has the connection to itself.
  else setTimeout(() => whenIdle().then(save), 1000);
}
