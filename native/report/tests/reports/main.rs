//! Findings and source files go in through `write`; what a user would see comes out.

mod console;
mod folder;
mod json;
mod page;
mod project;
mod sources;
