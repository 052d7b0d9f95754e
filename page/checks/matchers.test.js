// VS Code's problem matcher on the console's text.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { sample } from "./samples.js";

const docs = readFileSync(new URL("../../docs/ide.md", import.meta.url), "utf8");
const block = docs.split("```json").find((part) => part.split("```")[0].includes('"problemMatcher"')) ?? "";
/** @type {{regexp: string, file: number, location: number, message: number}} */
const PATTERN = JSON.parse(block.split("```")[0]).tasks[0].problemMatcher.pattern;

/** @param {string} name of a sample */
function problems(name, prefix = "") {
  const matches = sample(name)
    .console.split("\n")
    .map((line) => `${prefix}${line}`.match(PATTERN.regexp));
  return matches.flatMap((match) =>
    match ? [{ place: `${match[PATTERN.file]}:${match[PATTERN.location]}`, message: match[PATTERN.message] }] : [],
  );
}

const cart = (/** @type {number} */ line) => `src/com/shop/Cart.java:${line}`;

for (const prefix of ["", "[ERROR] "]) {
  test(`the matcher in docs/ide.md finds each suspect, after "${prefix}"`, () => {
    const found = problems("patch", prefix);
    assert.deepEqual(
      found.map(({ place }) => place),
      [17, 15, 25, 13, 10].map(cart),
    );
    assert.match(found[0].message, /^1\. 83% +at com.shop.Cart.total\(Cart.java:17\)/);
    assert.match(found[2].message, /^3\. 20% at Cart.add\(Cart.java:25\) +items.add\(item\);$/);
    assert(existsSync(join(sample("patch").folder, "../..", found[0].place.split(":")[0])));
  });
}

test("the matcher in docs/ide.md also finds clues and mending edits, and no other edit", () => {
  const places = (/** @type {string} */ name) => problems(name).map(({ place }) => place);
  const [rate, clue] = ["src/rates.properties:2", "src/rates.properties:3"];
  assert.deepEqual(places("edit").slice(0, 4), [rate, cart(17), cart(15), clue]);
  assert.deepEqual(places("beyond").slice(0, 2), [clue, cart(17)]);
  assert.deepEqual(places("no-source"), []);
});
