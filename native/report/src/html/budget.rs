//! Keeps the page small by counting the bytes that each part takes in it.

use serde::Serialize;

pub struct Budget {
    bytes: usize,
}

impl Budget {
    pub fn new(bytes: usize) -> Budget {
        Budget { bytes }
    }

    pub fn left(&self) -> usize {
        self.bytes
    }

    /// Spends nothing, and returns false, if there is too little left.
    pub fn spend(&mut self, bytes: usize) -> bool {
        self.bytes.checked_sub(bytes).inspect(|&left| self.bytes = left).is_some()
    }

    /// The items from the first, as far as they fit.
    pub fn fill<T: Serialize>(mut self, items: impl Iterator<Item = T>) -> Vec<T> {
        items.take_while(|item| self.spend(size(item))).collect()
    }
}

/// As an item of a list.
pub fn size(value: &impl Serialize) -> usize {
    embedded(value).len() + ",".len()
}

/// JSON that can neither end a script element nor open a comment in it.
pub fn embedded(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the page's data has only strings as keys").replace('<', "\\u003c")
}
