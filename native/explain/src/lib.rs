//! Says why a line is suspected and answers questions about it, from recorded facts only. Runs nothing. Internal to
//! smartfl.

mod chain;
mod derivations;
mod doubts;
mod experiments;
mod explainer;
mod inquiry;
mod mentions;
mod nodes;
mod order;
mod phrases;
mod places;
mod questions;
mod reasons;
mod steps;

pub use doubts::doubts_about_tests;
pub use explainer::explained;
pub use inquiry::Inquiry;
pub use order::order_of_tests;
pub use places::place_of_failure;
pub use questions::*;
