//! Values for files that quote nothing, and that people open in spreadsheets.

use smartfl_findings::text;

/// Text on one line, no part of which a spreadsheet takes for a formula or a quotation.
pub fn inert(text: &str) -> String {
    let line = text::one_line(text, usize::MAX);
    let guard =
        |cell: &str| if cell.starts_with(['=', '+', '-', '@', '"']) { format!("'{cell}") } else { cell.to_owned() };
    line.split_inclusive([',', ';']).map(guard).collect()
}

/// Inert text that stays in one column.
pub fn column(text: &str) -> String {
    inert(&text.replace(',', "\\u002c"))
}

/// As Java's `Double.toString` writes it.
pub fn double(number: f64) -> String {
    if number == 0.0 || (1e-3..1e7).contains(&number.abs()) {
        return format!("{number:?}");
    }
    let scientific = format!("{number:E}");
    if scientific.contains('.') { scientific } else { scientific.replace('E', ".0E") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_numbers_as_java_does() {
        let numbers = [0.0, 1.0, -1.0, 0.001, 0.0001, 0.000_25, 1e7, 1.0 / 3.0];
        let java = ["0.0", "1.0", "-1.0", "0.001", "1.0E-4", "2.5E-4", "1.0E7", "0.3333333333333333"];
        assert_eq!(numbers.map(double), java);
    }

    #[test]
    fn starts_no_cell_with_a_formula() {
        assert_eq!(inert("=A1,+1;@x,\"y, -2\n=3"), "'=A1,'+1;'@x,'\"y, -2 =3");
        assert_eq!(column("\t=sum[1,2]"), "'=sum[1\\u002c2]");
    }
}
