//! Answers questions about single lines and values.

use std::collections::BTreeSet;

use smartfl_evidence::{Evidence, FailingRun};
use smartfl_findings::Place;
use smartfl_graph::{NodeId, StatementId};
use smartfl_mutation::Case;
use smartfl_profile::{LineId, TestId};

use crate::derivations::Derivations;
use crate::experiments;
use crate::explainer::Explainer;
use crate::mentions::Mention;
use crate::nodes::Nodes;
use crate::places::place_of;
use crate::questions::{FileName, LineAnswer, NoValue, Recorded, ValueAnswer};
use crate::steps::Narrator;

/// The value's own, and one for each of its inputs.
const DERIVATIONS: usize = 16;

pub struct Inquiry<'a> {
    evidence: &'a Evidence<'a>,
    cases: &'a [Case<'a>],
    shows_values: bool,
    /// Each statement that the graph holds, with its place.
    traced: Vec<(StatementId, Place)>,
}

impl<'a> Inquiry<'a> {
    pub fn new(evidence: &'a Evidence<'a>, cases: &'a [Case<'a>], shows_values: bool) -> Inquiry<'a> {
        let mut is_seen = vec![false; evidence.traces.program.statement_count()];
        let statements = evidence.graph.statements().iter().copied();
        let distinct = statements.filter(|statement| !std::mem::replace(&mut is_seen[statement.0 as usize], true));
        let traced = distinct.map(|statement| (statement, place_of(statement, evidence))).collect();
        Inquiry { evidence, cases, shows_values, traced }
    }

    /// A line may come more than once.
    fn ranked(&self) -> impl Iterator<Item = LineId> {
        let profile = self.evidence.profile;
        let covered = profile.failing().flat_map(|(_, test)| &test.lines);
        covered.chain(self.cases.iter().flat_map(|case| &case.group.lines)).copied()
    }

    fn ranked_in(&self, file: &FileName) -> impl Iterator<Item = LineId> {
        let lines = &self.evidence.profile.lines;
        self.ranked().filter(move |&line| lines.file(line) == file.file && lines.origin(line) == file.origin)
    }

    fn line_at(&self, file: &FileName, number: u32) -> Option<LineId> {
        self.ranked_in(file).find(|&line| self.evidence.profile.lines.get(line).number == number)
    }

    fn traced_in(&self, file: &FileName) -> impl Iterator<Item = &(StatementId, Place)> {
        self.traced.iter().filter(move |(_, place)| place.file == file.file && place.origin == file.origin)
    }

    /// That of the test, or else the one whose failures an error at the line reaches most readily.
    fn case_of(&self, line: LineId, test: Option<&str>) -> Option<&'a Case<'a>> {
        let fit = |case: &Case| {
            let group = case.group;
            let has_test = group.tests().any(|failing| Some(failing.title().as_str()) == test);
            (group.lines.binary_search(&line).is_ok(), has_test, group.blame.get(&line).copied().unwrap_or(0.0))
        };
        self.cases.iter().rev().max_by(|a, b| fit(a).partial_cmp(&fit(b)).unwrap_or(std::cmp::Ordering::Equal))
    }

    /// Each failing run with its nodes on the line, those to tell of first: the run and the node that `explain` tells
    /// of, then the last node of each statement.
    fn visits(&self, file: &FileName, number: u32, test: Option<&str>) -> Vec<(&'a FailingRun<'a>, Vec<NodeId>)> {
        let told = self.line_at(file, number).and_then(|line| {
            Explainer::new(self.case_of(line, test)?, self.shows_values).visit_to_tell_of(line, self.failing_test(test))
        });
        let on_line = self.traced_in(file).filter(|(_, place)| place.line == number);
        let statements: BTreeSet<StatementId> = on_line.map(|&(statement, _)| statement).collect();
        let nodes = Nodes { evidence: self.evidence, shows_values: false };
        let is_told = |run: &FailingRun| told.is_some_and(|(told, _)| std::ptr::eq(told, run));
        let visits_of = |run: &'a FailingRun<'a>| {
            let mut unmet = statements.clone();
            let backwards = (run.base..run.base + run.traced.length).rev().map(NodeId::at);
            let last = backwards.filter(|&node| nodes.is_its_lines_work(node) && unmet.remove(&nodes.statement(node)));
            (
                run,
                told.filter(|&(told, _)| std::ptr::eq(told, run))
                    .map(|(_, node)| node)
                    .into_iter()
                    .chain(last)
                    .collect::<Vec<_>>(),
            )
        };
        let mut visits: Vec<_> = self.runs().map(visits_of).filter(|(_, nodes)| !nodes.is_empty()).collect();
        visits.sort_by_key(|(run, _)| (!is_told(run), Some(self.title(run).as_str()) != test));
        visits
    }

    fn runs(&self) -> impl Iterator<Item = &'a FailingRun<'a>> + use<'a> {
        self.cases.iter().flat_map(|case| &case.group.runs)
    }

    fn failing_test(&self, title: Option<&str>) -> Option<TestId> {
        self.evidence.profile.failing().find(|(_, test)| Some(test.title().as_str()) == title).map(|(id, _)| id)
    }

    fn title(&self, run: &FailingRun) -> String {
        self.evidence.profile.tests[run.traced.test].title()
    }
}

