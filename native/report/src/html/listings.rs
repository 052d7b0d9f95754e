//! Chooses how much of each file the page holds: first the lines that it names, then whole files while there is room.

use std::collections::HashSet;
use std::fmt::Write;

use serde::Serialize;
use smartfl_findings::{ListedLine, Listings, Source, TokenKind, text};

use super::budget::{Budget, size};
use crate::quoting::NoCode;

/// Generated code can have lines of any length.
const LINE_LIMIT: usize = 400;
/// Lines on each side of a leading suspect or a step.
const CONTEXT: u32 = 3;
const RANKS_WITH_CONTEXT: usize = 100;

pub struct NamedFile<'a> {
    pub source: Option<&'a Source>,
    /// The rank for whose sake a line is named, and the line's number.
    pub lines: Vec<(usize, u32)>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Listing {
    file: usize,
    is_whole: bool,
    /// Why the code may be wrong or absent.
    notes: Vec<String>,
    /// Number, text and colours.
    lines: Vec<(u32, String, String)>,
}

pub fn choose(files: &[NamedFile], texts: &dyn Listings, mut budget: Budget) -> Vec<Listing> {
    let mut found: Vec<_> =
        files.iter().enumerate().filter_map(|(index, file)| Some((index, file.source?, &file.lines))).collect();
    found.sort_by_key(|(_, _, named)| named.iter().min());

    // A third is kept back, so that the best files are whole even in a huge ranking.
    let kept_back = budget.left() / 3;
    let mut listings = Vec::new();
    for &(index, source, named) in &found {
        let room = (budget.left() - kept_back) / 2;
        let Some((listing, bytes)) = largest_excerpt(index, source, texts, named, room) else { break };
        budget.spend(bytes);
        listings.push(listing);
    }
    for (listing, &(index, source, _)) in listings.iter_mut().zip(&found) {
        let excerpt_bytes = size(listing);
        let text_bytes: usize =
            texts.listing(&source.path).unwrap_or_default().iter().map(|line| line.text.len()).sum();
        if !listing.is_whole && text_bytes < budget.left() + excerpt_bytes {
            let whole = Listing::new(index, source, texts, |_| true);
            if budget.spend(size(&whole).saturating_sub(excerpt_bytes)) {
                *listing = whole;
            }
        }
    }
    listings
}

/// As many of the best named lines as fit, and the bytes that they take.
fn largest_excerpt(
    index: usize,
    source: &Source,
    texts: &dyn Listings,
    named: &[(usize, u32)],
    room: usize,
) -> Option<(Listing, usize)> {
    let mut named = named.to_vec();
    named.sort_unstable();
    let surroundings = |&(rank, number): &(usize, u32)| {
        let context = if rank <= RANKS_WITH_CONTEXT { CONTEXT } else { 0 };
        number.saturating_sub(context)..=number.saturating_add(context)
    };
    let counts = std::iter::successors(Some(named.len()), |&count| (count > 1).then_some(count / 2));
    let excerpts = counts.map(|count| {
        let wanted: HashSet<u32> = named[..count].iter().flat_map(surroundings).collect();
        let listing = Listing::new(index, source, texts, |number| wanted.contains(&number));
        let bytes = size(&listing);
        (listing, bytes)
    });
    excerpts.into_iter().find(|&(_, bytes)| bytes <= room)
}

impl Listing {
    fn new(file: usize, source: &Source, texts: &dyn Listings, is_wanted: impl Fn(u32) -> bool) -> Listing {
        let Some(all) = texts.listing(&source.path) else {
            let note = format!("There is no code to show: {}.", NoCode::Unreadable);
            return Listing { file, is_whole: true, notes: vec![note], lines: Vec::new() };
        };
        let wanted = (1..).zip(all).filter(|&(number, _)| is_wanted(number));
        let lines = Vec::from_iter(wanted.map(|(number, line)| {
            let (text, colours) = coloured(line);
            (number, text, colours)
        }));
        Listing { file, is_whole: lines.len() == all.len(), notes: source.notes.clone(), lines }
    }
}

/// The text, and its colours as runs such as `3k5p`: a length in UTF-16 units, then a kind.
fn coloured(line: &ListedLine) -> (String, String) {
    let (mut text, mut colours) = (String::new(), String::new());
    let mut add = |part: &str, kind| {
        text.push_str(part);
        let _ = write!(colours, "{}{}", part.encode_utf16().count(), letter(kind));
    };
    let mut room = LINE_LIMIT;
    for (kind, token) in line.tokens() {
        let token = text::printable(token);
        if let Some((end, _)) = token.char_indices().nth(room) {
            add(&token[..end], kind);
            add(" … (line cut)", TokenKind::Comment);
            break;
        }
        add(&token, kind);
        room -= token.chars().count();
    }
    (text, colours)
}

fn letter(kind: TokenKind) -> char {
    match kind {
        TokenKind::Plain => 'p',
        TokenKind::Keyword => 'k',
        TokenKind::Text => 's',
        TokenKind::Number => 'n',
        TokenKind::Comment => 'c',
        TokenKind::Annotation => 'a',
    }
}
