//! A method's control flow. `athrow` leaves the method and no edge leads to a handler: only
//! exceptions that were really thrown count, and replay sees to those.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use petgraph::algo::dominators;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::class::Code;
use crate::instruction::{Op, Position};

#[derive(Debug)]
pub struct Flow {
    successors: Vec<Vec<Position>>,
    post_dominators: Vec<Option<Position>>,
    depths: Vec<Option<u16>>,
    loop_headers: Vec<bool>,
    regions: Vec<OnceLock<Region>>,
}

/// What a branch controls: all that either arm reaches before the post-dominator.
#[derive(Debug)]
pub struct Region {
    /// Ascending.
    pub stored_locals: Vec<u16>,
    /// One instruction for each field that it can write.
    pub field_writes: Vec<Position>,
    /// The locals that it loads, if it makes a call or an array store that could change their objects.
    pub exposed_locals: Vec<u16>,
}

impl Flow {
    pub(crate) fn of(code: &Code) -> Flow {
        let successors = successors(code);
        Flow {
            post_dominators: post_dominators(&successors),
            depths: depths(code, &successors),
            loop_headers: loop_headers(&successors),
            regions: successors.iter().map(|_| OnceLock::new()).collect(),
            successors,
        }
    }

    pub fn successors(&self, position: Position) -> &[Position] {
        &self.successors[position as usize]
    }

    /// The first instruction that every path from here must reach; `None` if that is the method's exit.
    pub fn post_dominator(&self, position: Position) -> Option<Position> {
        self.post_dominators[position as usize]
    }

    /// The depth of the operand stack before an instruction; `None` in dead code.
    pub fn depth(&self, position: Position) -> Option<usize> {
        self.depths.get(position as usize).copied().flatten().map(usize::from)
    }

    /// Whether some jump leads back to it.
    pub fn is_loop_header(&self, position: Position) -> bool {
        self.loop_headers[position as usize]
    }

    pub(crate) fn region(&self, code: &Code, branch: Position) -> &Region {
        self.regions[branch as usize].get_or_init(|| {
            let mut seen = vec![false; self.successors.len()];
            let mut pending = self.successors(branch).to_vec();
            while let Some(at) = pending.pop() {
                if Some(at) != self.post_dominator(branch) && !std::mem::replace(&mut seen[at as usize], true) {
                    pending.extend(self.successors(at));
                }
            }
            Region::of(
                (0..).zip(&code.instructions).filter(|&(at, _)| seen[at as usize]).map(|(at, found)| (at, &found.op)),
            )
        })
    }
}

impl Region {
    fn of<'c>(ops: impl Iterator<Item = (Position, &'c Op)>) -> Region {
        let (mut stored, mut loaded, mut fields) = (BTreeSet::new(), BTreeSet::new(), BTreeMap::new());
        let mut changes_objects = false;
        for (at, op) in ops {
            match op {
                Op::Store { local, .. } | Op::Increment { local } => _ = stored.insert(*local),
                Op::Load { local, .. } => _ = loaded.insert(*local),
                Op::PutField(field) | Op::PutStatic(field) => _ = fields.insert(&field.name, at),
                Op::Invoke(_) | Op::ArrayStore { .. } => changes_objects = true,
                _ => {}
            }
        }
        Region {
            stored_locals: stored.into_iter().collect(),
            field_writes: fields.into_values().collect(),
            exposed_locals: if changes_objects { loaded.into_iter().collect() } else { Vec::new() },
        }
    }
}

fn successors(code: &Code) -> Vec<Vec<Position>> {
    let ops = || (0..).zip(code.instructions.iter().map(|instruction| &instruction.op));
    let after_subroutines: Vec<Position> =
        ops().filter(|(_, op)| matches!(op, Op::Jsr(_))).map(|(at, _)| at + 1).collect();
    let of = |(at, op): (Position, &Op)| {
        let mut next = match op {
            Op::If { target, .. } => vec![at + 1, *target],
            Op::Switch(targets) => targets.to_vec(),
            Op::Goto(target) | Op::Jsr(target) => vec![*target],
            Op::Ret => after_subroutines.clone(),
            Op::Return { .. } | Op::Throw => Vec::new(),
            _ => vec![at + 1],
        };
        next.retain(|&position| (position as usize) < code.instructions.len());
        next
    };
    ops().map(of).collect()
}

fn post_dominators(successors: &[Vec<Position>]) -> Vec<Option<Position>> {
    let exit = successors.len() as Position;
    let mut reversed = DiGraph::<(), ()>::new();
    for _ in 0..=exit {
        reversed.add_node(());
    }
    for (position, next) in (0..).zip(successors) {
        let exits = next.is_empty().then_some(&exit);
        reversed.extend_with_edges(next.iter().chain(exits).map(|&to| (to, position)));
    }
    let tree = dominators::simple_fast(&reversed, exit.into());
    let of = |position| tree.immediate_dominator(NodeIndex::from(position)).map(|node| node.index() as Position);
    (0..exit).map(|position| of(position).filter(|&found| found != exit)).collect()
}

fn depths(code: &Code, successors: &[Vec<Position>]) -> Vec<Option<u16>> {
    let mut depths = vec![None; successors.len()];
    let mut pending: Vec<(Position, u16)> = code.handlers.iter().map(|&handler| (handler, 1)).collect();
    pending.push((0, 0));
    while let Some((position, depth)) = pending.pop() {
        let Some(known @ None) = depths.get_mut(position as usize) else { continue };
        *known = Some(depth);
        let op = &code.instructions[position as usize].op;
        let (pops, pushes) = op.stack_effect();
        let after = depth.saturating_sub(pops as u16).saturating_add(pushes as u16);
        match op {
            // A subroutine returns to the depth at which it was called.
            Op::Ret => {}
            Op::Jsr(target) => pending.extend([(position + 1, depth), (*target, after)]),
            _ => pending.extend(successors[position as usize].iter().map(|&next| (next, after))),
        }
    }
    depths
}

fn loop_headers(successors: &[Vec<Position>]) -> Vec<bool> {
    let mut headers = vec![false; successors.len()];
    for (position, next) in (0..).zip(successors) {
        next.iter().filter(|&&target| target <= position).for_each(|&target| headers[target as usize] = true);
    }
    headers
}
