//! Simulates a trace's execution. Each event says where the top frame has got to, and replay runs
//! the instructions up to there, since everything between two events is straight-line code.

mod calls;
mod control;
mod coroutines;
mod exceptions;
mod execute;
mod frame;
mod guesses;
mod library_calls;
mod loops;
mod threads;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_recording::{Event, Oddity, TraceReader};

use crate::graph::{Graph, NodeId};
use crate::heap::{Address, BASE, Heap, SUMMARY};
use crate::program::{Bindings, MethodId, Program, StatementId};
use crate::rules::Rules;
use crate::samples::Samples;
use frame::Frame;
use threads::Threads;

const MAX_ERRORS: usize = 5;

/// Something that happened in one run and need not in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    Branch { from: StatementId, to: StatementId },
    Value { at: StatementId, kind: Oddity },
    Parameter { method_start: StatementId, local: u32, kind: Oddity },
}

/// One test's dependency graph.
#[derive(Debug, Default)]
pub struct Replay {
    pub graph: Graph,
    /// The calls that test code made to library code, assertions among them, in order.
    pub library_calls: Vec<LibraryCall>,
    /// Test code that no traced code called: the test, its set-up and its tear-down.
    pub test_entries: FxHashSet<MethodId>,
    /// Each fact with the number of nodes before it, in order.
    pub facts: Vec<(Fact, u32)>,
    /// The first exception that left the test's own code.
    pub escaped: Option<NodeId>,
    /// The exceptions that test code caught or handed to library code, such as `assertThrows`.
    pub expected_exceptions: Vec<NodeId>,
    pub samples: Samples,
    pub folded: Vec<MethodId>,
    /// The static initialisers that ran so long that some of their calls count as library calls.
    pub folded_initialisers: BTreeSet<MethodId>,
    /// Whether a part of the test's execution is missing because of its length.
    pub is_cut: bool,
    /// The first few places where the trace and the classes disagree.
    pub errors: Vec<String>,
    /// How often the operand stack's depth was compared with a stack map frame.
    pub depth_checks: usize,
    pub(crate) imports: Vec<Address>,
    pub(crate) exports: FxHashMap<Address, NodeId>,
}

#[derive(Debug)]
pub struct LibraryCall {
    pub statement: StatementId,
    /// The number of nodes once the call was over.
    pub end: usize,
    /// For each operand, the receiver first, its value and the state of its object. Empty under the paper's rules.
    pub operands: Vec<[NodeId; 2]>,
}

/// How much of a trace to replay.
pub(crate) struct Scope {
    pub folded: FxHashSet<MethodId>,
    pub first_offset: usize,
    pub max_nodes: usize,
    /// Once a static initialiser has run for this many nodes, its further calls are folded.
    pub initialiser_nodes: usize,
}

/// The trace says something that the class file rules out.
struct Mismatch(&'static str);

/// All of replay's state but the frames, so that a frame can be borrowed beside it.
struct Machine<'p> {
    rules: Rules,
    field_keys: &'p [u32],
    heap: Heap<'p>,
    out: Replay,
    /// Nodes before this may be known to another thread, so no loop compression can remove them.
    settled_nodes: usize,
    /// What tasks returned or threw to the untraced code at the bottom of their threads, and what a thread may have
    /// been handing over when another took its turn.
    hand_overs: Vec<NodeId>,
    /// If the current thread has only just taken its turn, how many hand-overs there were when its last one ended.
    woke_after: Option<usize>,
    /// Numbers the bodies of lambdas by name.
    lambdas: FxHashMap<&'p str, u64>,
    coroutines: coroutines::Coroutines,
}

struct Replayer<'p> {
    program: &'p Program,
    bindings: &'p Bindings,
    scope: &'p Scope,
    machine: Machine<'p>,
    threads: Threads<'p>,
    /// Before the scope's first offset, only the calls are followed.
    is_skipping: bool,
}

/// Also returns the offset at which replay stopped, if it reached the scope's limit on nodes.
pub(crate) fn run(
    program: &Program,
    bindings: &Bindings,
    trace: &[u8],
    rules: Rules,
    scope: &Scope,
) -> (Replay, Option<usize>) {
    let machine = Machine {
        rules,
        field_keys: program.field_keys(),
        heap: Heap::new(if rules.models_libraries { BASE } else { SUMMARY }),
        out: Replay::default(),
        settled_nodes: 0,
        hand_overs: Vec::new(),
        woke_after: None,
        lambdas: FxHashMap::default(),
        coroutines: Default::default(),
    };
    let is_skipping = scope.first_offset > 0;
    let mut replayer = Replayer { program, bindings, scope, machine, threads: Threads::default(), is_skipping };
    let mut events = TraceReader::new(trace);
    let mut stopped_at = None;
    while stopped_at.is_none()
        && let Some(event) = events.next()
    {
        replayer.handle(event);
        if replayer.is_skipping && events.offset() >= scope.first_offset {
            replayer.stop_skipping();
        }
        stopped_at = (replayer.machine.out.graph.len() > scope.max_nodes).then(|| events.offset());
    }
    let Machine { heap, mut out, .. } = replayer.machine;
    (out.imports, out.exports) = heap.into_exchange();
    out.folded = scope.folded.iter().copied().collect();
    out.folded.sort_unstable();
    out.is_cut |= scope.first_offset > 0 || events.offset() < trace.len();
    (out, stopped_at)
}

