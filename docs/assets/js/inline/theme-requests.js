// Three of the theme's requests, which it gives no way to configure.
const { root = "", pages = "" } = document.currentScript?.dataset ?? {};
const home = new URL(root, location.href);
const search = document.querySelector("[data-md-component=search-query]");
document.querySelector(".md-search")?.setAttribute("aria-label", "Search");

// It changes page without reloading, which keeps Python running, but only between addresses in
// sitemap.xml. That request is answered for wherever the site is really hosted.
const entries = pages
  .split(" ")
  .map((page) => `<url><loc>${new URL(page, home).href.replaceAll("&", "&amp;")}</loc></url>`);
const sitemap = URL.createObjectURL(new Blob([`<urlset>${entries.join("")}</urlset>`]));

const { open, send } = XMLHttpRequest.prototype;
/**
 * @param {string} method
 * @param {string | URL} url
 */
XMLHttpRequest.prototype.open = function (method, url) {
  open.call(this, method, `${url}` === `${home}sitemap.xml` ? sitemap : url, true);
  // Indexing would take a core from Python as it starts, so it waits until search is wanted.
  const wanted = search === document.activeElement || /[?&][hq]=/.test(location.search);
  if (`${url}`.endsWith("search_index.json") && !wanted) {
    this.send = () => search?.addEventListener("focus", () => send.call(this), { once: true });
  }
};

// The search worker has nothing to do without the index, so it starts with its first message.
class WaitingWorker extends EventTarget {
  /** @type {Worker | undefined} */
  worker;

  /** @param {string} url */
  constructor(url) {
    super();
    this.url = url;
  }

  /** @param {unknown} message */
  postMessage(message) {
    this.worker ??= new RealWorker(this.url);
    this.worker.onmessage = ({ data }) => this.dispatchEvent(new MessageEvent("message", { data }));
    this.worker.postMessage(message);
  }
}

const RealWorker = window.Worker;
window.Worker &&= new Proxy(RealWorker, {
  construct: (_, [url, options]) =>
    `${url}`.includes("/workers/search.") ? new WaitingWorker(url) : new RealWorker(url, options),
});
