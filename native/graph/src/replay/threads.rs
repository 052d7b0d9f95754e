//! Each thread's calls, and finding them again where a trace has a hole.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Position;

use super::Replayer;
use super::frame::Frame;
use crate::program::MethodId;

/// How a traced call relates to the nearest replayed frame beneath it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    /// That frame's current instruction called it.
    Direct,
    /// Untraced code, or the JVM, stands between them.
    Indirect,
}

pub(super) struct Call {
    /// `None` if its class could not be read.
    pub method: Option<MethodId>,
    pub at: Position,
    pub link: Link,
    /// Whether it has a frame. If not, it is a part of some library call.
    pub is_replayed: bool,
    /// The innermost static initialiser in progress, and the number of nodes before it.
    pub initialiser: Option<(MethodId, usize)>,
}

#[derive(Default)]
pub(super) struct Thread<'p> {
    pub calls: Vec<Call>,
    /// One for each replayed call.
    pub frames: Vec<Frame<'p>>,
    /// Whether its calls are known, or it must wait for the trace to list them.
    is_in_step: bool,
    /// How many hand-overs there were when its last turn ended.
    hand_overs_seen: usize,
}

impl<'p> Thread<'p> {
    pub fn top_frame(&mut self) -> Option<&mut Frame<'p>> {
        if self.calls.last()?.is_replayed { self.frames.last_mut() } else { None }
    }

    pub fn pop(&mut self) -> Option<Call> {
        let call = self.calls.pop()?;
        if call.is_replayed {
            self.frames.pop();
        }
        Some(call)
    }
}

#[derive(Default)]
pub(super) struct Threads<'p> {
    pub current: Thread<'p>,
    current_id: u32,
    others: FxHashMap<u32, Thread<'p>>,
}

impl Replayer<'_> {
    pub(super) fn switch_thread(&mut self, id: u32) {
        let (threads, machine) = (&mut self.threads, &mut self.machine);
        if id != threads.current_id {
            if let Some(frame) =
                threads.current.top_frame().filter(|frame| machine.rules.follows_hand_overs && !frame.is_lost)
            {
                machine.hand_over_early(frame);
            }
            threads.current.hand_overs_seen = machine.woke_after.unwrap_or(machine.hand_overs.len());
            let next = threads.others.remove(&id).unwrap_or_default();
            let previous = std::mem::replace(&mut threads.current, next);
            threads.others.insert(std::mem::replace(&mut threads.current_id, id), previous);
            machine.woke_after = Some(threads.current.hand_overs_seen);
            machine.settled_nodes = machine.out.graph.len();
        }
    }

    pub(super) fn lose_track(&mut self, was_too_long: bool) {
        self.machine.out.is_cut |= was_too_long;
        self.threads.current.is_in_step = false;
        self.threads.others.values_mut().for_each(|thread| thread.is_in_step = false);
    }

    pub(super) fn restore_stack(&mut self, listed: &[(u32, Position)]) {
        if !self.threads.current.is_in_step {
            let calls: Vec<_> = listed.iter().map(|&(method, at)| (self.bindings.method(method), at)).collect();
            self.rebuild_calls(&calls);
        }
    }

    pub(super) fn stop_skipping(&mut self) {
        self.is_skipping = false;
        let mut ids: Vec<u32> = self.threads.others.keys().copied().collect();
        ids.sort_unstable();
        ids.push(self.threads.current_id);
        for id in ids {
            self.switch_thread(id);
            let calls: Vec<_> = self.threads.current.calls.drain(..).map(|call| (call.method, call.at)).collect();
            if self.threads.current.is_in_step {
                self.rebuild_calls(&calls);
            }
        }
    }

    /// Calls that are still in progress keep their frames, and so what their locals depend on.
    fn rebuild_calls(&mut self, listed: &[(Option<MethodId>, Position)]) {
        let thread = &mut self.threads.current;
        let shared = thread.calls.iter().zip(listed).take_while(|(call, (method, _))| call.method == *method).count();
        while thread.calls.len() > shared {
            thread.pop();
        }
        for &(method, _) in &listed[shared..] {
            let initialiser = self.initialiser_of(method);
            let replayed = method.filter(|method| self.may_replay(*method));
            if let Some(method) = replayed {
                self.note_entry(method);
                self.threads.current.frames.push(Frame { is_lost: true, ..Frame::new(self.program.method(method)) });
            }
            self.threads.current.calls.push(Call {
                method,
                at: 0,
                link: Link::Indirect,
                is_replayed: replayed.is_some(),
                initialiser,
            });
        }
        let thread = &mut self.threads.current;
        let mut frames = thread.frames.iter_mut();
        for (depth, (call, &(_, at))) in (1..).zip(thread.calls.iter_mut().zip(listed)) {
            call.at = at;
            let Some(frame) = call.is_replayed.then(|| frames.next()).flatten() else { continue };
            frame.loops.clear();
            let has_moved = frame.is_lost || frame.at != at;
            frame.is_lost = depth == listed.len() || (has_moved && frame.resume_at(at).is_err());
        }
        thread.is_in_step = true;
        self.machine.settled_nodes = self.machine.out.graph.len();
    }
}
