// The map of packages, classes and methods. It shows two levels at a time.

import { lines, methods } from "#page/data.js";
import { element, replaceContent } from "#page/dom.js";
import { count, heat, legend } from "#page/parts.js";
import { addressOf, addressWith } from "#page/route.js";
import { squarify } from "#page/squarify.js";

/**
 * A package, a class or a method.
 * @typedef {object} Region
 * @property {string} id empty for the whole project
 * @property {string} name
 * @property {RankedLine} best
 * @property {number} lineCount
 * @property {number} weight
 * @property {Map<string, Region>} children
 * @property {Region} [parent]
 */

const LABEL_HEIGHT = 26;
const SMALLEST_FRAME = 70;
const SMALLEST_TILE = 3;
const LEADING_SUSPECTS_SHARE = 0.02;

/** @param {Route} route */
export function mapView({ zoom }) {
  const regions = allRegions();
  let shown = regions.get(zoom) ?? /** @type {Region} */ (regions.get(""));
  if (shown.id === "" && shown.children.size === 1) [shown] = shown.children.values();

  const map = element("div", { class: "map" });
  new ResizeObserver(([{ contentRect }]) => draw(map, shown, contentRect)).observe(map);
  const description =
    "A tile has the rank of its best line. Its area shows how many lines ran, but leading suspects are enlarged.";
  return [
    element("div", { class: "headline" }, trail(shown), element("p", { class: "quiet" }, description)),
    map,
    legend(),
  ];
}

/**
 * Opening the source resizes the map, and the keyboard must keep its place.
 * @param {HTMLElement} map
 * @param {Region} region
 * @param {Box} box
 */
function draw(map, region, box) {
  const focused = map.querySelector(":focus")?.getAttribute("href");
  replaceContent(map, tilesIn(region, box, true));
  [...map.querySelectorAll("a")].find((link) => link.getAttribute("href") === focused)?.focus();
}

function allRegions() {
  /** @type {Map<string, Region>} */
  const regions = new Map();
  for (const method of methods) {
    const [best] = method.lines;
    const dot = method.className.lastIndexOf(".");
    const packageName = dot < 0 ? "(default package)" : method.className.slice(0, dot);
    const weight = Math.max(method.lines.length, best.rank <= 5 ? lines.length * LEADING_SUSPECTS_SHARE : 0);
    /** @type {Region | undefined} */
    let parent;
    for (const [id, name] of [
      ["", "All packages"],
      [`${packageName}.*`, packageName],
      [method.className || "?", method.className.slice(dot + 1)],
      [`${method.className}#${method.name}`, method.name],
    ]) {
      // Methods come best first, so the first to name a region has its best line.
      /** @type {Region} */
      const region = regions.get(id) ?? { id, name, best, lineCount: 0, weight: 0, children: new Map(), parent };
      region.lineCount += method.lines.length;
      region.weight += weight;
      regions.set(id, region);
      parent?.children.set(id, region);
      parent = region;
    }
  }
  return regions;
}

/** @param {Region} shown */
function trail(shown) {
  const above = [shown.parent?.parent, shown.parent].filter((region) => region !== undefined);
  const choices = above.filter((region) => region.id !== "" || region.children.size > 1);
  const links = choices.map((region) => [element("a", { href: addressWith({ zoom: region.id }) }, region.name), " / "]);
  return element("h1", {}, links, shown.name);
}

/**
 * @param {Region} region
 * @param {Box} box
 * @param {boolean} showsNextLevel
 * @returns {Child}
 */
function tilesIn(region, box, showsNextLevel) {
  if (box.width < SMALLEST_TILE || box.height < SMALLEST_TILE) return null;
  const children = [...region.children.values()].sort((a, b) => b.weight - a.weight);
  const weights = children.map((child) => child.weight);
  const placed = squarify(weights, box).map((place, index) => ({ place, child: children[index] }));
  // The keyboard meets the most suspicious first.
  placed.sort((a, b) => a.child.best.rank - b.child.best.rank);
  return placed.map(({ place, child }) => {
    const side = Math.min(place.width, place.height);
    if (side < SMALLEST_TILE) return null;
    if (!showsNextLevel || child.children.size === 0 || side < SMALLEST_FRAME) return tile(child, place, false);
    const { x, y, width, height } = place;
    const inside = { x: x + 4, y: y + LABEL_HEIGHT, width: width - 8, height: height - LABEL_HEIGHT - 4 };
    return [tile(child, place, true), tilesIn(child, inside, false)];
  });
}

/**
 * @param {Region} region
 * @param {Box} box
 * @param {boolean} isFrame whether other tiles lie on it
 */
function tile(region, { x, y, width, height }, isFrame) {
  const description = `${region.name}: best rank ${region.best.rank}, ${count(region.lineCount, "line")}`;
  const isPackage = region.parent?.id === "";
  // A package's name differs from its neighbours' at its end.
  const name = isPackage && region.name.length * 7.5 > width ? region.name.split(".").at(-1) : region.name;
  const showsRank = !isFrame && heat(region.best) !== "cool";
  const label = [showsRank && element("b", {}, String(region.best.rank)), width > 56 && element("span", {}, name)];
  return element(
    "a",
    {
      class: isFrame ? "frame" : `tile ${heat(region.best)}`,
      href: region.children.size > 0 ? addressWith({ zoom: region.id, file: "", line: "" }) : addressOf(region.best),
      title: description,
      "data-stop": "",
      style: `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`,
    },
    width > 20 && height > 20 && label,
  );
}
