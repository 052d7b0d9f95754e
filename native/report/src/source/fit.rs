//! Compares a source file with what its classes say about it.

use std::collections::BTreeSet;

use crate::names::MethodName;
use smartfl_source::syntax::{Kind, Lexer};

/// A line that ran, by the line table of a class file.
#[derive(Clone)]
pub struct CompiledLine {
    pub number: u32,
    /// Such as `com.shop.Cart.total(int)`.
    pub method: String,
}

/// How many of the lines hold no code in this source. Even one proves that the classes were not compiled from it.
pub fn lines_without_code(source: &[String], compiled: &[CompiledLine], is_java: bool) -> usize {
    let mut lexer = Lexer::new(is_java);
    // Other compilers may number a declaration by its comment, and number inlined code from the file's end onwards.
    let mut holds_code = |line: &String| {
        let tokens = lexer.tokens(line);
        tokens.iter().any(|token| (token.kind != Kind::Comment || !is_java) && !token.text.trim().is_empty())
    };
    let code: Vec<bool> = source.iter().map(&mut holds_code).collect();
    // Code that a compiler makes up is often given line 1.
    let numbers = compiled.iter().map(|line| line.number as usize).filter(|&number| number > 1);
    numbers.filter(|number| !code.get(number - 1).copied().unwrap_or(!is_java)).count()
}

/// How many of the methods this source does not name. That proves nothing, as a compiler may add methods.
pub fn unnamed_methods(source: &[String], compiled: &[CompiledLine]) -> usize {
    let names: BTreeSet<&str> = compiled.iter().map(|line| MethodName::of(&line.method).name).collect();
    names.into_iter().filter(|name| !source.iter().any(|line| line.contains(name))).count()
}
