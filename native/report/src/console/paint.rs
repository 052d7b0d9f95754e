//! Colour, which changes no word.

use crate::prose::Prose;

/// The values are SGR codes. The Gradle plugin translates these, and no other escape sequence.
#[derive(Clone, Copy)]
pub enum Style {
    Bold = 1,
    Dim = 2,
    Red = 31,
    Yellow = 33,
    Cyan = 36,
}

pub struct Painter {
    pub uses_colour: bool,
}

impl Painter {
    pub fn paint(&self, style: Style, text: &str) -> String {
        if self.uses_colour { format!("\x1b[{}m{text}\x1b[0m", style as u8) } else { text.to_owned() }
    }

    pub fn prose(&self, marked: &str, limit: usize) -> String {
        let prose = Prose::new(marked, limit);
        if self.uses_colour { prose.with_code(|code| self.paint(Style::Cyan, code)) } else { prose.with_backticks() }
    }

    pub fn diff_line(&self, (sign, code): &(char, String)) -> String {
        self.paint(if *sign == '-' { Style::Red } else { Style::Cyan }, format!("{sign} {code}").trim_end())
    }
}
