//! What the agent counted at one mutation site during one run of a test.

#[derive(Clone, Copy, Default)]
pub struct Visits {
    pub all: u32,
    pub jumped: u32,
    /// How often two numbers were compared and the left one was equal, lower and higher.
    pub tied: u32,
    pub lower: u32,
    pub higher: u32,
    /// A bit for whether each of the first visits jumped. The lowest bit is for the last visit.
    ways: u32,
}

impl Visits {
    /// Visits count from 1.
    pub fn jumped_at(self, visit: u32) -> bool {
        let bit = if visit == self.all { 0 } else { visit };
        self.ways.checked_shr(bit).unwrap_or(0) & 1 == 1
    }

    pub fn parse(word: &str) -> Visits {
        let mut counts = word.split(',').map(|count| count.parse().unwrap_or(0));
        let [all, jumped, tied, lower, higher, ways] = std::array::from_fn(|_| counts.next().unwrap_or(0));
        Visits { all, jumped, tied, lower, higher, ways }
    }
}
