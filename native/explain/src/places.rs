//! Names the place of a statement or a stack frame, in main code or test code.

use smartfl_evidence::{Evidence, Traces};
use smartfl_findings::Place;
use smartfl_graph::{ProgramMethod, StatementId};
use smartfl_profile::{Test, file_of};
use smartfl_recording::{Role, StackFrame};

pub(crate) fn place_of(statement: StatementId, evidence: &Evidence) -> Place {
    let Evidence { profile, traces, .. } = evidence;
    let method = traces.program.method_at(statement);
    let number = traces.program.instruction(statement).line;
    // Test code may hold main code that Kotlin has inlined.
    match profile.lines.find(&method.class, &method.origin, number) {
        Some(line) => profile.lines.place(line),
        None => place_in(method, number),
    }
}

/// The test method's own frame if the stack has it, since helpers may serve many tests.
pub fn place_of_failure(test: &Test, traces: &Traces) -> Option<Place> {
    let name = test.method_name();
    let frames = || test.thrown.iter().flat_map(|thrown| &thrown.stack).filter(|frame| frame.line > 0);
    let is_own = |class: &str| {
        let class = class.replace('.', "/");
        traces.program.methods().iter().any(|method| method.class == class)
    };
    let frame = frames()
        .find(|frame| frame.method == name && (frame.class == test.class || is_own(&frame.class)))
        .or_else(|| frames().find(|frame| frame.class == test.class))?;
    Some(place_of_frame(frame, traces.origin_in(test.jvm, &frame.class.replace('.', "/")), traces))
}

/// Takes a frame of test code.
fn place_of_frame(frame: &StackFrame, origin: &str, traces: &Traces) -> Place {
    let class = frame.class.replace('.', "/");
    let has_it = |method: &&ProgramMethod| {
        method.class == class
            && method.origin == origin
            && method.definition.name == frame.method
            && method.instructions().iter().any(|instruction| instruction.line == frame.line)
    };
    traces.program.methods().iter().find(has_it).map_or_else(
        || Place {
            file: file_of(&class, ""),
            origin: String::new(),
            path: None,
            line: frame.line,
            method: format!("{}.{}()", frame.class, frame.method),
            is_test_code: true,
        },
        |method| place_in(method, frame.line),
    )
}

pub(crate) fn place_in(method: &ProgramMethod, line: u32) -> Place {
    let parameters = smartfl_bytecode::parameter_names(&method.definition.descriptor).join(", ");
    Place {
        file: file_of(&method.class, &method.source_file),
        origin: method.origin.clone(),
        path: None,
        line,
        method: format!("{}.{}({parameters})", method.class.replace('/', "."), method.definition.name),
        is_test_code: method.role == Role::Test,
    }
}
