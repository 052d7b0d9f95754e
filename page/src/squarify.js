// Squarified treemap layout (Bruls, Huizing and van Wijk, 2000).

/**
 * Divides a box among weights, which are positive and descending.
 * @param {number[]} weights
 * @param {Box} box
 */
export function squarify(weights, box) {
  const scale = (box.width * box.height) / weights.reduce((sum, weight) => sum + weight, 0);
  const areas = weights.map((weight) => weight * scale);
  /** @type {Box[]} */
  const tiles = [];
  let { x, y, width, height } = box;
  while (tiles.length < areas.length) {
    const isColumn = width >= height;
    const strip = nextStrip(areas, tiles.length, isColumn ? height : width);
    let offset = 0;
    for (const area of strip.areas) {
      const length = area / strip.thickness;
      if (isColumn) tiles.push({ x, y: y + offset, width: strip.thickness, height: length });
      else tiles.push({ x: x + offset, y, width: length, height: strip.thickness });
      offset += length;
    }
    if (isColumn) [x, width] = [x + strip.thickness, width - strip.thickness];
    else [y, height] = [y + strip.thickness, height - strip.thickness];
  }
  return tiles;
}

/**
 * A strip grows for as long as that makes its worst tile more nearly square.
 * @param {number[]} areas
 * @param {number} start
 * @param {number} length
 */
function nextStrip(areas, start, length) {
  const worstRatio = (/** @type {number} */ sum, /** @type {number} */ smallest) => {
    const square = (sum / length) ** 2;
    return Math.max(areas[start] / square, square / smallest);
  };
  let end = start + 1;
  let sum = areas[start];
  while (end < areas.length && worstRatio(sum + areas[end], areas[end]) <= worstRatio(sum, areas[end - 1])) {
    sum += areas[end++];
  }
  return { areas: areas.slice(start, end), thickness: sum / length };
}
