//! Tells namesake source files apart by where their classes were compiled to.

use std::cmp::Reverse;

const VERSIONS: &str = "META-INF/versions/";

/// The lower, the likelier it is that the file at that path from the project's root is the class's source.
pub fn distance(origin: &str, path: &str) -> (Reverse<usize>, bool, usize) {
    let (root, release) = origin.split_once(VERSIONS).unwrap_or((origin, ""));
    let root: Vec<&str> = root.split('/').filter(|folder| !folder.is_empty()).collect();
    let folders: Vec<&str> = path.split('/').collect();
    // The module's folder leads the origin. What follows it, such as `target`, is not in a source's path.
    let module =
        (1..=root.len()).take_while(|&length| folders.windows(length).any(|run| run == &root[..length])).count();
    let names_release =
        |folder: &&str| folder.split(|letter: char| !letter.is_ascii_digit()).any(|number| number == release);
    let lacks_release = !release.is_empty() && !folders.iter().any(names_release);
    // The root module has no folder, and a nested one has its parent's too.
    (Reverse(module), lacks_release, if root.is_empty() { 0 } else { folders.len() })
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_the_module_and_the_release() {
        let paths = [
            "city/src/java/A.java",
            "coast/bay/src/java/A.java",
            "coast/src/java/A.java",
            "coast/src/java17/A.java",
            "src/java/A.java",
        ];
        for (origin, expected) in [
            ("coast/target/classes/", paths[2]),
            ("coast/bay/build/classes/java/main/", paths[1]),
            ("target/classes/", paths[4]),
            ("coast/target/classes/META-INF/versions/17", paths[3]),
            ("META-INF/versions/17", paths[3]),
        ] {
            assert_eq!(paths.into_iter().min_by_key(|path| super::distance(origin, path)), Some(expected), "{origin}");
        }
    }
}
