use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use smartfl_recording::{Cause, Journal, JvmFolder, Outcome, RecordingError, Role};

use crate::encoder::Encoder;

pub const HEADER: &[u8] = b"smartfl-journal\n\x01";

pub fn record(tag: u64, fields: Encoder) -> Vec<u8> {
    Encoder::default().number(tag).bytes(fields.0).0
}

fn class(name: &str) -> Vec<u8> {
    let fields = Encoder::default().bytes(name).bytes("Cart.java").numbers(&[1, 300]).bytes([0xCA, 0xFE]);
    record(1, fields.number(1u32).bytes("total").bytes("()I").numbers(&[9, 2, 17, 1000]))
}

fn started(name: &str) -> Vec<u8> {
    record(2, Encoder::default().number(1u32).bytes("shop.CartTest").bytes(name).bytes("selector"))
}

fn failed(test: u64, message: &str) -> Vec<u8> {
    let hits = Encoder::default().numbers(&[test, 1, 5_000_000_000, 6_000_000_000, 7, 0, 1, 300]).bytes([0b10]);
    let thrown = hits.number(1u32).bytes("java.lang.AssertionError").bytes(message);
    record(3, thrown.number(1u32).bytes("shop.Cart").bytes("total").number(17u32))
}

fn gap(message: &str) -> Vec<u8> {
    record(4, Encoder::default().bytes("kind").bytes(message))
}

fn parse(bytes: &[u8]) -> Result<Journal, RecordingError> {
    Journal::parse(bytes, Path::new("profile.bin"))
}

fn of_records(records: &[Vec<u8>]) -> Journal {
    parse(&[HEADER, &records.concat()].concat()).unwrap()
}

fn record_count(journal: &Journal) -> usize {
    let endings = journal.tests.iter().filter(|test| test.ending.is_some()).count();
    journal.classes.len() + journal.tests.len() + endings + journal.gaps.len()
}

fn records() -> impl Strategy<Value = Vec<Vec<u8>>> {
    vec((0..4, vec(any::<char>(), 0..50).prop_map(String::from_iter)), 0..5).prop_map(|choices| {
        let (mut records, mut tests) = (Vec::new(), 0);
        for (kind, text) in choices {
            match kind {
                0 => records.push(class(&text)),
                1 => records.push(gap(&text)),
                2 => records.push(started(&text)),
                _ => records.extend([started(&text), failed(tests, &text)]),
            }
            tests += u64::from(kind >= 2);
        }
        records
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn any_prefix_gives_the_records_that_it_holds_whole(records in records()) {
        let bytes = [HEADER, &records.concat()].concat();
        let ends: Vec<usize> = (1..=records.len()).map(|count| HEADER.len() + records[..count].concat().len()).collect();
        for length in 0..=bytes.len() {
            let journal = parse(&bytes[..length]).unwrap();
            prop_assert_eq!(record_count(&journal), ends.iter().filter(|&&end| end <= length).count());
            prop_assert_eq!(journal.is_cut, length > HEADER.len() && !ends.contains(&length));
        }
    }

    #[test]
    fn a_record_of_noise_costs_no_earlier_one(records in records(), tag in 0..8u64, noise in vec(0..4u8, 0..30)) {
        let journal = of_records(&[records.concat(), record(tag, Encoder(noise))]);
        prop_assert!(record_count(&journal) >= records.len());
    }
}

#[test]
fn a_class_has_its_methods_and_their_lines() {
    let class = &of_records(&[class("shop/Cart")]).classes[0];
    assert_eq!((class.name.as_str(), class.source_file.as_str(), class.role), ("shop/Cart", "Cart.java", Role::Test));
    assert_eq!((class.first_method, class.bytes.as_slice()), (300, &[0xCA, 0xFE][..]));
    let method = &class.methods[0];
    assert_eq!((method.name.as_str(), method.descriptor.as_str(), method.access), ("total", "()I", 9));
    assert_eq!(method.lines, [17, 1000]);
}

#[test]
fn an_ending_belongs_to_the_test_that_it_numbers() {
    let journal = of_records(&[started("first"), started("second"), failed(0, "expected 1")]);
    assert!(journal.tests[1].ending.is_none());
    let ending = journal.tests[0].ending.as_ref().unwrap();
    assert_eq!((ending.outcome, ending.nanos, ending.trace), (Outcome::Failed, 5_000_000_000, Some(7)));
    let hits = ending.hits.iter().map(|hits| (hits.method, Vec::from_iter(hits.line_indexes())));
    assert_eq!(Vec::from_iter(hits), [(300, vec![1])]);
    assert_eq!((ending.thrown[0].message.as_str(), ending.thrown[0].stack[0].line), ("expected 1", 17));
}

#[test]
fn an_ending_may_say_which_exceptions_are_assertion_errors() {
    let are_assertions = |last_fields: &[u64]| {
        let exception = |fields: Encoder| fields.bytes("shop.Mismatch").bytes("").number(0u32);
        let fields = exception(exception(Encoder::default().numbers(&[0, 1, 5, 6, 0, 0, 0, 2]))).numbers(last_fields);
        let journal = of_records(&[started("first"), record(3, fields)]);
        Vec::from_iter(journal.tests[0].ending.as_ref().unwrap().thrown.iter().map(|thrown| thrown.is_assertion))
    };
    assert_eq!(are_assertions(&[0, 0b10]), [Some(false), Some(true)]);
    assert_eq!(are_assertions(&[0]), [None, None]);
}

#[test]
fn an_ending_without_its_test_cuts_the_journal() {
    let journal = of_records(&[gap("kept"), failed(0, ""), gap("dropped")]);
    assert!(journal.is_cut);
    assert_eq!(journal.gaps.len(), 1);
}

fn unfinished(index: u64, name: &str, selector: &str) -> Vec<u8> {
    let test = Encoder::default().numbers(&[index, 1]).bytes("shop.CartTest").bytes(name).bytes(selector);
    record(6, test.numbers(&[1, 5, 6, 0, 0, 0, 0, 3]))
}

#[test]
fn what_was_last_seen_counts_only_for_a_test_that_never_ended() {
    let profile = [HEADER, &started("ended"), &failed(0, ""), &started("hung")].concat();
    let last_seen_in = |record: Vec<u8>| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("profile.bin"), &profile).unwrap();
        std::fs::write(folder.path().join("unfinished.bin"), [HEADER, &record].concat()).unwrap();
        let tests = JvmFolder(folder.path().into()).profile().unwrap().tests;
        Vec::from_iter(tests.iter().map(|test| test.last_seen.as_ref().map(|ending| ending.cause)))
    };
    assert_eq!(last_seen_in(unfinished(1, "hung", "selector")), [None, Some(Cause::Stuck)]);
    assert_eq!(last_seen_in(unfinished(0, "ended", "selector")), [None, None]);
    // A class's set-up, first after the last test and then before it.
    assert_eq!(last_seen_in(unfinished(2, "", "")), [None, None, Some(Cause::Stuck)]);
    assert_eq!(last_seen_in(unfinished(1, "", "")), [None, None]);
}

#[test]
fn another_kind_of_file_is_refused_by_name() {
    let message = parse(b"PK\x03\x04").unwrap_err().to_string();
    assert_eq!(message, "profile.bin is not a smartfl recording. Run the tests again.");
}

#[test]
fn a_later_format_is_told_from_damage() {
    assert!(matches!(parse(b"smartfl-journal\n\x7F"), Err(RecordingError::LaterFormat(_, 127))));
}
