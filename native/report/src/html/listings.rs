//! Chooses how much of each file the page holds: the most suspicious files first, within a budget.

use std::collections::{HashMap, HashSet};

use askama::Template;

use super::code::{Code, Colourer};
use super::{CONTEXT, NAME_LIMIT};
use crate::report::RankedLine;
use crate::text;

/// Bytes of HTML for all files together.
const BUDGET: usize = 2_500_000;

#[derive(Default)]
pub struct Listings {
    pub html: Vec<String>,
    /// Files that were found and that there was no room for.
    pub left_out: usize,
    anchors_by_rank: HashMap<usize, String>,
}

#[derive(Template)]
#[template(path = "listing.html")]
struct Listing {
    path: String,
    best_rank: usize,
    ranked_lines: usize,
    is_whole: bool,
    code: Code,
}

impl Listings {
    pub fn new(ranking: &[RankedLine], colourer: &Colourer) -> askama::Result<Listings> {
        let mut listings = Listings::default();
        let mut room = BUDGET;
        let files = by_file(ranking);
        for (index, suspects) in files.iter().enumerate() {
            // A file gets a quarter of what is left, so that a few large ones cannot crowd out the rest.
            let Some((listing, html)) = largest_listing(suspects, colourer, room / 4)? else {
                if suspects[0].source.is_some_and(|source| source.lines().is_err()) {
                    continue;
                }
                listings.left_out = files.len() - index;
                break;
            };
            let prefix = anchor_prefix(&suspects[0].suspect.file);
            let marked = listing.code.lines.iter().filter_map(|line| Some((line.mark.as_ref()?.rank, line.number)));
            listings.anchors_by_rank.extend(marked.map(|(rank, number)| (rank, format!("{prefix}{number}"))));
            room -= html.len();
            listings.html.push(html);
        }
        Ok(listings)
    }

    pub fn anchor(&self, rank: usize) -> Option<String> {
        self.anchors_by_rank.get(&rank).cloned()
    }
}

/// The suspects of each file that was found, in the order of each file's best one.
fn by_file<'a>(ranking: &'a [RankedLine<'a>]) -> Vec<Vec<&'a RankedLine<'a>>> {
    let mut files: HashMap<&str, Vec<&RankedLine>> = HashMap::new();
    for line in ranking.iter().filter(|line| line.source.is_some()) {
        files.entry(&line.suspect.file).or_default().push(line);
    }
    let mut files: Vec<_> = files.into_values().collect();
    files.sort_by_key(|suspects| suspects[0].rank);
    files
}

/// The whole file if it fits, else the surroundings of as many of its best suspects as do.
fn largest_listing(
    suspects: &[&RankedLine],
    colourer: &Colourer,
    room: usize,
) -> askama::Result<Option<(Listing, String)>> {
    let best = suspects[0];
    let Some((source, Ok(lines))) = best.source.map(|source| (source, source.lines())) else {
        return Ok(None);
    };
    let file = &best.suspect.file;
    let excerpt_sizes = std::iter::successors(Some(suspects.len()), |&size| (size > 1).then_some(size / 2));
    let excerpts = excerpt_sizes.map(|size| Some(surroundings(&suspects[..size])));
    for excerpt in std::iter::once(None).chain(excerpts) {
        let shown = colourer.lines(file, lines, |number| excerpt.as_ref().is_none_or(|near| near.contains(&number)));
        let listing = Listing {
            path: text::one_line(&source.path, 2 * NAME_LIMIT),
            best_rank: best.rank,
            ranked_lines: suspects.len(),
            is_whole: excerpt.is_none(),
            code: Code { lines: shown, anchor_prefix: Some(anchor_prefix(file)) },
        };
        let html = listing.render()?;
        if html.len() <= room {
            return Ok(Some((listing, html)));
        }
    }
    Ok(None)
}

fn surroundings(suspects: &[&RankedLine]) -> HashSet<u32> {
    let numbers = suspects.iter().map(|line| line.suspect.line);
    numbers.flat_map(|number| number.saturating_sub(CONTEXT)..=number.saturating_add(CONTEXT)).collect()
}

/// Made from the file's name and not its rank, so that a link survives the next run. It is short, as every line
/// repeats it, and the checksum (FNV-1a) tells namesakes apart.
fn anchor_prefix(file: &str) -> String {
    let name = file.rsplit('/').next().unwrap_or_default();
    let stem: String = name.chars().take_while(char::is_ascii_alphanumeric).take(16).collect();
    let checksum = file.bytes().fold(0x811c_9dc5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{stem}-{checksum:08x}-L")
}