impl Recorded for Inquiry<'_> {
    fn files(&self) -> Vec<FileName> {
        let lines = &self.evidence.profile.lines;
        let ranked = self.ranked().map(|line| (lines.file(line), lines.origin(line)));
        let traced = self.traced.iter().map(|(_, place)| (place.file.as_str(), place.origin.as_str()));
        let files: BTreeSet<_> = ranked.chain(traced).collect();
        files.into_iter().map(|(file, origin)| FileName { file: file.to_owned(), origin: origin.to_owned() }).collect()
    }

    fn ranked_lines(&self, file: &FileName) -> Vec<u32> {
        let numbers = self.ranked_in(file).map(|line| self.evidence.profile.lines.get(line).number);
        BTreeSet::from_iter(numbers).into_iter().collect()
    }

    fn explain(&self, file: &FileName, number: u32, test: Option<&str>) -> Option<LineAnswer> {
        let line = self.line_at(file, number)?;
        let case = self.case_of(line, test)?;
        let mut explainer = Explainer::new(case, self.shows_values);
        let explanation = explainer.explain(line);
        let (values_test, values) = explainer.values(line, self.failing_test(test));
        Some(LineAnswer {
            place: self.evidence.profile.lines.place(line),
            explanation,
            values,
            values_test,
            experiments: experiments::at(line, case),
        })
    }

    fn why(&self, file: &FileName, number: u32, name: &str, test: Option<&str>) -> Result<ValueAnswer, NoValue> {
        let visits = self.visits(file, number, test);
        if visits.is_empty() {
            self.runs().next().ok_or(NoValue::NoTrace)?;
            let lines: BTreeSet<u32> = self.traced_in(file).map(|(_, place)| place.line).collect();
            return Err(NoValue::LineNotTraced(lines.into_iter().filter(|&line| line != number).collect()));
        }
        let mut names = BTreeSet::new();
        for (run, anchor) in visits.iter().flat_map(|(run, anchors)| anchors.iter().map(move |&node| (*run, node))) {
            let narrator = Narrator { nodes: Nodes { evidence: self.evidence, shows_values: self.shows_values }, run };
            let mentions = narrator.nodes.mentions(anchor);
            if let Some(mention) = last_called(name, &mentions) {
                let mut derivations = Derivations::new(&narrator, DERIVATIONS);
                return Ok(ValueAnswer {
                    place: place_of(narrator.nodes.statement(anchor), self.evidence),
                    test: self.evidence.profile.failed_test(run.traced.test),
                    value: derivations.follow(mention.clone()),
                    derivations: derivations.finish(),
                });
            }
            names.extend(mentions.into_iter().map(|mention| mention.name));
        }
        let nodes = Nodes { evidence: self.evidence, shows_values: false };
        let anchors = visits.iter().flat_map(|(_, anchors)| anchors);
        let are_named: Vec<bool> = anchors.filter_map(|&node| nodes.has_variable_name(node)).collect();
        Err(NoValue::UnknownName {
            names: names.into_iter().collect(),
            lacks_variable_names: !are_named.is_empty() && !are_named.contains(&true),
        })
    }
}

/// A field may go with `this.` or without its owner, and a call without its parentheses.
fn last_called<'m>(name: &str, mentions: &'m [Mention]) -> Option<&'m Mention> {
    let name = name.strip_prefix("this.").unwrap_or(name);
    let (call, field) = (format!("{name}()"), format!(".{name}"));
    let last = |fits: &dyn Fn(&str) -> bool| mentions.iter().rfind(|mention| fits(&mention.name));
    last(&|known| known == name).or_else(|| last(&|known| known == call || known.ends_with(&field)))
}
