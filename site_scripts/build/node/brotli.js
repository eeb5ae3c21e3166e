// Reads a list of [source, target] paths, and writes each source to its target under Brotli.
import { readFile, rename, writeFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";

const params = { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS };

/** @type {[string, string][]} */
const jobs = JSON.parse(await text(process.stdin));
await Promise.all(
  jobs.map(async ([source, target]) => {
    const packed = await promisify(brotliCompress)(await readFile(source), { params });
    // An interrupted build must not leave half a file for the next one to reuse.
    await writeFile(`${target}.part`, packed);
    await rename(`${target}.part`, target);
  }),
);
process.stdout.write("null");
