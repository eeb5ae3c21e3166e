// Bundles the site's scripts and styles under names that hash their contents, and prints the names.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";

/** @type {{outdir: string, runtime: unknown, macros: unknown}} */
const { outdir, runtime, macros } = JSON.parse(await text(process.stdin));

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

const worker = await bundle("js/worker.js", {
  define: { RUNTIME: JSON.stringify(runtime) },
  external: ["node:*", "ws"],
});
const script = await bundle("js/main.js", {
  define: { WORKER_FILE: JSON.stringify(worker), MACROS: JSON.stringify(macros) },
  splitting: true,
});
const style = await bundle("css/main.css", { loader: { ".woff2": "file" }, plugins: [onlyWoff2] });
process.stdout.write(JSON.stringify({ script, style, worker }));
