//! Finds the revision that a pull request builds on, where a CI service names it.

use crate::git::Repository;

/// GitLab names the base's commit in these variables. It sets the first only where it tests the merged result, for
/// which the second is too old.
const COMMITS: [&str; 2] = ["CI_MERGE_REQUEST_TARGET_BRANCH_SHA", "CI_MERGE_REQUEST_DIFF_BASE_SHA"];
/// GitHub Actions, GitLab, Jenkins's multibranch pipelines and its GitHub Pull Request Builder name its branch in these.
const BRANCHES: [&str; 4] =
    ["GITHUB_BASE_REF", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME", "CHANGE_TARGET", "ghprbTargetBranch"];

#[derive(Debug, PartialEq)]
pub(crate) enum Base {
    NoPullRequest,
    Found(String),
    /// The checkout lacks the base, or the history back to it.
    Missing {
        name: String,
    },
}

/// Jenkins names the remote of a request from a fork `upstream`.
const BRANCH_PREFIXES: [&str; 3] = ["refs/remotes/upstream", "refs/remotes/origin", "refs/heads"];

type Environment = fn(&str) -> Option<String>;

pub(crate) fn of_pull_request(repository: &Repository, environment: Environment) -> Base {
    // Git would take a value that starts with a dash for an option.
    let named = |variable: &&str| environment(variable).filter(|value| !value.is_empty() && !value.starts_with('-'));
    let (commit, branch) = (COMMITS.iter().find_map(named), BRANCHES.iter().find_map(named));
    let Some(name) = branch.clone().or(commit.clone()) else { return Base::NoPullRequest };
    let found = commit
        .and_then(|commit| fork_point(repository, &commit).or_else(|| repository.commit_of(&commit)))
        .or_else(|| base_of_githubs_merge(repository, environment))
        .or_else(|| {
            let branch = branch?;
            BRANCH_PREFIXES.iter().find_map(|prefix| fork_point(repository, &format!("{prefix}/{branch}")))
        });
    found.map_or(Base::Missing { name }, Base::Found)
}

fn fork_point(repository: &Repository, revision: &str) -> Option<String> {
    repository.ask(&["merge-base", revision, "HEAD"]).ok()
}

/// GitHub tests a merge of the request into its base, so two commits of history are enough.
fn base_of_githubs_merge(repository: &Repository, environment: Environment) -> Option<String> {
    let is_merge = environment("GITHUB_REF")?.ends_with("/merge")
        && repository.commit_of("HEAD")? == environment("GITHUB_SHA")?
        && repository.commit_of("HEAD^2").is_some();
    if is_merge { repository.commit_of("HEAD^1") } else { None }
}
