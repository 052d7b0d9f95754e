//! Says what one line did, from the instruction through which the path leaves it.

use smartfl_bytecode::{Call, Op};
use smartfl_evidence::{FailingRun, assertions};
use smartfl_findings::Step;
use smartfl_findings::prose::{code, listed, plain};
use smartfl_graph::NodeId;

use crate::chain::Visit;
use crate::nodes::Nodes;
use crate::phrases;
use crate::places::{place_of, place_of_failure};

const MAX_MESSAGE_CHARS: usize = 100;

pub(crate) struct Narrator<'a> {
    pub nodes: Nodes<'a>,
    pub run: &'a FailingRun<'a>,
}

impl Narrator<'_> {
    pub fn tell(&self, visit: &Visit) -> String {
        let (nodes, graph) = (&self.nodes, &self.nodes.evidence.graph);
        let node = visit.telling_node(nodes);
        if graph.is_thrown(node) {
            return self.tell_throw(node);
        }
        let (value, using) = (nodes.value(node), self.using(node));
        let some_value = value.as_deref().unwrap_or("a value");
        match nodes.op(node) {
            Op::Store { .. } | Op::Increment { .. } => {
                let name = nodes.name(node).map_or_else(|| "a variable".to_owned(), |name| code(&name));
                format!("set {name}{}{using}", value.map_or_else(String::new, |value| format!(" to {value}")))
            }
            Op::PutField(field) | Op::PutStatic(field) => {
                format!("stored {some_value} in the field {}{using}", code(phrases::field_name(field)))
            }
            Op::ArrayStore { .. } => format!("stored {some_value} in an array{using}"),
            Op::Return { slots: 0 } => "returned".to_owned(),
            Op::Return { .. } => format!("returned {some_value}{using}"),
            Op::If { .. } | Op::Switch(_) => self.tell_branch(node, visit),
            Op::Invoke(call) if graph.is_argument(node) => match &nodes.arguments(node)[..] {
                [] => format!("called {}", callee(call)),
                arguments => format!("passed {} to {}", listed(arguments), callee(call)),
            },
            Op::Invoke(call) if phrases::callee(call).is_some() => format!("called {}{using}", callee(call)),
            _ => match nodes.name(node) {
                Some(name) => format!("read {some_value} from {}", code(&name)),
                None => format!("produced {some_value}{using}"),
            },
        }
    }

    fn tell_branch(&self, node: NodeId, visit: &Visit) -> String {
        let (nodes, graph) = (&self.nodes, &self.nodes.evidence.graph);
        let mut text = match &nodes.inputs(node)[..] {
            [] => "tested its condition".to_owned(),
            inputs => format!("saw {}", listed(inputs)),
        };
        if let Some(line) = nodes.next_line(node) {
            text += &format!(", and went on at line {line}");
        }
        // Such a node also follows a branch whose arm did write; then its other parent is the later one.
        let last = visit.nodes[visit.nodes.len() - 1];
        let was_skipped = graph.is_unchanged(last) && graph.parents(last).iter().all(|&parent| parent <= node);
        let is_read = |&&it: &&NodeId| matches!(nodes.op(it), Op::Load { .. } | Op::GetField(_) | Op::GetStatic(_));
        if was_skipped && let Some(name) = visit.onward.first().filter(is_read).and_then(|&it| nodes.name(it)) {
            text += &format!(", leaving {} as it was", code(&name));
        }
        text
    }

    fn tell_throw(&self, node: NodeId) -> String {
        let exception = self.nodes.value(node).unwrap_or_else(|| "an exception".to_owned());
        match self.nodes.op(node) {
            Op::Invoke(call) => format!("met {exception} in calling {}{}", callee(call), self.using(node)),
            _ => format!("threw {exception}{}", self.using(node)),
        }
    }

    pub fn is_failure(&self, node: NodeId) -> bool {
        self.run.traced.replay.escaped.is_some_and(|escaped| self.run.base + escaped.index() == node.index())
    }

    pub fn tell_failure(&self, visit: &Visit) -> String {
        let node = visit.nodes[visit.nodes.len() - 1];
        match self.nodes.op(node) {
            Op::Invoke(call) if self.nodes.is_test_code(node) && call.name == "fail" => {
                format!("reached {}{}", callee(call), self.message())
            }
            Op::Invoke(call) if self.nodes.is_test_code(node) && assertions::is_assertion(call) => {
                format!("failed in {}{}", callee(call), self.message())
            }
            _ => self.tell_throw(node) + ", which failed the test",
        }
    }

    /// The last step where the path ends in a call that returned although it should not have.
    pub fn unmet_expectation(&self) -> Option<Step> {
        let (evidence, run) = (self.nodes.evidence, self.run);
        let on_stack = place_of_failure(&evidence.profile.tests[run.traced.test], evidence.traces);
        let (place, verb) = match on_stack {
            Some(place) => (place, "then failed"),
            None => {
                let caller = NodeId::at(run.base + run.last_call.start.checked_sub(1)?);
                (place_of(self.nodes.statement(caller), evidence), "made the last call, and then the test failed")
            }
        };
        Some(Step { place, text: format!("{verb}{}", self.message()), ..Step::default() })
    }

    fn message(&self) -> String {
        let message = self.run.traced.trace.thrown.first().map_or("", |thrown| &thrown.message);
        let message = plain(message.trim()).replace(char::is_whitespace, " ");
        match message.char_indices().nth(MAX_MESSAGE_CHARS) {
            _ if message.is_empty() => message,
            Some((end, _)) => format!(": {}...", &message[..end]),
            None => format!(": {message}"),
        }
    }

    fn using(&self, node: NodeId) -> String {
        let inputs = self.nodes.inputs(node);
        if inputs.is_empty() { String::new() } else { format!(", with {}", listed(&inputs)) }
    }
}

pub(crate) fn callee(call: &Call) -> String {
    phrases::callee(call).map_or_else(|| "a method".to_owned(), |name| code(&name))
}
