// Bundles the site's scripts and styles under names that hash their contents, and prints the names.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";

/** @type {{outdir: string, runtime: unknown, macros: unknown, editor: unknown, homes: unknown}} */
const { outdir, runtime, macros, editor, homes } = JSON.parse(await text(process.stdin));

/** @type {import("esbuild").Plugin} */
const onlyWoff2 = {
  name: "only-woff2",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.min\.css$|katex-swap\.min\.css$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        /,url\([^)]+\.(woff|ttf)\) format\([^)]+\)/g,
        "",
      ),
      loader: "css",
    }));
  },
};

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options) {
  const { metafile } = await build({
    entryPoints: [`docs/assets/${entry}`],
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    entryNames: "[name]-[hash]",
    ...options,
    metafile: true,
  });
  const outputs = Object.entries(metafile.outputs);
  const [path] = outputs.filter(([, output]) => output.entryPoint?.endsWith(entry))[0];
  return basename(path);
}

/** @param {Record<string, unknown>} values */
const asSource = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, JSON.stringify(value)]));

const external = ["node:*", "ws"];
const worker = await bundle("js/worker.js", { define: asSource({ RUNTIME: runtime }), external });
const runner = await bundle("js/editor/runner.js", {
  define: asSource({ RUNTIME: runtime, RUNNER_ARCHIVES: editor }),
  external,
});
// Bundled apart: a module shared with the main script would cost every page one more request.
const editorScript = await bundle("js/editor/editor.js", {
  define: asSource({ RUNNER_FILE: runner, NAME_HOMES: homes }),
  loader: { ".css": "text" },
  splitting: true,
});
const script = await bundle("js/main.js", {
  define: asSource({ WORKER_FILE: worker, EDITOR_FILE: editorScript, MACROS: macros }),
  splitting: true,
});
const style = await bundle("css/main.css", { loader: { ".woff2": "file" }, plugins: [onlyWoff2] });
process.stdout.write(JSON.stringify({ script, style, worker }));
