//! What a call into untraced code does to its operands, judged from the JDK's naming conventions:
//! reads do not write, and wrappers and views share the state of what they wrap.

use smartfl_bytecode::{Call, Dispatch, parameter_descriptors};

use crate::media::Traffic;

const IMMUTABLE: &[&str] = &[
    "String",
    "CharSequence",
    "Integer",
    "Long",
    "Short",
    "Byte",
    "Character",
    "Boolean",
    "Double",
    "Float",
    "Number",
    "Class",
    "Enum",
    "Object",
    "BigInteger",
    "BigDecimal",
    "Locale",
    "Pattern",
    "Charset",
    "Optional",
    "Method",
    "Field",
];
/// A method only reads if its name starts with one of these as a whole word, as `subList` does and `submit` does not.
const READING_WORDS: &[&str] =
    &["get", "is", "has", "to", "contains", "equals", "compare", "index", "lastIndex", "sub", "peek", "hash"];
/// These start with such a word, and write all the same.
const WRITING_PREFIXES: &[&str] = &["getAnd", "compareAnd", "getOrCreate"];
const READING_NAMES: &[&str] =
    &["size", "length", "charAt", "clone", "stream", "forEach", "exists", "available", "substring", "subpath"];
const VIEWS: &[&str] = &[
    "iterator",
    "listIterator",
    "keySet",
    "values",
    "entrySet",
    "subList",
    "subMap",
    "headMap",
    "tailMap",
    "asList",
    "wrap",
    "array",
    "slice",
    "duplicate",
];
const COLLECTIONS: &[&str] = &["Map", "List", "Set", "Collection", "Queue", "Deque", "Stack", "Iterator", "Properties"];
/// Classes that stand for a flow of data, or for the file that it comes from or goes to.
const CONDUITS: &[&str] = &["putStream", "PrintStream", "Reader", "Writer", "Channel", "/File", "/Path", "AccessFile"];
const SINKS: &[&str] =
    &["putStream;", "Reader;", "Writer;", "Channel;", "Buffer;", "Builder;", "Appendable;", "Position;"];
const FILLING_PREFIXES: &[&str] =
    &["read", "get", "next", "fill", "sort", "toArray", "toChars", "inflate", "deflate", "set"];
const REORDERING_NAMES: &[&str] = &["sort", "reverse", "shuffle", "swap", "rotate", "addAll", "fill"];

/// Operands are numbered from 0, the receiver first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Effects {
    changed: u32,
    filled_arrays: u32,
    /// The operand whose state the result, or the object under construction, shares.
    pub shares_state_with: Option<u8>,
    /// Whether the result, or the object under construction, is a stream or the like.
    pub makes_conduit: bool,
    /// Whether it is made on one of the JDK's collections.
    pub is_on_collection: bool,
    /// Whether it only computes, and so cannot wait for another thread.
    pub is_computation: bool,
    pub traffic: Traffic,
}

impl Effects {
    pub fn of(call: &Call) -> Effects {
        let mut effects = Effects {
            is_on_collection: call.signature.has_receiver
                && call.owner.starts_with("java/util/")
                && ends_with_any(&call.owner, COLLECTIONS),
            is_computation: call.dispatch != Dispatch::Method
                || is_immutable(&call.owner)
                || ends_with_any(&call.owner, &["/StringBuilder", "/Math"]),
            traffic: Traffic::of(call),
            ..Effects::default()
        };
        if collects_failures(call) {
            effects.changed = 1;
            return effects;
        }
        // A reference such as list::add stands for its object.
        if let Dispatch::Lambda { target } = &call.dispatch
            && !target.contains('$')
            && !call.signature.parameters.is_empty()
        {
            effects.shares_state_with = Some(0);
        }
        if call.dispatch != Dispatch::Method || call.name.starts_with("assert") {
            return effects;
        }
        let name = call.name.as_str();
        let first_argument = usize::from(call.signature.has_receiver);
        let arguments = || (first_argument..32).zip(parameter_descriptors(&call.descriptor));
        let is_view = VIEWS.contains(&name) || name.starts_with("unmodifiable") || name.starts_with("synchronized");
        let only_reads = is_view || is_named_like_a_read(name);
        // A buffer's relative get moves its position.
        if call.signature.has_receiver
            && (!is_immutable(&call.owner) || (name == "<init>" && call.owner != "java/lang/Object"))
            && (!only_reads || call.owner.ends_with("ByteBuffer"))
        {
            effects.changed |= 1;
        }
        for (index, descriptor) in arguments() {
            if descriptor.starts_with('[') && starts_with_any(name, FILLING_PREFIXES)
                || (name == "arraycopy" && index == 2)
            {
                effects.filled_arrays |= 1 << index;
            } else if ends_with_any(descriptor, SINKS) && !only_reads
                || descriptor.ends_with("Consumer;")
                || (index == 0 && REORDERING_NAMES.contains(&name))
            {
                effects.changed |= 1 << index;
            }
        }
        let made = if name == "<init>" { &call.owner } else { call.descriptor.trim_end_matches(';') };
        if is_view {
            effects.shares_state_with = Some(0);
        } else if ends_with_any(made, CONDUITS) {
            effects.makes_conduit = !ends_with_any(made, &["/File", "/Path"]);
            let wrapped = arguments().find(|(_, descriptor)| ends_with_any(descriptor.trim_end_matches(';'), CONDUITS));
            let receiver = (name != "<init>" && call.signature.has_receiver).then_some(0);
            effects.shares_state_with = receiver.or(wrapped.map(|(index, _)| index as u8));
        }
        effects
    }

    pub fn changes_any(self) -> bool {
        self.changed != 0
    }

    pub fn changes(self, operand: usize) -> bool {
        operand < 32 && self.changed >> operand & 1 == 1
    }

    pub fn fills_array(self, operand: usize) -> bool {
        operand < 32 && self.filled_arrays >> operand & 1 == 1
    }
}

/// Whether it is made on an object that keeps failed assertions for later.
pub fn collects_failures(call: &Call) -> bool {
    call.signature.has_receiver && ["SoftAssert", "ErrorCollector"].iter().any(|kind| call.owner.contains(kind))
}

/// Whether it waits for what a task returns on another thread.
pub(crate) fn awaits_task(call: &Call) -> bool {
    call.owner.starts_with("java/util/concurrent/")
        && ends_with_any(&call.owner, &["Future", "Task"])
        && ["get", "join", "getNow", "resultNow"].contains(&call.name.as_str())
}

fn is_named_like_a_read(method: &str) -> bool {
    let is_first_word =
        |word: &&str| method.strip_prefix(word).is_some_and(|rest| !rest.starts_with(char::is_lowercase));
    READING_NAMES.contains(&method)
        || (READING_WORDS.iter().any(is_first_word) && !starts_with_any(method, WRITING_PREFIXES))
}

fn is_immutable(class: &str) -> bool {
    class.starts_with("java/time/")
        || (class.starts_with("java/") && IMMUTABLE.contains(&class.rsplit('/').next().unwrap_or("")))
}

fn starts_with_any(text: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| text.starts_with(prefix))
}

fn ends_with_any(text: &str, suffixes: &[&str]) -> bool {
    suffixes.iter().any(|suffix| text.ends_with(suffix))
}
