// The changes to the source that made the tests pass.

import { lines, report } from "#page/data.js";
import { element } from "#page/dom.js";
import { placeLink } from "#page/parts.js";

/** @param {Fix["lines"]} signed */
export function diff(signed) {
  /** @param {string} sign A backslash marks a remark on the diff. */
  const tagFor = (sign) => (sign === "-" ? "del" : sign === "+" ? "ins" : "span");
  const rows = signed.map(([sign, code]) => element(tagFor(sign), {}, `${sign} ${code}`));
  return element("pre", { class: "diff" }, rows);
}

/** @param {Fix} fix */
export function fixCard(fix) {
  const line = lines[fix.rank - 1];
  const file = fix === report.fixes[0] && [" It is in ", element("code", {}, "fix.patch"), ", beside this page."];
  return element(
    "article",
    { class: "card fix" },
    element("h2", {}, fix.title, line && [", for ", placeLink(line, {})]),
    diff(fix.lines),
    element("p", { class: "gist" }, fix.evidence, file),
  );
}
