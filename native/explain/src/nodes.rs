//! Reads the graph's nodes in terms of the source: their lines, names, values and inputs.

use smartfl_bytecode::{Call, Field, Op, Operator};
use smartfl_evidence::Evidence;
use smartfl_findings::prose::code;
use smartfl_graph::{MethodId, NodeId, Sample, StatementId};
use smartfl_recording::Role;

use crate::phrases;

const MAX_INPUTS: usize = 3;
/// Bounds each search along the trace.
const MAX_NODES_SEARCHED: usize = 100_000;

pub(crate) struct Nodes<'a> {
    pub evidence: &'a Evidence<'a>,
    pub shows_values: bool,
}

impl Nodes<'_> {
    /// The named values, such as `gross = 100`, that the line used to make this node. None if it merely copies one.
    pub fn inputs(&self, node: NodeId) -> Vec<String> {
        let graph = &self.evidence.graph;
        let visit_start = self.visit_start(node);
        let mut is_copy =
            matches!(self.op(node), Op::Store { .. } | Op::Return { .. } | Op::PutField(_) | Op::PutStatic(_));
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![node], vec![node]);
        while let Some(user) = pending.pop() {
            for &input in graph.parents(user).iter().filter(|&&input| input >= visit_start) {
                let op = self.op(input);
                let is_result = matches!(op, Op::Return { .. }) && self.depth(input) == self.depth(node) + 1;
                let is_operand = self.is_on_line_of(input, node) && op.stack_effect().1 > 0;
                if graph.is_argument(input)
                    || graph.is_junction(input)
                    || !(is_result || is_operand)
                    || seen.contains(&input)
                {
                    continue;
                }
                seen.push(input);
                // What a library call was given says more than its result said twice.
                let is_opened = is_copy && matches!(op, Op::Invoke(_));
                let named = if is_opened { None } else { self.name(input).zip(self.literal(input)) };
                match named {
                    Some((name, literal)) if name == literal => {}
                    Some((name, literal)) => found.push((input, code(&format!("{name} = {literal}")))),
                    None if is_operand && !matches!(op, Op::Load { .. } | Op::GetField(_)) => {
                        is_copy &= matches!(op, Op::Cast | Op::Dup { .. });
                        pending.push(input);
                    }
                    None => {}
                }
            }
        }
        if is_copy {
            return Vec::new();
        }
        found.sort();
        let mut texts: Vec<String> = Vec::new();
        for (_, text) in found {
            if !texts.contains(&text) && texts.len() < MAX_INPUTS {
                texts.push(text);
            }
        }
        texts
    }

    /// The first node since control last came to this line, in the calls that it made too.
    fn visit_start(&self, node: NodeId) -> NodeId {
        let earlier = (0..node.index()).rev().take(MAX_NODES_SEARCHED).map(NodeId::at);
        let is_within = |&other: &NodeId| self.depth(other) > self.depth(node) || self.is_on_line_of(other, node);
        earlier.take_while(is_within).last().unwrap_or(node)
    }

    /// The values that a call handed to traced code, given one of its nodes.
    pub fn arguments(&self, node: NodeId) -> Vec<String> {
        let graph = &self.evidence.graph;
        let is_of_call = |&other: &NodeId| {
            graph.is_argument(other) && self.statement(other) == self.statement(node) && self.is_on_line_of(other, node)
        };
        let first = (0..=node.index()).rev().map(NodeId::at).take_while(is_of_call).last().unwrap_or(node);
        let all = (first.index()..graph.len()).map(NodeId::at).take_while(is_of_call);
        all.filter_map(|argument| self.value(argument)).collect()
    }

    /// Where control went after a branch, if that is another line.
    pub fn next_line(&self, branch: NodeId) -> Option<u32> {
        let graph = &self.evidence.graph;
        let mut later = (branch.index() + 1..graph.len()).map(NodeId::at);
        let next = later.find(|&node| !graph.is_unchanged(node) && !graph.is_junction(node))?;
        let ((method, line), (own_method, own_line)) = (self.site(next), self.site(branch));
        let class = &self.evidence.traces.program.method(method).class;
        let is_in_source = ![line, own_line].iter().any(|&line| self.evidence.profile.lines.is_inlined(class, line));
        (self.depth(next) == self.depth(branch) && method == own_method && line != own_line && is_in_source)
            .then_some(line)
    }

    /// What the source calls the node's value: a variable, a field or a call.
    pub fn name(&self, node: NodeId) -> Option<String> {
        let method = self.evidence.traces.program.method(self.site(node).0);
        let name = match self.op(node) {
            Op::Load { local, .. } | Op::Store { local, .. } | Op::Increment { local } => {
                method.definition.code.variable_name(*local, method.position(self.statement(node)))?.to_owned()
            }
            Op::GetStatic(field) => field.name.clone(),
            Op::GetField(field) => self.field_of_owner(node, field),
            Op::Return { .. } => format!("{}()", method.definition.name),
            Op::Invoke(call) if !is_boxing(call) => phrases::callee(call)?,
            Op::Compute { operator: Operator::ArrayLength, .. } => format!("{}.length", self.simple_operand(node, 0)?),
            Op::ArrayLoad { .. } => {
                let index = self.simple_operand(node, 1).unwrap_or_else(|| "...".to_owned());
                format!("{}[{index}]", self.simple_operand(node, 0)?)
            }
            _ => return None,
        };
        Some(name).filter(|name| !name.contains('$'))
    }

    /// Such as `item.price`, for a node that reads or writes the field.
    pub fn field_of_owner(&self, node: NodeId, field: &Field) -> String {
        match self.variable_operand(node, 0).filter(|owner| owner != "this") {
            Some(owner) => format!("{owner}.{}", field.name),
            None => phrases::field_name(field).to_owned(),
        }
    }

    /// `None` unless the node reads or writes a local variable.
    pub fn has_variable_name(&self, node: NodeId) -> Option<bool> {
        let (Op::Load { local, .. } | Op::Store { local, .. }) = self.op(node) else { return None };
        let method = self.evidence.traces.program.method(self.site(node).0);
        Some(method.definition.code.variable_name(*local, method.position(self.statement(node))).is_some())
    }

    fn simple_operand(&self, node: NodeId, index: usize) -> Option<String> {
        let operand = *self.evidence.graph.parents(node).get(index)?;
        let is_field = matches!(self.op(operand), Op::GetField(_) | Op::GetStatic(_));
        if is_field { self.name(operand) } else { self.variable_operand(node, index) }
    }

    fn variable_operand(&self, node: NodeId, index: usize) -> Option<String> {
        let operand = *self.evidence.graph.parents(node).get(index)?;
        matches!(self.op(operand), Op::Load { .. }).then(|| self.name(operand))?
    }

    pub fn value(&self, node: NodeId) -> Option<String> {
        self.sample(node).map(phrases::value)
    }

    pub fn literal(&self, node: NodeId) -> Option<String> {
        self.sample(node).and_then(phrases::literal)
    }

    fn sample(&self, node: NodeId) -> Option<&Sample> {
        if !self.shows_values {
            return None;
        }
        let (traced, base) = self.evidence.traced_runs.iter().rfind(|(_, base)| *base <= node.index())?;
        traced.replay.samples.of(NodeId::at(node.index() - base))
    }

    /// Other nodes bear its statement, but are made when control has gone elsewhere or only join others.
    pub fn is_its_lines_work(&self, node: NodeId) -> bool {
        !self.evidence.graph.is_unchanged(node) && !self.evidence.graph.is_junction(node)
    }

    pub fn is_on_line_of(&self, node: NodeId, other: NodeId) -> bool {
        self.site(node) == self.site(other) && self.depth(node) == self.depth(other)
    }

    pub fn site(&self, node: NodeId) -> (MethodId, u32) {
        let program = &self.evidence.traces.program;
        (program.method_of(self.statement(node)), program.instruction(self.statement(node)).line)
    }

    pub fn is_test_code(&self, node: NodeId) -> bool {
        self.evidence.traces.program.method(self.site(node).0).role == Role::Test
    }

    pub fn op(&self, node: NodeId) -> &Op {
        &self.evidence.traces.program.instruction(self.statement(node)).op
    }

    pub fn statement(&self, node: NodeId) -> StatementId {
        self.evidence.graph.statements()[node.index()]
    }

    pub fn depth(&self, node: NodeId) -> usize {
        usize::from(self.evidence.graph.depths()[node.index()])
    }
}

pub(crate) fn is_boxing(call: &Call) -> bool {
    let is_box = call.owner.starts_with("java/lang/") && call.owner != "java/lang/String";
    is_box && call.signature.parameters.len() == 1 && (call.name.ends_with("Value") || call.name == "valueOf")
}
