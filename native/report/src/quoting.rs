//! Gives the printers the code at a place, or says why there is none.

use std::fmt;

use smartfl_findings::{ListedLine, Listings, Place};

#[derive(Clone, Copy, Debug)]
pub enum NoCode {
    NotFound,
    Unreadable,
    NoSuchLine,
}

/// A line of the place's file, counted from 1.
pub fn line_in<'a>(place: &Place, number: u32, listings: &'a dyn Listings) -> Result<&'a ListedLine, NoCode> {
    let lines = listings.listing(place.path.as_ref().ok_or(NoCode::NotFound)?).ok_or(NoCode::Unreadable)?;
    lines.get((number as usize).wrapping_sub(1)).ok_or(NoCode::NoSuchLine)
}

pub fn code_at<'a>(place: &Place, listings: &'a dyn Listings) -> Result<&'a str, NoCode> {
    Ok(&line_in(place, place.line, listings)?.text)
}

impl fmt::Display for NoCode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            NoCode::NotFound => "source not found",
            NoCode::Unreadable => "the source file cannot be read",
            NoCode::NoSuchLine => "the source has no such line: the code is inlined, or the file has changed",
        })
    }
}
