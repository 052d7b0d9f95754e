//! Turns one JVM's hits into lines and methods that mean the same in every JVM.

use rustc_hash::FxHashMap;
use smartfl_recording::{ClassRecord, Hits};

use crate::lines::LineId;
use crate::profile::ascending;

/// Numbers the methods of the whole profile.
#[derive(Default)]
pub(crate) struct MethodNumbers {
    first_of_class: FxHashMap<(String, String, usize), u32>,
    count: u32,
}

impl MethodNumbers {
    /// A class's methods have consecutive numbers from this one.
    pub fn first_of(&mut self, class: &ClassRecord) -> u32 {
        *self
            .first_of_class
            .entry((class.source_name().to_owned(), class.origin.clone(), class.methods.len()))
            .or_insert_with(|| {
                self.count += class.methods.len() as u32;
                self.count - class.methods.len() as u32
            })
    }
}

/// By the agent's method id: the method's number, and what each of its line numbers stands for.
#[derive(Default)]
pub(crate) struct Probes(FxHashMap<u32, (u32, Vec<Option<LineId>>)>);

impl Probes {
    pub fn add(&mut self, id: u32, number: u32, lines: Vec<Option<LineId>>) {
        self.0.insert(id, (number, lines));
    }

    pub fn lines(&self, all_hits: &[&Hits]) -> Vec<LineId> {
        let mut lines = Vec::new();
        for hits in all_hits.iter().flat_map(|hits| hits.iter()) {
            if let Some((_, of_method)) = self.0.get(&hits.method) {
                lines.extend(hits.line_indexes().filter_map(|index| *of_method.get(index)?));
            }
        }
        ascending(lines)
    }

    pub fn methods(&self, all_hits: &[&Hits]) -> Vec<u32> {
        let known = all_hits.iter().flat_map(|hits| hits.iter()).filter_map(|hits| self.0.get(&hits.method));
        ascending(known.map(|&(number, _)| number).collect())
    }
}
