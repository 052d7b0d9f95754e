//! Which library calls read or write files, databases or sockets, judged from the names of their classes.

use smartfl_bytecode::{Call, Dispatch, Type};

/// Nothing tells one file, table or connection from another, so each kind is one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Files,
    Database,
    Network,
}

const FILE_CLASSES: &[&str] =
    &["java/io/FileI", "java/io/FileO", "java/io/FileReader", "java/io/FileWriter", "java/io/RandomAccessFile"];
const FILE_NAMES: &[&str] = &["Ljava/io/File;", "Ljava/nio/file/Path;"];
/// The methods of `File` that go beyond its name.
const FILE_METHODS: &[&str] = &["exists", "isFile", "isDir", "length", "list", "create", "delete", "mkdir", "rename"];
const DATABASE_PACKAGES: &[&str] = &["/sql/", "/jdbc/", "/persistence/", "/jpa/"];
const DATABASE_CLASSES: &[&str] = &["Repository", "Dao", "DAO", "EntityManager", "DSLContext", "SqlSession"];
const NETWORK_PACKAGES: &[&str] = &["java/net/http/", "com/sun/net/httpserver/", "javax/servlet/", "jakarta/servlet/"];
const NETWORK_CLASSES: &[&str] = &["Socket", "SocketChannel", "DatagramChannel", "URLConnection", "java/net/URL"];
const READING_PREFIXES: &[&str] = &[
    "get",
    "is",
    "has",
    "read",
    "find",
    "load",
    "list",
    "lines",
    "query",
    "count",
    "exists",
    "length",
    "size",
    "next",
    "walk",
    "select",
    "receive",
    "executeQuery",
    "newInput",
    "newBufferedReader",
];

/// What a call does to a medium, if its class or one of its operands stands for one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Traffic {
    /// The one that its class stands for.
    pub medium: Option<Medium>,
    pub reads: bool,
    pub writes: bool,
}

impl Traffic {
    pub fn of(call: &Call) -> Traffic {
        if call.dispatch != Dispatch::Method || call.name.starts_with("assert") {
            return Traffic::default();
        }
        Traffic {
            medium: medium_of(call),
            reads: call.signature.result != Type::Void || call.name.starts_with("read"),
            writes: !READING_PREFIXES.iter().any(|prefix| call.name.starts_with(prefix)),
        }
    }
}

fn medium_of(Call { owner, name, descriptor, .. }: &Call) -> Option<Medium> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| owner.starts_with(prefix));
    let ends = |suffixes: &[&str]| suffixes.iter().any(|suffix| owner.ends_with(suffix));
    let parameters = descriptor.split(')').next().unwrap_or("");
    let touches_file = match owner.as_str() {
        "java/io/File" => FILE_METHODS.iter().any(|prefix| name.starts_with(prefix)),
        "java/nio/file/Path" => false,
        _ => starts(FILE_CLASSES) || FILE_NAMES.iter().any(|kind| parameters.contains(kind)),
    };
    let is_value = ["java/sql/Date", "java/sql/Time"].iter().any(|class| owner.starts_with(class));
    if touches_file {
        Some(Medium::Files)
    } else if ends(DATABASE_CLASSES) || (DATABASE_PACKAGES.iter().any(|package| owner.contains(package)) && !is_value) {
        Some(Medium::Database)
    } else {
        (starts(NETWORK_PACKAGES) || ends(NETWORK_CLASSES)).then_some(Medium::Network)
    }
}
