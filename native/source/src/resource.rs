//! Finds the keys in a file of settings.

fn extension(file_name: &str) -> &str {
    file_name.rsplit_once('.').map_or("", |(_, extension)| extension)
}

fn is_remark(line: &str, marks: &[char]) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(marks)
}

/// Spaces at the end belong to the value.
fn property(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(['=', ':']).unwrap_or((line, ""));
    (!is_remark(line, &['#', '!'])).then(|| (key.trim(), value.trim_start()))
}

/// The keys that a properties or YAML file gives values, with dots, each with its line from 1.
pub fn keys(lines: &[String], file_name: &str) -> Vec<(u32, String)> {
    let numbered = (1..).zip(lines);
    if extension(file_name) == "properties" {
        return numbered.filter_map(|(number, line)| Some((number, property(line)?.0.to_owned()))).collect();
    } else if !["yml", "yaml"].contains(&extension(file_name)) {
        return Vec::new();
    }
    let (mut path, mut keys): (Vec<(usize, &str)>, _) = (Vec::new(), Vec::new());
    for (number, line) in numbered.filter(|(_, line)| !is_remark(line, &['#', '-'])) {
        let Some((key, value)) = line.split_once(':') else { continue };
        let indent = key.len() - key.trim_start().len();
        path.retain(|&(outer, _)| outer < indent);
        path.push((indent, key.trim().trim_matches(['"', '\''])));
        if !value.trim().is_empty() {
            keys.push((number, Vec::from_iter(path.iter().map(|&(_, key)| key)).join(".")));
        }
    }
    keys
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(text: &str) -> Vec<String> {
        text.lines().map(str::to_owned).collect()
    }

    #[test]
    fn nested_keys_are_joined() {
        let found = keys(&lines("shop:\n  # why\n  fee: 5\n  tax:\n    rate: 7\nname: x"), "a.yaml");
        assert_eq!(found, [(3, "shop.fee"), (5, "shop.tax.rate"), (6, "name")].map(|(n, key)| (n, key.to_owned())));
    }
}
