//! The measured parts of docs/performance.md, and the README's headline.
//!
//! Each stands between `<!-- NAME -->` and `<!-- /NAME -->`. The prose around them is left alone.

use crate::summary::Summary;
use crate::{chart, machine};
use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use dfagen_bench::{Figure, Topic, root};
use std::fs;

const HEADLINE: [Topic; 11] = [
    Topic::SwapCode,
    Topic::Lex,
    Topic::LexInto,
    Topic::Small,
    Topic::Data,
    Topic::Re2cC,
    Topic::Validators,
    Topic::FindIter,
    Topic::Captures,
    Topic::CleanBuild,
    Topic::Rebuild,
];

pub fn publish(mut figures: Vec<Figure>) -> Result<()> {
    // Without a peer or the corpus, the page would lose those figures unnoticed.
    if let Some(topic) = Topic::value_variants()
        .iter()
        .find(|&&topic| figures.iter().all(|it| it.topic != topic))
    {
        bail!(
            "there is no figure for {} against {}: run its group with what was left out",
            topic.work(),
            topic.peer()
        );
    }
    figures.sort_by_key(|figure| figure.topic);
    let summaries = Summary::of(&figures);
    let machine = format!(
        "Hardware: {}.\n\nVersions: {}.",
        machine::hardware(),
        machine::versions()?
    );
    let parts = [
        ("machine", machine),
        ("losses", losses(&figures)),
        ("figures", table(&figures, &summaries)),
    ];
    let parts_of_readme = [("swap", swap(&summaries)?), ("speed", headline(&summaries))];
    let files = [
        (
            "docs/performance.md",
            filled("docs/performance.md", &parts)?,
        ),
        ("README.md", filled("README.md", &parts_of_readme)?),
        ("docs/performance.svg", chart::draw(&summaries)?),
    ];
    for (path, text) in files {
        fs::write(root().join(path), text).with_context(|| format!("cannot write {path}"))?;
        println!("wrote {path}");
    }
    Ok(())
}

/// The page with new text in each of its `parts`.
fn filled(path: &str, parts: &[(&str, String)]) -> Result<String> {
    let page =
        fs::read_to_string(root().join(path)).with_context(|| format!("cannot read {path}"))?;
    parts
        .iter()
        .try_fold(page, |page, (name, text)| replace(&page, name, text))
        .with_context(|| format!("in {path}"))
}

fn replace(page: &str, name: &str, text: &str) -> Result<String> {
    let (open, close) = (format!("<!-- {name} -->"), format!("<!-- /{name} -->"));
    let missing = || format!("expected `{open}` and then `{close}`");
    let (before, rest) = page.split_once(&open).with_context(missing)?;
    let (_, after) = rest.split_once(&close).with_context(missing)?;
    Ok(format!("{before}{open}\n{text}\n{close}{after}"))
}

/// The sentence on what a move to dfagen-logos gains.
fn swap(summaries: &[Summary]) -> Result<String> {
    let of_code = summaries
        .iter()
        .find(|summary| summary.topic == Topic::SwapCode);
    let mean = of_code.context("`swap` gave no ratio")?.geometric_mean();
    Ok(format!(
        "On source code, the same enums then lex {mean:.1} times as fast."
    ))
}

fn headline(summaries: &[Summary]) -> String {
    let row = |summary: &Summary| {
        let (mean, lowest, highest) = (
            summary.geometric_mean(),
            summary.lowest(),
            summary.highest(),
        );
        let range = if summary.ratios.len() > 1 {
            format!("{lowest:.1} to {highest:.1}")
        } else {
            String::new()
        };
        format!(
            "\n| {} | {} | {mean:.1}× | {range} |",
            summary.topic.work(),
            summary.topic.peer()
        )
    };
    let rows: String = summaries
        .iter()
        .filter(|summary| HEADLINE.contains(&summary.topic))
        .map(row)
        .collect();
    format!("| Work | Peer | Geometric mean | Cases |\n| --- | --- | ---: | ---: |{rows}")
}

/// Each topic's line, with its geometric mean, and then its cases.
fn table(figures: &[Figure], summaries: &[Summary]) -> String {
    let mut lines = vec![
        "| Work | dfagen | Peer | Ratio |".to_owned(),
        "| --- | ---: | ---: | ---: |".to_owned(),
    ];
    for cases in figures.chunk_by(|a, b| a.topic == b.topic) {
        let topic = cases[0].topic;
        lines.push(
            match summaries.iter().find(|summary| summary.topic == topic) {
                Some(summary) => {
                    format!(
                        "| **{}** | | **{}** | **{:.2}** |",
                        topic.work(),
                        topic.peer(),
                        summary.geometric_mean()
                    )
                }
                None => format!("| **{}** | | | |", topic.work()),
            },
        );
        for figure in cases {
            let (case, cost) = (
                figure.case.replace('|', r"\|"),
                figure.unit.show(figure.cost),
            );
            let ratio = figure
                .ratio()
                .map(|ratio| format!("{ratio:.2}"))
                .unwrap_or_default();
            lines.push(format!(
                "| {case} | {cost} | {} | {ratio} |",
                figure.show_rival()
            ));
        }
    }
    lines.join("\n")
}

/// The cases in which another tool does better.
fn losses(figures: &[Figure]) -> String {
    let is_lost = |figure: &&Figure| {
        figure.topic.has_rival() && figure.ratio().is_some_and(|ratio| ratio < 0.995)
    };
    let lost: Vec<_> = figures.iter().filter(is_lost).collect();
    let line = |cases: &[&Figure]| {
        let names: Vec<_> = cases.iter().map(|figure| figure.case.as_str()).collect();
        format!(
            "- {}, against {}: {}.",
            cases[0].topic.work(),
            cases[0].topic.peer(),
            names.join("; ")
        )
    };
    if lost.is_empty() {
        return "No peer wins a case of this run.".into();
    }
    lost.chunk_by(|a, b| a.topic == b.topic)
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}
