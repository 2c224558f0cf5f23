//! Runs the `console` blocks of the manual. A line after a command must appear in its output, in order, where `...`
//! stands for any text. A command must exit with 0 unless its last line is `[exit N]`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{ROOT, Shell};

fn pages() -> Vec<PathBuf> {
    let files = ["", "docs", "spec"].into_iter().flat_map(|folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap());
    files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "md")).collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)).collect()
}

fn matches(pattern: &str, line: &str) -> bool {
    let mut rest = line;
    pattern.trim().split("...").all(|part| rest.find(part).map(|start| rest = &rest[start + part.len()..]).is_some())
}

#[test]
fn commands_print_what_the_manual_shows() {
    let mut commands = 0;
    for path in pages() {
        let (page, shell) = (fs::read_to_string(&path).unwrap().replace("\\\n", ""), Shell::new());
        for session in blocks(&page, "console").into_iter().flat_map(|block| block.split("\n$ ").skip(1)) {
            let mut lines: Vec<_> = session.lines().collect();
            let status = lines.last().and_then(|line| line.strip_prefix("[exit ")?.strip_suffix(']')?.parse().ok());
            lines.truncate(lines.len() - usize::from(status.is_some()));
            let output = shell.run(&format!("exec 2>&1; {}", lines[0])).exits(status.unwrap_or(0)).stdout;
            let mut printed = output.lines();
            for shown in lines[1..].iter().filter(|line| !matches!(line.trim(), "" | "...")) {
                let place = path.display();
                assert!(
                    printed.any(|line| matches(shown, line)),
                    "{place}: `{}` does not print\n{shown}\nbut\n{output}",
                    lines[0]
                );
            }
            commands += 1;
        }
    }
    assert!(commands >= 20, "only {commands} commands were found");
}

#[test]
fn case_files_in_the_manual_are_answered() {
    let pages: Vec<_> = pages().into_iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let is_whole =
        |block: &&str| block.contains("\nmodel:") && block.contains("\nqueries:") && !block.contains("\nrefused:");
    let cases: Vec<_> = pages.iter().flat_map(|page| blocks(page, "yaml")).filter(is_whole).collect();
    assert!(cases.len() >= 2);
    for case in cases {
        Shell::with("case.yaml", case).run("qctmc check case.yaml").exits(0);
    }
}

#[test]
fn the_first_page_shows_the_file_that_it_checks() {
    let read = |path: &str| fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    assert_eq!(blocks(&read("README.md"), "yaml")[0].trim(), read("examples/models/click.yaml").trim());
}

#[test]
fn links_lead_to_files() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let prose = page.split('`').step_by(2);
        for target in prose.flat_map(|text| text.split("](").skip(1)).filter_map(|link| link.split([')', '#']).next()) {
            assert!(
                target.starts_with("https://") || path.with_file_name(target).exists(),
                "{}: {target}",
                path.display()
            );
        }
    }
}
