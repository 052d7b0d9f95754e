//! Spells values and names for a sentence.

use smartfl_bytecode::{Call, Dispatch, Field};
use smartfl_findings::prose::{code, instance_of, simple_name};
use smartfl_graph::Sample;
use smartfl_profile::Test;
use smartfl_recording::{Description, Number};

/// Such as `CartTest#total`.
pub(crate) fn short_title(test: &Test) -> String {
    format!("{}#{}", simple_name(&test.class), test.name)
}

/// `None` for a call that the source does not spell out, such as joining strings.
pub(crate) fn callee(call: &Call) -> Option<String> {
    match call.name.as_str() {
        _ if call.dispatch != Dispatch::Method || call.name.contains('$') => None,
        "<init>" => Some(format!("new {}()", simple_name(&call.owner))),
        name => Some(format!("{name}()")),
    }
}

/// An inner class keeps the variables that it captures in fields of its own.
pub(crate) fn field_name(field: &Field) -> &str {
    field.name.trim_start_matches("val$")
}

/// As source code would spell it, if it can be spelled.
pub(crate) fn literal(sample: &Sample) -> Option<String> {
    Some(match sample {
        Sample::Null => "null".to_owned(),
        Sample::Number(Number::Whole(value)) => value.to_string(),
        Sample::Number(Number::Double(bits)) => real(format!("{:?}", f64::from_bits(*bits))),
        Sample::Number(Number::Float(bits)) => real(format!("{:?}", f32::from_bits(*bits))),
        Sample::Number(Number::Boolean(value)) => value.to_string(),
        Sample::Number(Number::Char(unit)) => match char::from_u32(u32::from(*unit)) {
            Some(letter) => quoted(&letter.to_string(), '\''),
            None => format!("'\\u{unit:04x}'"),
        },
        Sample::Object(Description::Text(text)) => quoted(text, '"'),
        Sample::Object(Description::CutText(text)) => quoted(&format!("{text}..."), '"'),
        Sample::Object(Description::Char(text)) => quoted(text, '\''),
        Sample::Object(Description::Literal(text)) => text.clone(),
        Sample::Object(Description::HiddenText | Description::Class(_)) => return None,
    })
}

/// A literal, or else words such as "a `Cart`".
pub(crate) fn value(sample: &Sample) -> String {
    match sample {
        Sample::Object(Description::Class(name)) if name.contains("$$Lambda") => "a lambda".to_owned(),
        Sample::Object(Description::Class(name)) if name.starts_with('[') => {
            instance_of(&smartfl_bytecode::parameter_names(&name.replace('.', "/")).concat())
        }
        Sample::Object(Description::Class(name)) => instance_of(&simple_name(name).replace('$', ".")),
        _ => literal(sample).map_or_else(|| "a string".to_owned(), |text| code(&text)),
    }
}

fn real(spelled: String) -> String {
    spelled.replace("inf", "Infinity")
}

fn quoted(text: &str, quote: char) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '\n' => "\\n".to_owned(),
        '\r' => "\\r".to_owned(),
        '\t' => "\\t".to_owned(),
        _ if letter == quote || letter == '\\' => format!("\\{letter}"),
        _ if letter.is_control() => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.to_string(),
    });
    format!("{quote}{}{quote}", escaped.collect::<String>())
}

#[cfg(test)]
mod tests {
    use smartfl_findings::{CODE_END, CODE_START};

    use super::*;

    #[test]
    fn spells_values_as_java_does() {
        let class = |name: &str| Sample::Object(Description::Class(name.to_owned()));
        for (sample, expected) in [
            (Sample::Number(Number::Float(0.1f32.to_bits())), "`0.1`"),
            (Sample::Number(Number::Double(f64::NEG_INFINITY.to_bits())), "`-Infinity`"),
            (Sample::Number(Number::Char(0xD83D)), r"`'\ud83d'`"),
            (Sample::Object(Description::Text("\"\u{1b}\n\u{E001}".to_owned())), "`\"\\\"\\u001b\\n\u{FFFD}\"`"),
            (Sample::Object(Description::HiddenText), "a string"),
            (class("[[Ljava.lang.String;"), "a `String[][]`"),
            (class("[I"), "an `int[]`"),
            (class("java.util.ArrayList"), "an `ArrayList`"),
        ] {
            assert_eq!(value(&sample).replace([CODE_START, CODE_END], "`"), expected);
        }
    }
}