impl Machine<'_> {
    /// The key of the field that the frame's instruction touches.
    fn field(&self, frame: &Frame) -> u32 {
        self.field_keys[frame.statement().0 as usize]
    }

    fn note(&mut self, fact: Fact) {
        if self.rules.logs_facts {
            self.out.facts.push((fact, self.out.graph.len() as u32));
        }
    }
}

impl<'p> Replayer<'p> {
    fn handle(&mut self, event: Event) {
        let has_moved_on = matches!(
            event,
            Event::Object { .. }
                | Event::Block { .. }
                | Event::Enter { .. }
                | Event::Return { .. }
                | Event::Catch { .. }
                | Event::Unwind { .. }
        );
        self.follow(event);
        if has_moved_on {
            self.machine.woke_after = None;
        }
    }

    fn follow(&mut self, event: Event) {
        match event {
            Event::Thread(id) => self.switch_thread(id),
            Event::Stack(frames) => self.restore_stack(&frames),
            Event::Lost { was_too_long } => self.lose_track(was_too_long),
            Event::Enter { caller_at, method, receiver } => self.enter(caller_at, method, receiver),
            Event::Return { at } => {
                let result = self.in_top_frame(|machine, frame| machine.run_return(frame, at));
                self.leave(result);
            }
            Event::Unwind { thrown_at, exception } => {
                let node = self.in_top_frame(|machine, frame| Ok(machine.throw(frame, thrown_at, exception)));
                self.leave_by_exception(node, exception);
            }
            Event::Block { at } => self.apply(|machine, frame| machine.run_to_block(frame, at)),
            Event::Object { at, object } => self.apply(|machine, frame| machine.run_through(frame, at, object)),
            Event::Index { at, index } => self.apply(|machine, frame| {
                machine.run_to(frame, at)?;
                frame.pending.index = Some(index.max(0) as u32);
                Ok(())
            }),
            Event::Unusual { at, kind } => self.apply(|machine, frame| {
                frame.method.instructions().get(at as usize).ok_or(Mismatch("a position past the end"))?;
                machine.note(Fact::Value { at: frame.method.statement(at), kind });
                Ok(())
            }),
            Event::UnusualParameter { local, kind } => self.apply(|machine, frame| {
                frame.op()?;
                machine.note(Fact::Parameter { method_start: frame.method.statement(0), local, kind });
                Ok(())
            }),
            Event::Parameter { local, object } => self.apply(|machine, frame| {
                let parameter = frame.local(local as usize)?;
                parameter.object = machine.heap.numbered(object);
                machine.out.samples.set_object(parameter.node, object);
                Ok(())
            }),
            Event::NumberParameter { local, number } => self.apply(|machine, frame| {
                machine.out.samples.set_number(frame.local(local as usize)?.node, number);
                Ok(())
            }),
            Event::Number { at, number } => self.apply(|_, frame| {
                frame.numbers.push_back((at, number));
                Ok(())
            }),
            Event::Description { object, description } => self.machine.out.samples.describe(object, description),
            Event::Catch { thrown_at, handler, exception } => {
                self.apply(|machine, frame| machine.catch(frame, thrown_at, handler, exception))
            }
        }
    }

    fn apply(&mut self, step: impl FnOnce(&mut Machine<'p>, &mut Frame<'p>) -> Result<(), Mismatch>) {
        self.in_top_frame(step);
    }

    /// `None` if the top frame is not being replayed. After a mismatch the frame picks up again at
    /// its next event, so that one fault does not cost the whole test's evidence.
    fn in_top_frame<T>(
        &mut self,
        step: impl FnOnce(&mut Machine<'p>, &mut Frame<'p>) -> Result<T, Mismatch>,
    ) -> Option<T> {
        self.machine.out.graph.depth = self.threads.current.frames.len() as u16;
        let frame = self.threads.current.top_frame()?;
        match step(&mut self.machine, frame) {
            Ok(result) => Some(result),
            Err(Mismatch(problem)) => {
                frame.is_lost = true;
                let errors = &mut self.machine.out.errors;
                if errors.len() < MAX_ERRORS {
                    let (class, method) = (frame.method.class.replace('/', "."), &frame.method.definition.name);
                    errors.push(format!("{problem} in {class}.{method}, instruction {}", frame.at));
                }
                None
            }
        }
    }
}
