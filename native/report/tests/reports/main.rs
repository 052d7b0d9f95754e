//! Facts and source files go in through the verdict; what a user would see comes out.

mod agreement;
mod changed_sources;
mod console;
mod edited;
mod edits;
mod exports;
mod fixes;
mod folder;
mod json;
mod markdown;
mod page;
mod project;
mod questions;
mod sarif;
mod sources;
