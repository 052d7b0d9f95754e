//! Signals from words that a failing test's name shares with a line's class, its method, and the
//! methods and fields that it uses.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_bytecode::{Literal, Op};
use smartfl_evidence::{ByLine, FailureGroup};
use smartfl_graph::StatementId;
use smartfl_profile::LineId;
use strum::{IntoStaticStr, VariantNames};

use super::EvidenceFamily;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: EvidenceFamily = EvidenceFamily { name: "names", signals: NamesSignal::VARIANTS, add };

const SHORTEST_WORD: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case", suffix = "_named")]
enum NamesSignal {
    Class,
    FileWord,
    Member,
    Message,
    Method,
    Package,
    RareWord,
    SuspectClass,
}

impl Signal for NamesSignal {}

fn add(signals: &mut Signals, group: &FailureGroup) {
    let share = 1.0 / group.failing.len() as f64;
    let tests: Vec<_> = group.tests().map(|test| (words(simple_name(&test.class)), words(&test.name))).collect();
    let mut words_by_line: FxHashMap<LineId, Vec<String>> = FxHashMap::default();
    for (statement, line) in (0..).map(StatementId).zip(&group.evidence.traces.line_of_statement) {
        let Some(line) = line.filter(|&line| signals.has(line)) else { continue };
        let used = match &group.evidence.traces.program.instruction(statement).op {
            Op::Invoke(call) => words(&call.name),
            Op::GetField(field) | Op::PutField(field) | Op::GetStatic(field) | Op::PutStatic(field) => {
                words(&field.name)
            }
            Op::Constant { literal: Literal::Text(text), .. } => {
                words_by_line.entry(line).or_default().extend(words(text));
                continue;
            }
            Op::Store { local, .. } => {
                let method = group.evidence.traces.program.method_at(statement);
                let name = method.definition.code.variable_name(*local, method.position(statement));
                words_by_line.entry(line).or_default().extend(name.into_iter().flat_map(words));
                continue;
            }
            _ => continue,
        };
        signals.raise(NamesSignal::Member, line, tests.iter().map(|(_, name)| share * overlap(&used, name)).sum());
        words_by_line.entry(line).or_default().extend(used);
    }
    for line in signals.lines() {
        let qualified = group.evidence.profile.lines.get(line).method.split('(').next().unwrap_or("");
        let (class, method) = qualified.rsplit_once('.').unwrap_or(("", qualified));
        let neighbours = group.tests().filter(|test| package(&test.class) == package(class)).count();
        signals.add(NamesSignal::Package, line, share * neighbours as f64);
        let class_words = words(simple_name(class).split('$').next().unwrap_or(""));
        let method_words = if method == "<init>" { words("constructor") } else { words(method) };
        for (test_class, test_name) in &tests {
            signals.add(NamesSignal::Class, line, share * overlap(&class_words, test_class).powi(2));
            signals.add(NamesSignal::Method, line, share * overlap(&method_words, test_name));
        }
        signals.add(
            NamesSignal::SuspectClass,
            line,
            signals.get(NamesSignal::Class, line) * group.relative_ochiai[&line],
        );
        words_by_line.entry(line).or_default().extend(method_words.into_iter().chain(class_words));
    }
    let names: Vec<_> = tests.into_iter().map(|(_, name)| name).collect();
    add_rare_words(signals, NamesSignal::RareWord, &words_by_line, &names);
    let lines = &group.evidence.profile.lines;
    let mut by_file: FxHashMap<&str, f64> = FxHashMap::default();
    for &line in &group.lines {
        let rarity = signals.get(NamesSignal::RareWord, line);
        by_file.entry(lines.file(line)).and_modify(|best| *best = best.max(rarity)).or_insert(rarity);
    }
    group.lines.iter().for_each(|&line| signals.add(NamesSignal::FileWord, line, by_file[lines.file(line)]));
    if signals.wants(NamesSignal::Message) {
        let messages = group.tests().map(|test| test.thrown.iter().flat_map(|thrown| words(&thrown.message)).collect());
        add_rare_words(signals, NamesSignal::Message, &words_by_line, &Vec::from_iter(messages));
    }
}

/// How rare, among the lines that ran, the rarest word is that a line shares with each test's text.
fn add_rare_words(
    signals: &mut Signals,
    signal: NamesSignal,
    words_by_line: &FxHashMap<LineId, Vec<String>>,
    texts: &[Vec<String>],
) {
    let mut lines_by_word: FxHashMap<&str, FxHashSet<LineId>> = FxHashMap::default();
    for (&line, words) in words_by_line {
        for word in words.iter().filter(|word| word.len() >= SHORTEST_WORD) {
            lines_by_word.entry(word).or_default().insert(line);
        }
    }
    let all = (words_by_line.len() as f64).ln_1p();
    for text in texts {
        let mut rarest = ByLine::default();
        for lines in text.iter().filter_map(|word| lines_by_word.get(word.as_str())) {
            let rarity = 1.0 - (lines.len() as f64).ln() / all;
            for &line in lines {
                rarest.entry(line).and_modify(|best| *best = best.max(rarity)).or_insert(rarity);
            }
        }
        rarest.into_iter().for_each(|(line, rarity)| signals.add(signal, line, rarity / texts.len() as f64));
    }
}

fn package(class: &str) -> &str {
    class.rsplit_once('.').map_or("", |(package, _)| package)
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
