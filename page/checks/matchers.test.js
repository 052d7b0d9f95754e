// VS Code's problem matchers on the console's text.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { sample } from "./samples.js";

/** @typedef {{regexp: string, file?: number, line?: number, location?: number, message?: number}} Pattern */

/** Users have this in their tasks.json, from the docs of an earlier release. */
const EARLIER_PATTERNS = [
  { regexp: "^(?:\\[\\w+\\])?\\s+(\\d+\\. +\\S+  at .*)$", message: 1 },
  { regexp: "^(?:\\[\\w+\\])?\\s+(\\S.*?):(\\d+) \\| ", file: 1, line: 2 },
];

const docs = readFileSync(new URL("../../docs/ide.md", import.meta.url), "utf8");
const block = docs.split("```json").find((part) => part.split("```")[0].includes('"problemMatcher"')) ?? "";
/** @type {Pattern[]} */
const DOCUMENTED_PATTERNS = [JSON.parse(block.split("```")[0]).tasks[0].problemMatcher.pattern].flat();

/**
 * Each pattern takes one line, and those lines follow one another.
 * @param {Pattern[]} patterns
 * @param {string} name of a sample
 */
function problems(patterns, name, prefix = "") {
  const lines = sample(name).console.split("\n");
  return lines.flatMap((_, index) => {
    const matches = patterns.map(({ regexp }, offset) => `${prefix}${lines[index + offset]}`.match(regexp));
    const part = (/** @type {"file" | "line" | "location" | "message"} */ key) =>
      patterns.map((pattern, offset) => matches[offset]?.[pattern[key] ?? -1]).find(Boolean) ?? "";
    const place = `${part("file")}:${part("line") || part("location")}`;
    return matches.includes(null) ? [] : [{ place, message: part("message") }];
  });
}

const cart = (/** @type {number} */ line) => `src/com/shop/Cart.java:${line}`;

for (const prefix of ["", "[ERROR] "]) {
  test(`the earlier matcher finds the first suspect and nothing else, after "${prefix}"`, () => {
    for (const name of ["shop", "patch", "edit", "beyond"]) {
      const found = problems(EARLIER_PATTERNS, name, prefix);
      assert.deepEqual(
        found.map(({ place }) => place),
        [cart(17)],
      );
      assert.match(found[0].message, /^1\. (83%|hint) {2}at com.shop.Cart.total\(Cart.java:17\)/);
    }
  });

  test(`the matcher in docs/ide.md finds each suspect, after "${prefix}"`, () => {
    const found = problems(DOCUMENTED_PATTERNS, "patch", prefix);
    assert.deepEqual(
      found.map(({ place }) => place),
      [17, 15, 25, 13, 10].map(cart),
    );
    assert.match(found[0].message, /Most suspicious of 6 ranked lines$/);
    assert.match(found[2].message, /^3\. 20% at Cart.add\(Cart.java:25\) +items.add\(item\);$/);
    assert(existsSync(join(sample("patch").folder, "../..", found[0].place.split(":")[0])));
  });
}

test("the matcher in docs/ide.md also finds clues and mending edits, and no other edit", () => {
  const places = (/** @type {string} */ name) => problems(DOCUMENTED_PATTERNS, name).map(({ place }) => place);
  const [rate, clue] = ["src/rates.properties:2", "src/rates.properties:3"];
  assert.deepEqual(places("edit").slice(0, 4), [rate, cart(17), cart(15), clue]);
  assert.deepEqual(places("beyond").slice(0, 2), [clue, cart(17)]);
  assert.deepEqual(places("no-source"), []);
});
