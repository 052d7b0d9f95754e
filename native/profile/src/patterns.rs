//! The patterns by which the user names tests.

use wildmatch::WildMatchPattern;

use crate::test::Test;

/// The tests that the user has barred from running again.
#[derive(Clone, Debug, Default)]
pub struct NoRerun(pub String);

impl NoRerun {
    pub fn bars(&self, test: &Test) -> bool {
        is_named_by(&self.0, test)
    }
}

/// Takes patterns separated by commas. One may match any of a test's classes, with or without its package, or that
/// and `#method`.
pub fn is_named_by(patterns: &str, test: &Test) -> bool {
    if patterns.is_empty() {
        return false;
    }
    let method = test.name.split('[').next().unwrap_or(&test.name);
    let classes = test.classes().flat_map(|class| [class, class.rsplit('.').next().unwrap_or(class)]);
    let names: Vec<String> = classes.flat_map(|class| [class.to_owned(), format!("{class}#{method}")]).collect();
    patterns.split(',').any(|pattern| names.iter().any(|name| matches(pattern.trim(), name)))
}

/// `*` stands for any text. No character stands for a single one, since a Kotlin test's name may have a `?`.
fn matches(pattern: &str, text: &str) -> bool {
    WildMatchPattern::<'*', '\0'>::new(pattern).matches(text)
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_stands_for_any_text() {
        for (pattern, expected) in [
            ("*IT", true),
            ("com.*", true),
            ("*.shop.*IT", true),
            ("*", true),
            ("", false),
            ("*Mail??", false),
            ("*Test", false),
            ("*IT*IT", false),
        ] {
            assert_eq!(matches(pattern, "com.shop.MailIT"), expected, "{pattern}");
        }
    }
}
