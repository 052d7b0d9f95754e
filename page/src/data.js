// The findings that are embedded in the page, joined to each other.

/** @param {string} id */
function embedded(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

/** @type {Report} */
export const report = embedded("report");

/** @type {Map<string, number>} */
const namesakes = new Map();
for (const { name } of report.files) namesakes.set(name, (namesakes.get(name) ?? 0) + 1);

/** @type {SourceFile[]} */
export const files = report.files.map(({ name, path }) => ({
  name,
  path,
  address: namesakes.get(name) === 1 ? name : (path ?? name),
  code: new Map(),
  ranked: new Map(),
}));

for (const listing of /** @type {Listing[]} */ (embedded("listings"))) {
  files[listing.file].listing = listing;
  files[listing.file].code = new Map(listing.lines.map((line) => [line[0], line]));
}

/** @type {Method[]} */
const allMethods = report.methods.map(([owner, name]) => ({ className: report.classes[owner], name, lines: [] }));

/** @type {RankedLine[]} */
export const lines = report.lines.map(([file, number, method, score, isChanged], index) => ({
  rank: index + 1,
  file,
  number,
  score,
  isChanged: isChanged === 1,
  method: allMethods[method],
}));

for (const [rank, test, named] of report.values) {
  if (rank <= lines.length) lines[rank - 1].values = { test, named };
}

for (const line of lines) {
  files[line.file].ranked.set(line.number, line);
  line.method.lines.push(line);
}

/** In the order of their best lines. */
export const methods = allMethods.filter((method) => method.lines.length > 0);
