//! GZoltar's text report.

use std::io::{self, Write};

use smartfl_findings::{Model, Spectra};

use super::fields;
use crate::ReportError;
use crate::folder::ReportFolder;

const SPECTRA: &str = "exports/gzoltar/spectra.csv";
const MATRIX: &str = "exports/gzoltar/matrix.txt";
const TESTS: &str = "exports/gzoltar/tests.csv";

pub fn write(spectra: &Spectra, model: &str, folder: &ReportFolder) -> Result<(), ReportError> {
    let elements = elements(spectra);
    folder.replace(SPECTRA, |file| writeln!(file, "name\n{}", elements.join("\n")))?;
    folder.replace(MATRIX, |file| matrix(spectra, file))?;
    folder.replace(TESTS, |file| tests(spectra, file))?;
    folder.replace(&ranking_name(model), |file| ranking(spectra, &elements, file))
}

/// Every file that any model may have left.
pub fn file_names() -> impl Iterator<Item = String> {
    Model::all().map(|model| ranking_name(model.name())).chain([SPECTRA, MATRIX, TESTS].map(str::to_owned))
}

fn ranking_name(model: &str) -> String {
    format!("exports/gzoltar/{model}.ranking.csv")
}

/// Such as `com.shop$Cart#add(java.lang.String,int):42`.
fn elements(spectra: &Spectra) -> Vec<String> {
    let names = spectra.lines.iter().map(|line| {
        let (package, class) = line.class.rsplit_once('.').unwrap_or(("", &line.class));
        let method = if line.method == "<init>" { class } else { &line.method };
        fields::inert(&format!("{package}${class}#{method}({}):{}", line.parameter_types.join(","), line.number))
    });
    names.collect()
}

fn matrix(spectra: &Spectra, file: &mut dyn Write) -> io::Result<()> {
    for test in &spectra.tests {
        let mut row = b"0 ".repeat(spectra.lines.len());
        test.lines.iter().for_each(|line| row[2 * line] = b'1');
        row.extend(if test.failed { b"-\n" } else { b"+\n" });
        file.write_all(&row)?;
    }
    Ok(())
}

fn tests(spectra: &Spectra, file: &mut dyn Write) -> io::Result<()> {
    writeln!(file, "name,outcome,runtime,stacktrace")?;
    for test in &spectra.tests {
        let outcome = if test.failed { "FAIL" } else { "PASS" };
        writeln!(file, "{},{outcome},{},{}", fields::column(&test.name), test.nanos, fields::inert(&test.stack_trace))?;
    }
    Ok(())
}

fn ranking(spectra: &Spectra, elements: &[String], file: &mut dyn Write) -> io::Result<()> {
    let mut rows: Vec<_> = spectra.lines.iter().zip(elements).collect();
    let place = |suspect: Option<usize>| suspect.unwrap_or(usize::MAX);
    rows.sort_by(|(a, _), (b, _)| b.score.total_cmp(&a.score).then(place(a.suspect).cmp(&place(b.suspect))));
    writeln!(file, "name;suspiciousness_value")?;
    rows.into_iter().try_for_each(|(line, element)| writeln!(file, "{element};{}", fields::double(line.score)))
}
