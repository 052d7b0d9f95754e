//! `index.html`: one page that fetches nothing. It holds the findings as JSON, which the scripts in `page/src/` show.

mod budget;
mod data;
mod edits;
mod listings;
mod values;

use askama::Template;
use smartfl_findings::{Findings, Listings, text};

use self::budget::{Budget, embedded};
use self::data::Data;
use crate::{markdown, outline};

/// Bytes, with room to spare under 5 MB.
const SIZE_LIMIT: usize = 4_800_000;
const TITLE_LIMIT: usize = 200;

const STYLE: [&str; 5] = [
    include_str!("../../../page/src/style/base.css"),
    include_str!("../../../page/src/style/code.css"),
    include_str!("../../../page/src/style/suspects.css"),
    include_str!("../../../page/src/style/edits.css"),
    include_str!("../../../page/src/style/views.css"),
];

/// Each comes after those that it imports.
const MODULES: [&str; 19] = [
    include_str!("../../../page/src/data.js"),
    include_str!("../../../page/src/dom.js"),
    include_str!("../../../page/src/preferences.js"),
    include_str!("../../../page/src/route.js"),
    include_str!("../../../page/src/parts.js"),
    include_str!("../../../page/src/code.js"),
    include_str!("../../../page/src/editors.js"),
    include_str!("../../../page/src/chain.js"),
    include_str!("../../../page/src/fixes.js"),
    include_str!("../../../page/src/edits.js"),
    include_str!("../../../page/src/suspects.js"),
    include_str!("../../../page/src/rankings.js"),
    include_str!("../../../page/src/tests.js"),
    include_str!("../../../page/src/squarify.js"),
    include_str!("../../../page/src/treemap.js"),
    include_str!("../../../page/src/run.js"),
    include_str!("../../../page/src/source.js"),
    include_str!("../../../page/src/header.js"),
    include_str!("../../../page/src/main.js"),
];

#[derive(Template)]
#[template(path = "page.html")]
struct Page {
    title: String,
    /// For servers that forbid scripts, as Jenkins does.
    summary: String,
    style: String,
    script: String,
    data: String,
    listings: String,
}

pub fn render(findings: &Findings, listings: &dyn Listings) -> askama::Result<String> {
    let (data, files) = Data::new(findings);
    let unplaced = if findings.message.is_some() { "no ranking" } else { "no suspect" };
    let mut page = Page {
        title: text::one_line(&outline::leading_place(findings).unwrap_or_else(|| unplaced.to_owned()), TITLE_LIMIT),
        summary: markdown::render(findings, listings),
        style: STYLE.concat(),
        script: MODULES.map(without_imports).concat(),
        data: embedded(&data),
        listings: String::new(),
    };
    let room = Budget::new(SIZE_LIMIT.saturating_sub(page.render()?.len()));
    page.listings = embedded(&listings::choose(&files, listings, room));
    page.render()
}

/// An inline script cannot import, so the modules are joined into one.
fn without_imports(module: &str) -> String {
    let mut is_in_import = false;
    let is_kept = |line: &&str| {
        let is_import = is_in_import || line.starts_with("import ");
        is_in_import = is_import && !line.trim_end().ends_with(';');
        !is_import
    };
    module.split_inclusive('\n').filter(is_kept).collect()
}
