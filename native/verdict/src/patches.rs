//! Says what speaks for a patch.

use smartfl_findings::prose::count;
use smartfl_findings::{Fix, FixTests, text};

pub(crate) fn described(fix: Fix) -> Fix {
    Fix { line: fix.changed_lines().start, evidence: evidence(fix.tests), ..fix }
}

fn evidence(FixTests { mended, kept, not_tried }: FixTests) -> String {
    let failing = format!("{} now {}", count(mended, "failing test"), if mended == 1 { "passes" } else { "pass" });
    let passing = match kept {
        0 => String::new(),
        1 => ", and 1 other still does".to_owned(),
        _ => format!(", and {} others still do", text::grouped(kept)),
    };
    let rest = match (kept, not_tried) {
        (0, 0) => " No other test runs the line.".to_owned(),
        (_, 0) => String::new(),
        _ => format!(" Not tried: {} of the line.", count(not_tried, "more test")),
    };
    format!("{failing}{passing}.{rest} It may still be wrong.")
}
