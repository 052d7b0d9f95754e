// Small pieces that several views show.

import { files, lines, report } from "#page/data.js";
import { button, element } from "#page/dom.js";
import { addressOf } from "#page/route.js";

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {Prose} spans */
export function prose(spans) {
  return spans.map((text, index) => (index % 2 === 1 && text ? element("code", {}, text) : text));
}

/**
 * Lets a long name wrap between its words.
 * @param {string} name
 */
export function breakable(name) {
  return name
    .split(/(?<=\p{Ll})(?=[\p{Lu}#.(])|(?<=\/)/u)
    .map((word, index) => [index > 0 && element("wbr", {}), word]);
}

/** @param {Child} content */
export function note(content) {
  return element("p", { class: "note" }, content);
}

/** @param {string} text */
export function tag(text) {
  return element("span", { class: "tag" }, text);
}

/**
 * The class that tints a line. It goes by rank, since each model spreads its scores differently.
 * @param {RankedLine} line
 */
export function heat({ rank }) {
  return rank === 1 && report.showsChain ? "hot" : rank <= 5 ? "warm" : rank <= 20 ? "mild" : "cool";
}

/** @param {RankedLine} line */
export function rankBadge(line) {
  return element("span", { class: `rank ${heat(line)}` }, String(line.rank));
}

export function legend() {
  const leading = report.showsChain ? { hot: "1", warm: "2–5" } : { warm: "1–5" };
  const keys = Object.entries({ ...leading, mild: "6–20", cool: "lower" });
  return element(
    "p",
    { class: "legend" },
    "Rank",
    keys.map(([name, ranks]) => element("span", { class: `rank ${name}` }, ranks)),
  );
}

/** @param {number} share from 0 to 1 */
export function bar(share) {
  const width = `${100 * Math.min(Math.max(share || 0, 0), 1)}%`;
  return element("span", { class: "bar" }, element("span", { style: `width: ${width}` }));
}

/** @param {RankedLine} line */
export function scoreMeter(line) {
  if (!report.showsScores) return element("span", {});
  const attributes = { class: `score ${heat(line)}`, title: "Score" };
  return element("span", attributes, bar(line.score / Math.max(lines[0].score, 1)), line.score.toFixed(3));
}

/** @param {Place} place */
export function placeName(place) {
  return `${files[place.file].name.split("/").at(-1)}:${place.number}`;
}

/**
 * A link that opens the source. The keys J and K stop at each.
 * @param {Place} place
 * @param {Record<string, string>} attributes
 * @param {Child} content
 */
export function placeLink(place, attributes, content = breakable(placeName(place))) {
  return element("a", { href: addressOf(place), "data-stop": "", ...attributes }, content);
}

/** @param {Method} method */
export function methodName(method) {
  return `${method.className.split(".").at(-1)}.${method.name}`;
}

/**
 * Says that the page holds only the start of a list.
 * @param {number} shown
 * @param {number} total
 * @param {string} noun
 */
export function cutNote(shown, total, noun) {
  const text = `This page holds the first ${shown.toLocaleString("en")} of ${count(total, noun)}; report.json has all.`;
  return shown < total && element("p", { class: "quiet" }, text);
}

/**
 * A list that is built a page at a time, so that a long one appears at once.
 * @template Item
 * @param {string} className
 * @param {Item[]} items
 * @param {(item: Item) => Child} show
 */
export function pagedList(className, items, show) {
  const pageSize = 100;
  const list = element("ol", { class: className });
  const more = button({ class: "more" }, "", () => addPage()[0].querySelector("a")?.focus());
  function addPage() {
    const start = list.childElementCount;
    const page = items.slice(start, start + pageSize).map((item) => element("li", {}, show(item)));
    list.append(...page);
    const left = items.length - list.childElementCount;
    more.hidden = left === 0;
    more.textContent = `Show more (${left.toLocaleString("en")} left)`;
    return page;
  }
  addPage();
  return items.length > 0 ? [list, more] : element("p", { class: "empty" }, "Nothing matches the search.");
}

/** @param {Failure | null} failure */
export function rootCause(failure) {
  const label = element("span", { class: "quiet" }, "Root cause: ");
  return failure?.rootCause && element("p", { class: "thrown" }, label, failure.rootCause);
}
