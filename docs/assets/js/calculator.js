// One calculator in a page: inputs go to the core, and its answer goes into the page.
import { readAddress, writeAddress } from "./address.js";
import { messageOf, one } from "./dom.js";
import { ask, isRunning, isSavingData } from "./engine.js";
import { Form } from "./form.js";
import { Result } from "./result.js";
import { chosenRecords, connectTables, shareTable, takeSharedTable } from "./tables/choice.js";

export class Calculator {
  #asking = false;
  #outrun = false;
  #addressIsDue = false;
  #dimming = 0;
  /** @type {(() => Promise<string[]>) | undefined} Brings back what the page keeps, with any remarks. */
  restore;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.id = root.dataset.calculator ?? "";
    this.prefix = root.dataset.prefix ?? "";
    this.form = new Form(one(root, "form"));
    this.result = new Result(one(root, ".pp-result"), (problem) => this.remark([problem]));
    this.status = one(root, ".pp-status [role=status]");

    this.form.element.addEventListener("input", () => this.changed());
    this.form.element.addEventListener("submit", (event) => event.preventDefault());
    connectTables(this);
    this.button("retry").addEventListener("click", () => this.refresh());
    this.button("reset").addEventListener("click", () => {
      this.form.reset();
      this.#addressIsDue = false;
      writeAddress(this.form, this.prefix, null);
      this.refresh();
    });
  }

  /** @param {string} action */
  button(action) {
    return one(this.root, `[data-action="${action}"]`);
  }

  /** Take up the link's inputs. The built result stands until there is reason to doubt it. */
  async start() {
    this.form.reset();
    const remarks = readAddress(this.form, this.prefix);
    remarks.push(...(await takeSharedTable(this.form)));
    if (this.restore) remarks.push(...(await this.restore()));
    this.remark(remarks);
    if (!this.form.isDefault() || this.root.dataset.state !== "static") this.refresh();
    // With data saver on, Python is not downloaded until an input changes.
    else if (isRunning() || !isSavingData()) this.#compute();
  }

  /** @param {string[]} remarks */
  remark(remarks) {
    const note = one(this.root, "[data-link-note]");
    note.textContent = remarks.join(" ");
    note.hidden = !remarks.length;
  }

  changed() {
    // Changing the address keeps the browser busy, so a quick answer goes first.
    this.#addressIsDue = true;
    if (!isRunning() || this.#asking) this.updateAddress();
    this.refresh();
  }

  updateAddress() {
    if (this.#addressIsDue && this.root.isConnected)
      writeAddress(this.form, this.prefix, this.form.inputs());
    this.#addressIsDue = false;
  }

  refresh() {
    this.root.toggleAttribute("data-stale", true);
    this.#show("busy", isRunning() ? null : "Starting Python…");
    this.#compute();
  }

  /** The core's request for the inputs as they stand. */
  request() {
    const inputs = this.form.inputs();
    const tables = chosenRecords(this.form);
    return { calculator: this.id, inputs, tables, brief: "brief" in this.root.dataset };
  }

  /** One set of inputs at a time, and then the newest. */
  async #compute() {
    this.#outrun = this.#asking;
    if (this.#asking) return;
    this.#asking = true;
    try {
      await shareTable(this.form);
      await this.#answer({ action: "calculate", ...this.request() });
    } catch (error) {
      // A slow line may have been mended while Python was still at work on it.
      this.#outrun &&= this.form.fields.has("text");
      this.#show("error", `${messageOf(error)} Your inputs are kept.`, true);
    }
    this.#asking = false;
    if (this.#outrun) this.#compute();
  }

  /**
   * Ask until the result is whole. A part that newer inputs have outrun is dropped.
   * @param {object} request
   */
  async #answer(request) {
    do {
      const reply = await ask({ ...request, ...this.result.wanted(request) });
      if (this.#outrun) return;
      const homeless = this.form.showMessages(reply.errors ?? {}, reply.notes ?? {});
      if (reply.errors) {
        const labels = Object.keys(reply.errors).map((name) => `“${this.form.label(name)}”`);
        this.root.toggleAttribute("data-stale", true);
        return this.#show("error", homeless.join(" ") || `Check ${labels.join(" and ")}.`);
      }
      this.result.show(reply.html, request);
      this.#say(reply.headline);
      // What is still out of date now carries its own mark.
      this.#dim(false);
    } while (!this.result.isWhole());
    await this.result.prepareToPrint();
    if (this.#outrun) return;
    this.root.removeAttribute("data-stale");
    this.#show("ready", null);
  }

  /** @param {string} status */
  #say(status) {
    if (status !== this.status.textContent) this.status.textContent = status;
  }

  /**
   * A quick answer replaces the old one before the warning shows, so nothing flickers.
   * @param {boolean} stale
   */
  #dim(stale) {
    if (stale) {
      this.#dimming ||= window.setTimeout(
        () => this.root.toggleAttribute("data-dimmed", true),
        200,
      );
      return;
    }
    clearTimeout(this.#dimming);
    this.#dimming = 0;
    this.root.removeAttribute("data-dimmed");
  }

  /**
   * @param {"busy" | "ready" | "error"} state
   * @param {string | null} status Null leaves the last one, so a screen reader hears results only.
   */
  #show(state, status, retry = false) {
    this.root.dataset.state = state;
    if (state !== "busy") this.updateAddress();
    this.#dim(this.root.hasAttribute("data-stale"));
    if (status !== null) this.#say(status);
    this.button("retry").hidden = !retry;
    this.button("reset").hidden = this.form.isDefault();
    this.root.dispatchEvent(new Event("statechange"));
  }
}
