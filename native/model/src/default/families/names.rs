//! Signals from words that a failing test's name shares with a line's class, its method, and the
//! methods and fields that it uses.

use smartfl_bytecode::Op;
use smartfl_experiment::Case;
use smartfl_graph::StatementId;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "names", signals: NamesSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case", suffix = "_named")]
enum NamesSignal {
    Class,
    Member,
    Method,
}

impl Signal for NamesSignal {}

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    let share = 1.0 / group.failing.len() as f64;
    let tests: Vec<_> = group.tests().map(|test| (words(simple_name(&test.class)), words(&test.name))).collect();
    for (statement, line) in (0..).map(StatementId).zip(&group.evidence.traces.line_of_statement) {
        let Some(line) = line.filter(|&line| signals.has(line)) else { continue };
        let used = match &group.evidence.traces.program.instruction(statement).op {
            Op::Invoke(call) => words(&call.name),
            Op::GetField(field) | Op::PutField(field) | Op::GetStatic(field) | Op::PutStatic(field) => {
                words(&field.name)
            }
            _ => continue,
        };
        signals.raise(NamesSignal::Member, line, tests.iter().map(|(_, name)| share * overlap(&used, name)).sum());
    }
    for line in signals.lines() {
        let qualified = group.evidence.profile.lines.get(line).method.split('(').next().unwrap_or("");
        let (class, method) = qualified.rsplit_once('.').unwrap_or(("", qualified));
        let class_words = words(simple_name(class).split('$').next().unwrap_or(""));
        let method_words = if method == "<init>" { words("constructor") } else { words(method) };
        for (test_class, test_name) in &tests {
            signals.add(NamesSignal::Class, line, share * overlap(&class_words, test_class).powi(2));
            signals.add(NamesSignal::Method, line, share * overlap(&method_words, test_name));
        }
    }
}

fn simple_name(class: &str) -> &str {
    class.rsplit('.').next().unwrap_or(class)
}

/// The share of the code's words that the test has too.
fn overlap(code: &[String], test: &[String]) -> f64 {
    code.iter().filter(|word| test.contains(word)).count() as f64 / code.len().max(1) as f64
}

/// Splits at capitals and at anything but a letter.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in name.chars() {
        if letter.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}
