// The dialog's requests to the core. Only the latest counts, and a long one can be cancelled.
import { messageOf, one } from "../dom.js";
import { ask } from "../engine.js";

const READING_MS = 300_000;
// A quick read shows no progress bar, which would only flash.
const LONG_MS = 400;

/**
 * The worker keeps the last file open, so its contents are sent only when it asks for them.
 * @param {{base64?: string}} request
 * @param {import("../engine.js").Watch} watch
 */
async function askSparingly({ base64, ...request }, watch) {
  const reply = await ask(request, READING_MS, watch);
  return reply.unopened ? ask({ ...request, base64 }, READING_MS, watch) : reply;
}

export class Requests {
  #latest = new AbortController();
  #aside = new AbortController();
  #timer = 0;
  #repeat = () => {};
  #bar;
  #cancel;
  #again;
  #onStop;

  /**
   * @param {HTMLDialogElement} dialog
   * @param {(text: string, isError: boolean) => void} onStop Told of a failure or a cancellation.
   */
  constructor(dialog, onStop) {
    this.#onStop = onStop;
    this.#bar = /** @type {HTMLProgressElement} */ (one(dialog, "progress"));
    this.#cancel = one(dialog, "[data-cancel]");
    this.#again = one(dialog, "[data-again]");
    this.#cancel.addEventListener("click", () => {
      this.drop();
      this.#stop("Reading was cancelled.", false);
      this.#again.focus();
    });
    this.#again.addEventListener("click", () => this.#repeat());
    dialog.addEventListener("close", () => this.drop());
  }

  /** Give up whatever is running. */
  drop() {
    this.#latest.abort();
    this.#aside.abort();
    this.#clear();
  }

  /**
   * Gives nothing if the request failed, was cancelled, or was outrun by a later one.
   * @param {object} request
   * @param {() => void} repeat What "Try again" does.
   */
  async send(request, repeat) {
    this.#latest.abort();
    this.#clear();
    this.#latest = new AbortController();
    this.#repeat = repeat;
    this.#timer = window.setTimeout(() => {
      this.#bar.hidden = this.#cancel.hidden = false;
    }, LONG_MS);
    const { signal } = this.#latest;
    /** @param {number} share */
    const onProgress = (share) => {
      if (!signal.aborted) this.#bar.value = share;
    };
    try {
      const reply = await askSparingly(request, { signal, onProgress });
      if (signal.aborted) return;
      this.#clear();
      return reply;
    } catch (error) {
      if (!signal.aborted) this.#stop(messageOf(error), true);
    }
  }

  /**
   * A request that leaves the reading as it is. Gives nothing if it fails.
   * @param {object} request
   */
  async aside(request) {
    this.#aside.abort();
    this.#aside = new AbortController();
    const { signal } = this.#aside;
    const reply = await askSparingly(request, { signal }).catch(() => {});
    if (!signal.aborted) return reply;
  }

  #clear() {
    clearTimeout(this.#timer);
    this.#bar.hidden = this.#cancel.hidden = this.#again.hidden = true;
    this.#bar.removeAttribute("value");
  }

  /**
   * @param {string} text
   * @param {boolean} isError
   */
  #stop(text, isError) {
    this.#clear();
    this.#again.hidden = false;
    this.#onStop(text, isError);
  }
}
