//! `FILE:LINE`, as the user typed it.

use std::fmt;

use smartfl_findings::names::file_name;
use smartfl_findings::prose::some_of;
use smartfl_findings::text;

use super::stored::StoredReport;
use super::{FileName, NAME_LIMIT};

pub struct AskedPlace {
    /// With `/` separators.
    file: String,
    pub line: u32,
}

impl AskedPlace {
    pub fn parse(typed: &str) -> Result<AskedPlace, String> {
        let place = typed.trim().rsplit_once(':').and_then(|(file, line)| {
            let file = file.replace('\\', "/").trim_start_matches("./").to_owned();
            Some(AskedPlace { file, line: line.parse().ok()? }).filter(|place| !place.file.is_empty() && place.line > 0)
        });
        let typed = text::one_line(typed, NAME_LIMIT);
        place.ok_or_else(|| format!("'{typed}' is not a place. Give FILE:LINE, such as Cart.java:17."))
    }

    /// The one file whose whole path was typed, or else the one whose path ends as what was typed does.
    pub fn choose(&self, files: Vec<FileName>, report: &StoredReport) -> Result<FileName, String> {
        let typed = report.relative_to_root(&self.file).unwrap_or_else(|| self.file.clone());
        let namesakes = files.into_iter().filter(|it| file_name(&it.file) == file_name(&typed));
        let mut fitting = Vec::new();
        for file in namesakes {
            let (path, by_class) = (report.path_of(&file.file, &file.origin), by_class_folder(&file));
            // With no path to go by, any folders may lie above the package's.
            let fits = match &path {
                Some(path) => ends_with(path, &typed),
                None => ends_with(&typed, &file.file),
            };
            if fits || ends_with(&by_class, &typed) {
                fitting.push((path.unwrap_or(by_class), file));
            }
        }
        if let [(_, only)] = Vec::from_iter(fitting.iter().filter(|(name, _)| *name == typed))[..] {
            return Ok(only.clone());
        }
        // Classes of one name may share their source, and then only their folders tell them apart.
        let is_shared = |name: &String| fitting.iter().filter(|(other, _)| other == name).count() > 1;
        let spelled = |(name, file): &(String, FileName)| {
            text::one_line(&if is_shared(name) { by_class_folder(file) } else { name.clone() }, NAME_LIMIT)
        };
        let file = text::one_line(&self.file, NAME_LIMIT);
        match &fitting[..] {
            [] => Err(format!(
                "The recording has no file {file} that a failing test ran. Give one as the report names it."
            )),
            [(_, only)] => Ok(only.clone()),
            several => Err(format!("{file} is ambiguous. Give one of: {}.", some_of(several.iter().map(spelled)))),
        }
    }
}

fn by_class_folder(FileName { file, origin }: &FileName) -> String {
    if origin.is_empty() { file.clone() } else { format!("{}/{file}", origin.trim_end_matches('/')) }
}

/// By whole folders and names.
fn ends_with(path: &str, end: &str) -> bool {
    path.strip_suffix(end).is_some_and(|start| start.is_empty() || start.ends_with('/'))
}

impl fmt::Display for AskedPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", text::one_line(&self.file, NAME_LIMIT), self.line)
    }
}
