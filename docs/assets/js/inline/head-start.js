// Python starts while the rest of the page is laid out. engine.js takes the worker over.
if (window.WebAssembly && window.Worker && !navigator.connection?.saveData) {
  const worker = new Worker(document.currentScript?.dataset.worker ?? "", { type: "module" });
  /** @type {Event[]} */
  const events = [];
  /** @param {Event} event */
  const keep = (event) => void events.push(event);
  worker.onmessage = keep;
  worker.onerror = keep;
  window.headStart = { worker, events };
}
