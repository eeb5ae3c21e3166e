// Reads the wheel's path, and prints the standard-library files that it and Pyodide import.
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.FS.writeFile("/core.zip", readFileSync(JSON.parse(await text(process.stdin))));
console.log(
  pyodide.runPython(`
import importlib, json, sys, zipfile

sys.path.insert(0, "/core.zip")
for name in zipfile.ZipFile("/core.zip").namelist():
    if name.endswith(".py") and not name.endswith(("/__main__.py", "/cli.py", "/documents.py")):
        importlib.import_module(name[:-3].replace("/", ".").removesuffix(".__init__"))

# Reading a bundled table imports more.
sys.modules["calc_core"].life_table("cso-1980-male")

files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
json.dumps([file.split(".zip/")[1] for file in files if file.startswith("/lib/python3") and ".zip/" in file])
`),
);
