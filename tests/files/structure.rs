//! Folders depend one way.

use std::{collections::BTreeSet, path::Path};

use crate::support::files;

/// The first name of each path that a folder's code takes from `root`, as in `root::name` or `root::{name, …}`.
fn used(folder: &str, root: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    let source =
        std::fs::read_to_string(format!("{folder}.rs")).unwrap_or_else(|_| files(Path::new(folder), "rs").concat());
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    for rest in code.split(root).skip(1) {
        let (mut depth, mut starts) = (0, vec![0]);
        for (at, sign) in rest.char_indices().take_while(|_| rest.starts_with('{')) {
            depth += i32::from(sign == '{') - i32::from(sign == '}');
            starts.extend((depth == 1 && matches!(sign, '{' | ',')).then_some(at + 1));
            if depth == 0 {
                break;
            }
        }
        let name = |at: usize| {
            rest[at..]
                .trim_start()
                .chars()
                .take_while(|sign| sign.is_alphanumeric() || *sign == '_')
                .collect::<String>()
        };
        names.extend(starts.into_iter().map(name).filter(|name| !name.is_empty()));
    }
    names
}

#[track_caller]
fn assert_order(parent: &str, root: &str, order: &[&str]) {
    for (place, folder) in order.iter().enumerate().filter(|(_, name)| name.starts_with(char::is_lowercase)) {
        for name in used(&format!("{parent}/{folder}"), root) {
            assert!(order[..=place].contains(&&*name), "{parent}/{folder} uses {name}");
        }
    }
}

#[test]
fn each_folder_uses_only_those_before_it() {
    assert_order("src", "crate::", &["engine", "text", "import", "export", "api", "ui"]);
    let engine =
        ["base", "wire", "bond", "market", "flows", "pricing", "methods", "analysis", "index", "entry", "screener"];
    assert_order("src/engine", "crate::engine::", &engine);
    assert_order(
        "src/ui",
        "ui::",
        &["wording", "host", "piece", "components", "form", "state", "tasks", "views", "calculator"],
    );
    let import = [
        "letters",
        "securities",
        "dates",
        "number",
        "ofz",
        "ofz_holding",
        "messages",
        "options",
        "pace",
        "found",
        "distinct",
        "fees",
        "json",
        "grid",
        "snapshot",
        "iss",
        "t_invest",
        "fx_history",
        "brokers",
        "tables",
        "read",
        "ratings",
        "market",
    ];
    assert_order("src/import", "import::", &[&["SAME_YIELD"], &import[..]].concat());
    assert!(used("src/ui/views", "ui::").contains("tasks"));
    assert_eq!(used("src/ui/components", "ui::"), ["wording".into()].into());
    assert!(used("src/engine/methods", "crate::engine::").contains("pricing"));
}
