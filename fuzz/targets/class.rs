//! Any bytes are refused, or are a class whose control flow can be worked out and whose code can be replayed.
#![no_main]

use smartfl_bytecode::Op;
use smartfl_graph::{Bindings, Program, Rules, replay};
use smartfl_recording::{ClassRecord, Role};

const BLOCK: usize = 0;
const ENTER: usize = 3;
const RETURN: usize = 5;
const NODE_LIMIT: usize = 10_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let record = ClassRecord {
        name: String::new(),
        source_file: String::new(),
        role: Role::Test,
        first_method: 0,
        bytes: bytes.to_vec(),
        methods: Vec::new(),
        generated_lines: Vec::new(),
        checksum: None,
        inlined_lines: Vec::new(),
        origin: String::new(),
        moved_from: String::new(),
    };
    let (mut program, mut bindings) = (Program::default(), Bindings::default());
    if program.add(&record, &mut bindings).is_err() {
        return;
    }
    for method in program.methods() {
        for (position, instruction) in (0..).zip(method.instructions()) {
            if matches!(instruction.op, Op::If { .. } | Op::Switch(_)) {
                method.definition.code.region(position);
            }
        }
    }
    replay(&program, &bindings, &walk(&program), Rules::PRECISE, NODE_LIMIT, true);
});

/// A trace that enters each method and claims to reach each of its instructions.
fn walk(program: &Program) -> Vec<u8> {
    let mut numbers = Vec::new();
    for (id, method) in program.methods().iter().enumerate() {
        let length = method.instructions().len();
        numbers.extend([ENTER, id, 0]);
        numbers.extend((1..length).map(|position| position << 4 | BLOCK));
        numbers.push(length.saturating_sub(1) << 4 | RETURN);
    }
    let mut trace = Vec::new();
    for mut number in numbers {
        while number >= 0x80 {
            trace.push(number as u8 | 0x80);
            number >>= 7;
        }
        trace.push(number as u8);
    }
    trace
}
