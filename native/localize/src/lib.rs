mod findings;

pub use findings::*;
