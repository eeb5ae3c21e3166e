// The theme does both of these once the page is laid out, and each would restyle all of it.
document.documentElement.className = "js js-focus-visible";
for (const sheet of document.getElementsByTagName("link")) {
  if (sheet.rel === "stylesheet") sheet.setAttribute("href", sheet.href);
}

// The theme's storage helpers throw where storage is blocked or full, and stop its scripts.
for (const name of /** @type {const} */ (["__md_get", "__md_set"])) {
  const helper = window[name];
  window[name] = (...parts) => {
    try {
      return helper(...parts);
    } catch {
      return null;
    }
  };
}
