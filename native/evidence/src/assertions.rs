//! Which library calls of a test are assertions, and which operand each one judges.

use smartfl_bytecode::{Call, Op, parameter_descriptors};
use smartfl_graph::{LibraryCall, NodeId, Program};

const FLUENT_LIBRARIES: [&str; 2] = ["org/assertj/", "com/google/common/truth/"];
const ONE_VALUE: [&str; 4] = ["assertTrue", "assertFalse", "assertNull", "assertNotNull"];
const TWO_VALUES: [&str; 5] = ["Equals", "Same", "LinesMatch", "InstanceOf", "EqualsNoOrder"];

pub fn is_assertion(call: &Call) -> bool {
    ["assert", "verify"].iter().any(|prefix| call.name.starts_with(prefix)) || is_fluent(call)
}

fn is_fluent(call: &Call) -> bool {
    FLUENT_LIBRARIES.iter().any(|library| call.owner.starts_with(library))
}

/// The nodes of the actual value, and those of the expected value and the message. `None` if they cannot be told apart.
pub(crate) fn sides(made: &LibraryCall, program: &Program) -> Option<(Vec<NodeId>, Vec<NodeId>)> {
    let Op::Invoke(call) = &program.instruction(made.statement).op else { return None };
    let mut others = made.operands.clone();
    let actual = others.remove(actual_operand(call).filter(|&index| index < made.operands.len())?);
    let local = |nodes: &[NodeId]| nodes.iter().copied().filter(|node| node.is_local()).collect();
    Some((local(&actual), local(others.as_flattened())))
}

fn actual_operand(call: &Call) -> Option<usize> {
    if is_fluent(call) {
        return call.signature.has_receiver.then_some(0);
    }
    if !call.name.starts_with("assert") || call.signature.has_receiver {
        return None;
    }
    let parameters = parameter_descriptors(&call.descriptor);
    // JUnit 3 and 4 and Hamcrest take the message first; Jupiter and TestNG take it last.
    let is_testng = call.owner == "org/testng/Assert";
    let may_lead_with_message = !is_testng
        && !call.owner.starts_with("org/junit/jupiter/")
        && parameters.first() == Some(&"Ljava/lang/String;");
    let after_message = |values: usize| usize::from(may_lead_with_message && parameters.len() > values);
    if ONE_VALUE.contains(&call.name.as_str()) {
        Some(after_message(1))
    } else if call.name == "assertThat" {
        Some(after_message(2))
    } else {
        TWO_VALUES.iter().any(|suffix| call.name.ends_with(suffix)).then(|| after_message(2) + usize::from(!is_testng))
    }
}

#[cfg(test)]
mod tests {
    use smartfl_bytecode::{Dispatch, Signature, Type};

    use super::*;

    #[test]
    fn knows_where_each_library_takes_the_actual_value() {
        for (owner, name, parameters, actual) in [
            ("org/junit/Assert", "assertEquals", "SS", Some(1)),
            ("org/junit/Assert", "assertEquals", "SSS", Some(2)),
            ("org/junit/Assert", "assertEquals", "DDD", Some(1)),
            ("shop/OldTest", "assertTrue", "SZ", Some(1)),
            ("org/junit/jupiter/api/Assertions", "assertEquals", "SSS", Some(1)),
            ("org/junit/jupiter/api/Assertions", "assertThrows", "SS", None),
            ("org/testng/Assert", "assertEquals", "SSS", Some(0)),
            ("org/hamcrest/MatcherAssert", "assertThat", "SS", Some(0)),
            ("org/hamcrest/MatcherAssert", "assertThat", "SSS", Some(1)),
            ("org/assertj/core/api/AbstractAssert", "isEqualTo", "S", Some(0)),
            ("org/junit/Assert", "fail", "S", None),
        ] {
            let has_receiver = name == "isEqualTo";
            let call = Call {
                owner: owner.to_owned(),
                name: name.to_owned(),
                descriptor: format!("({})V", parameters.replace('S', "Ljava/lang/String;")),
                signature: Signature { parameters: Vec::new(), has_receiver, result: Type::Void },
                dispatch: Dispatch::Method,
            };
            assert_eq!(actual_operand(&call), actual, "{owner}.{name}({parameters})");
        }
    }
}
