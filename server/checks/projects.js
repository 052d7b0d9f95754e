// Projects to test on, each in a temporary folder of its own.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const JAR = join(CHECKOUT, "server/target/smartfl-server.jar");
export const LINE_ITEM = "src/main/java/com/shop/LineItem.java";
export const CART = "src/Cart.java";

/** The JVMs of these tests are too short to gain from the optimising compiler. */
export const ENVIRONMENT = /** @type {Record<string, string>} */ ({
  ...process.env,
  MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ""} -XX:TieredStopAtLevel=1`,
});
export const SERVER = ["-XX:TieredStopAtLevel=1", "-jar", JAR];

const parent = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "smartfl-servers-")));
process.on("exit", () => fs.rmSync(parent, { recursive: true, force: true }));

/** A folder with a space in its name, whose parent is outside the project and free to use. */
export function emptyProject() {
  const project = join(fs.mkdtempSync(join(parent, "test")), "my shop");
  fs.mkdirSync(project);
  return project;
}

/** A copy of examples/shop, where two tests fail. */
export function shop(project = emptyProject()) {
  const filter = (/** @type {string} */ path) => !["target", "build", ".gradle"].includes(basename(path));
  fs.cpSync(join(CHECKOUT, "examples/shop"), project, { recursive: true, filter });
  return project;
}

/** A project with one source file, for reports that no real run would give. */
export function cart() {
  const project = emptyProject();
  write(project, "pom.xml", "<project/>");
  write(
    project,
    CART,
    "class Cart {\n  static final int RATE = 7;\n  int net = price + discount;\n  int tax = 0;\n}\n",
  );
  return project;
}

/**
 * Writes a report whose verdict is its one suspect, and then the fields given.
 * @param {string} project
 * @param {object} fields
 */
export function writeReport(project, fields = {}, folder = "target/smartfl") {
  const failures = [{ test: "CartTest#adds", exception: "AssertionError", message: "no", rootCause: null }];
  const report = { format: 1, status: "ranked", verdicts: [verdict()], suspects: [suspect()], failures };
  const ranking = { role: "verdict", shown: [1, 2, 3, 4, 5] };
  write(project, `${folder}/report.json`, JSON.stringify({ ...report, ranking, ...fields }));
}

export function verdict(fields = {}) {
  return { kind: "statement", text: "Probably here:", chance: 0.8, path: CART, line: 3, rank: 1, ...fields };
}

export function suspect(fields = {}) {
  const place = { file: "Cart.java", path: CART, line: 3, method: "Cart.total()" };
  return { rank: 1, ...place, score: 0.8, scoreText: "80%", ...fields };
}

export const GREEN = {
  status: "no-failures",
  message: "All 3 tests passed.",
  verdicts: [],
  ranking: null,
  suspects: [],
  failures: [],
};

const BLAME = { text: "Undoing your edit to Cart.java:4 mends the test.", edits: [0], tests: [] };

export const EDIT_AND_CLUE = {
  projectRoot: "../..",
  verdicts: [{ kind: "edit", proved: true, path: CART, line: 4, ...BLAME }],
  ranking: { role: "hints", introduction: "The suspects are only hints.", shown: [1] },
  suspects: [suspect({ scoreText: null })],
  edits: [
    { path: CART, line: 4, endLine: 4, undoing: "mends", diff: "@@ -4 +4 @@\n-  int tax = 1;\n+  int tax = 0;\n" },
  ],
  editVerdicts: [{ kind: "mends", ...BLAME }],
  clues: [{ kind: "constant", path: CART, line: 2, code: "", text: "The test read `RATE`.", afterSuspects: 0 }],
};

/**
 * Replaces a file whole, as smartfl does.
 * @param {string} project
 * @param {string} path
 * @param {string | Buffer} content
 */
export function write(project, path, content, mode = 0o644) {
  const file = join(project, path);
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.part`, content, { mode });
  fs.renameSync(`${file}.part`, file);
}

/**
 * @param {string} project
 * @param {string} path
 */
export function read(project, path) {
  return fs.readFileSync(join(project, path), "utf8");
}

/**
 * The first block of code in that language on a page of the docs.
 * @param {string} page
 * @param {string} language
 */
export function documented(page, language) {
  return read(CHECKOUT, `docs/${page}`).split(`\`\`\`${language}\n`)[1].split("```")[0];
}

/**
 * Repeats a check until it passes. The limit is only a backstop, for a busy machine.
 * @template T
 * @param {() => T | Promise<T>} check
 */
export async function eventually(check) {
  for (const end = Date.now() + 120_000; Date.now() < end; await setTimeout(100)) {
    try {
      return await check();
    } catch {
      continue;
    }
  }
  return check();
}

/**
 * The processes that work in a folder. Only Linux shows them, and elsewhere there seem to be none.
 * @param {string} project
 */
export function processesIn(project) {
  assert(project.startsWith(parent));
  return (fs.existsSync("/proc/self/cwd") ? fs.readdirSync("/proc") : []).filter((id) => {
    try {
      return /^\d+$/.test(id) && fs.readlinkSync(`/proc/${id}/cwd`).startsWith(project);
    } catch {
      return false;
    }
  });
}
