// Runs the core in Pyodide, off the page's thread.
import { boot, distrustCache, download } from "./booting.js";

let lastProgress = 0;
const unfetched = new Set(Object.keys(RUNTIME.onDemand));
/** @type {Record<string, string[]>} The archives that one always goes on to ask for. */
const COMPANIONS = {
  "calc_core.calculators.scratchpad": ["calc_core.formulas"],
  "calc_core.equations": ["calc_core.formulas"],
};

/** @param {number} share */
function reportProgress(share) {
  if (performance.now() - lastProgress < 100) return;
  lastProgress = performance.now();
  postMessage({ progress: share });
}

/**
 * Fetch the archive that holds a module. Gives the cause if the download fails.
 * @param {import("pyodide").PyodideAPI} pyodide
 * @param {string} module
 */
async function supply(pyodide, module) {
  const name = [...unfetched].find((name) => `${module}.`.startsWith(`${name}.`));
  if (!name) throw new Error(`No archive is left to supply ${module}`);
  postMessage({ alive: true });
  const names = [name, ...(COMPANIONS[name] ?? [])].filter((each) => unfetched.has(each));
  try {
    const archives = await Promise.all(names.map((each) => download(RUNTIME.onDemand[each])));
    for (const [place, each] of names.entries())
      pyodide.FS.writeFile(`/${each}.zip`, archives[place]);
  } catch (error) {
    distrustCache();
    return /** @type {Error} */ (error).message;
  }
  for (const each of names) {
    pyodide.pyimport("calc_core.browser.archives").add_archive(`/${each}.zip`);
    unfetched.delete(each);
  }
  postMessage({ resumed: true });
}

/**
 * The core's reply, once it has all that it asks for.
 * @param {import("pyodide").PyodideAPI} pyodide
 * @param {(request: string, onProgress: (share: number) => void) => string} handle
 * @param {string} request
 */
async function answer(pyodide, handle, request) {
  for (;;) {
    const reply = handle(request, reportProgress);
    if (!reply.startsWith('{"needs"')) return { reply };
    const notFetched = await supply(pyodide, JSON.parse(reply).needs);
    if (notFetched !== undefined) return { notFetched };
  }
}

async function start() {
  const pyodide = await boot(RUNTIME.core);
  const { handle } = pyodide.pyimport("calc_core.browser.bridge");
  // For the benchmark and the tests, and for looking around from the browser's console.
  Object.assign(self, { pyodide, answer: answer.bind(null, pyodide, handle) });

  self.onmessage = async ({ data: { id, request } }) => {
    try {
      postMessage({ id, ...(await answer(pyodide, handle, request)) });
    } catch (error) {
      console.error(error);
      postMessage({ fault: "The calculation stopped on a fault of ours." });
    }
  };
  postMessage({ ready: true });
}

start().catch((error) => {
  postMessage({ notLoaded: String(error.message) });
});
