// Prints the files that the core imports at the start, and those that each later archive adds.
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { loadPyodide } from "pyodide";

/** @type {{sources: string, start: string[], later: Record<string, string[]>}} */
const { sources, ...modules } = JSON.parse(await text(process.stdin));
const pyodide = await loadPyodide();
pyodide.FS.writeFile("/sources.zip", readFileSync(sources));
pyodide.globals.set("request", JSON.stringify(modules));
console.log(
  pyodide.runPython(`
import importlib, json, sys

def files_after(modules):
    for module in modules:
        importlib.import_module(module)
    files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    return {file.split(".zip/")[1] for file in files if ".zip/" in file}

def forget(modules):
    for module in modules:
        del sys.modules[module]
        parent, _, child = module.rpartition(".")
        if parent in sys.modules:
            vars(sys.modules[parent]).pop(child, None)

sys.path.insert(0, "/sources.zip")
request = json.loads(request)
# Reading a bundled table imports more.
importlib.import_module("calc_core").life_table("cso-1980-male")
start = files_after(request["start"])

started, later = set(sys.modules), {}
for name, modules in request["later"].items():
    later[name] = sorted(files_after(modules) - start)
    # Archives are fetched in any order, so none may count on another's imports.
    forget(set(sys.modules) - started)

json.dumps({"start": sorted(start), "later": later})
`),
);
