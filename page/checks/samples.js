// Reports of made-up findings, written by native/report/examples/sample.rs.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// Links to editors must survive a space and a letter outside ASCII.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "smartfl café ")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** @type {Map<string, {folder: string, console: string, read: (name: string) => string}>} */
const written = new Map();

/** @param {string} name */
export function sample(name) {
  const known = written.get(name);
  if (known) return known;
  const output = execFileSync("cargo", ["run", "--quiet", "--locked", "--example", "sample", name], {
    // From the workspace's root, Cargo reuses what it built for the Rust tests.
    cwd: new URL("../..", import.meta.url),
    env: { ...process.env, TMPDIR: scratch },
    encoding: "utf8",
  });
  const [folder, ...lines] = output.split("\n");
  const read = (/** @type {string} */ file) => readFileSync(join(folder, file), "utf8");
  const result = { folder, console: lines.join("\n"), read };
  written.set(name, result);
  return result;
}

/** The start of what the `markup` sample has in every place that a user controls. */
export const MARKUP = '</script><!--<img src=x onerror="alert(1)">`a``*b*[c](http://d.test) @e #1 &amp;{0}\\u001b[2J';
