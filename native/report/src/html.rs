//! `index.html`: one page that fetches nothing. It holds the findings as JSON, which the scripts in `page/src/` show.

mod budget;
mod data;
mod edits;
mod listings;
mod values;

use std::collections::BTreeMap;

use askama::Template;
use serde_json::json;
use smartfl_findings::{Findings, Listings, text};

use self::budget::{Budget, embedded};
use self::data::Data;
use crate::{markdown, outline, uri};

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

macro_rules! modules {
    ($($name:literal),*) => { &[$((concat!("#page/", $name), include_str!(concat!("../../../page/src/", $name)))),*] };
}

/// Each under the name by which the others import it.
const MODULES: &[(&str, &str)] = modules![
    "chain.js",
    "code.js",
    "data.js",
    "dom.js",
    "editors.js",
    "edits.js",
    "fixes.js",
    "header.js",
    "main.js",
    "parts.js",
    "preferences.js",
    "rankings.js",
    "route.js",
    "run.js",
    "source.js",
    "squarify.js",
    "suspects.js",
    "tests.js",
    "treemap.js"
];

#[derive(Template)]
#[template(path = "page.html")]
struct Page {
    title: String,
    /// For servers that forbid scripts, as Jenkins does.
    summary: String,
    style: String,
    import_map: String,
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
        import_map: import_map(),
        data: embedded(&data),
        listings: String::new(),
    };
    let room = Budget::new(SIZE_LIMIT.saturating_sub(page.render()?.len()));
    page.listings = embedded(&listings::choose(&files, listings, room));
    page.render()
}

/// The page is one file, so the browser loads each module from a data URI.
fn import_map() -> String {
    let entries = MODULES.iter().map(|&(name, script)| (name, uri::of_script(script)));
    embedded(&json!({"imports": BTreeMap::from_iter(entries)}))
}
