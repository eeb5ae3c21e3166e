// The page's side of working offline: saving the site, and noticing that a newer edition is out.
import { siteRoot } from "./address.js";
import { one } from "./dom.js";
import { isSavingData, whenIdle } from "./engine.js";

const editionShown = () => document.querySelector("meta[name=pp-edition]")?.getAttribute("content");
const editionLoaded = editionShown();

const status = document.createElement("div");
status.className = "pp-offline";

/** Whether this page has had a worker to ask, and the site is still at this address. */
let watching = false;
/** After a failure, only the reader or a new connection starts another download. */
let hasFailed = false;
let hasToldOfRedirect = false;

/** Whether the theme has just swapped in a page that this script was not built for. */
export function isOtherEdition() {
  return editionShown() !== editionLoaded;
}

/** The theme replaces the footer with each page. */
export function showOfflineStatus() {
  document.querySelector(".md-copyright")?.append(status);
  check();
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
function button(label, onclick) {
  return Object.assign(document.createElement("button"), { textContent: label, onclick });
}

/** @param {string} text */
function offerReload(text) {
  if (document.querySelector(".pp-notice")) return;
  const notice = Object.assign(document.createElement("div"), {
    className: "pp-notice",
    role: "alert",
  });
  notice.append(
    text,
    button("Reload", () => location.reload()),
    button("Later", () => notice.remove()),
  );
  one(document, "body").append(notice);
}

/** @param {string} text */
function offerToSave(text) {
  status.replaceChildren(`${text} `, button("Save for offline use", save));
}

function failed() {
  hasFailed = true;
  offerToSave("The site could not be saved in this browser.");
}

/** Another site's worker may cover this address too. */
async function ourRegistration() {
  const registration = await navigator.serviceWorker.getRegistration(siteRoot);
  return registration?.scope === siteRoot ? registration : undefined;
}

/** @param {ServiceWorkerRegistration} registration */
function followInstallation(registration) {
  const { installing } = registration;
  if (!installing) return;
  installing.onstatechange = () => {
    if (installing.state === "redundant" && !registration.active) failed();
    else if (["redundant", "activated"].includes(installing.state)) check();
  };
}

async function save() {
  status.textContent = "Saving for offline use…";
  try {
    const active = (await ourRegistration())?.active;
    if (active) active.postMessage("refill");
    else followInstallation(await navigator.serviceWorker.register(`${siteRoot}service-worker.js`));
    watching = true;
  } catch {
    failed();
  }
}

function saveIfWelcome() {
  if (hasFailed) failed();
  else if (isSavingData()) offerToSave("Data saver is on.");
  else {
    status.textContent = "";
    // The first live result has the connection to itself.
    setTimeout(async () => {
      await whenIdle();
      // Any news in the meantime makes this try needless.
      if (!status.textContent) save();
    }, 1000);
  }
}

async function check() {
  if (!watching) return;
  const registration = await ourRegistration();
  if (registration) registration.active?.postMessage("check");
  else saveIfWelcome();
}

/** @param {MessageEvent} event */
function hearWorker({ data: { edition, state } }) {
  if (!watching) return;
  if (state === "saved") {
    hasFailed = false;
    status.textContent = "Saved in this browser: the site works offline.";
    if (edition !== editionLoaded) offerReload("A newer version of this site is ready.");
  } else if (state === "missing") saveIfWelcome();
  else if (state === "failed") failed();
  else if (state === "redirected" && !hasToldOfRedirect) {
    hasToldOfRedirect = true;
    offerReload("This address now leads to another page, perhaps to sign in. Reload to go there.");
  } else if (state === "gone") {
    watching = false;
    status.textContent = "The site has left this address, so its saved copy was removed.";
  }
}

export async function keepOffline() {
  if (!editionLoaded) return;
  let registration;
  try {
    registration = await ourRegistration();
  } catch {
    // There are no service workers over plain HTTP, or where storage is blocked.
    return;
  }
  navigator.serviceWorker.addEventListener("controllerchange", check);
  navigator.serviceWorker.onmessage = hearWorker;
  // Pages are swapped in without a reload, so the browser itself would seldom look for an update.
  const lookAgain = async () => {
    if (document.hidden) return;
    check();
    if (isSavingData()) return;
    const current = await ourRegistration();
    await current?.update().catch(() => {});
    if (current) followInstallation(current);
  };
  document.addEventListener("visibilitychange", lookAgain);
  window.addEventListener("online", () => {
    hasFailed = false;
    lookAgain();
  });

  watching = Boolean(registration?.active);
  if (watching) lookAgain();
  else saveIfWelcome();
}
