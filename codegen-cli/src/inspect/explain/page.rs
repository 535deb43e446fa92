//! An explanation as one page of HTML that needs no other file.

use super::report::{Block, Figure, Section};
use crate::inspect::diagram::{Diagram, Kind, State};
use crate::inspect::symbols::{LONGEST_SHOWN, Symbols};
use crate::inspect::text::{shortened, visible, xml};
use dfagen_theory::id::Id;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, Domain};
use serde_json::{Value, json};
use std::fmt::Write;

pub(super) fn page(title: &str, sections: &[Section], symbols: &Symbols, word: &str) -> String {
    let mut body = String::new();
    let mut stages = Vec::new();
    for section in sections {
        let stage = section
            .diagram
            .as_ref()
            .map(|_| format!(" data-stage=\"{}\"", stages.len()))
            .unwrap_or_default();
        let _ = writeln!(body, "<section{stage}>\n<h2>{}</h2>", xml(&section.title));
        if let Some(diagram) = &section.diagram {
            body += "<p class=\"now\"></p>\n";
            body.extend(
                diagram
                    .sketch()
                    .to_svg()
                    .map(|svg| format!("<figure>{svg}</figure>\n")),
            );
            stages.push(stage_data(diagram));
        }
        section
            .blocks
            .iter()
            .for_each(|block| write_block(block, &mut body));
        body += "</section>\n";
    }
    let alphabet = sections
        .iter()
        .find_map(|section| section.diagram.as_ref())
        .map(|diagram| &*diagram.alphabet);
    let data = json!({ "alphabet": alphabet.map(|alphabet| alphabet_data(alphabet, symbols)), "stages": stages });
    format!(
        include_str!("page.html"),
        title = xml(&visible(title)),
        word = xml(word),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        // In JSON a `<` stands only in strings, where it could end the script.
        data = data.to_string().replace('<', "\\u003c"),
        body = body,
    )
}

/// A page on which no word can be typed.
pub(super) fn still_page(title: &str, sections: &[Section]) -> String {
    let mut body = String::new();
    for section in sections {
        let _ = writeln!(body, "<section>\n<h2>{}</h2>", xml(&section.title));
        let svg = section.figure.as_ref().and_then(|figure| match figure {
            Figure::Machine(sketch) => sketch.to_svg(),
            Figure::Svg(svg) => Some(svg.clone()),
        });
        body.extend(svg.map(|svg| format!("<figure>{svg}</figure>\n")));
        section
            .blocks
            .iter()
            .for_each(|block| write_block(block, &mut body));
        body += "</section>\n";
    }
    format!(
        include_str!("still.html"),
        title = xml(&visible(title)),
        style = include_str!("page.css"),
        body = body
    )
}

fn write_block(block: &Block, html: &mut String) {
    match block {
        Block::Sentence(sentence) => html.extend(["<p>", &xml(sentence), "</p>\n"]),
        Block::Lines(lines) => {
            html.extend([
                "<pre>",
                &lines
                    .iter()
                    .map(|line| xml(line))
                    .collect::<Vec<_>>()
                    .join("\n"),
                "</pre>\n",
            ]);
        }
        Block::Table(cells) => {
            *html += "<table>\n";
            for (index, row) in cells.iter().enumerate() {
                let (open, close) = if index == 0 {
                    ("<th>", "</th>")
                } else {
                    ("<td>", "</td>")
                };
                *html += "<tr>";
                row.iter()
                    .for_each(|cell| html.extend([open, &xml(cell), close]));
                *html += "</tr>\n";
            }
            *html += "</table>\n";
        }
    }
}

fn alphabet_data(alphabet: &Alphabet, symbols: &Symbols) -> Value {
    let intervals: Vec<_> = alphabet
        .intervals()
        .map(|(range, class)| [range.start, range.end, class.0])
        .collect();
    let vocabulary = symbols.vocabulary.as_ref();
    json!({
        "intervals": intervals,
        "bytes": alphabet.domain == Domain::Bytes,
        "names": vocabulary.map(|vocabulary| vocabulary.names()),
        "spaced": vocabulary.is_some_and(|vocabulary| vocabulary.is_spaced()),
    })
}

fn stage_data(diagram: &Diagram) -> Value {
    let output = |output: Option<OutputId>| {
        output.map(|output| visible(&shortened(&diagram.outputs[output], LONGEST_SHOWN)))
    };
    let state = |state: &State| {
        let moves = state.moves.iter().map(|next| {
            json!([
                next.class.map(|class| class.0),
                next.to.index(),
                output(next.output)
            ])
        });
        json!({
            "name": visible(&state.name),
            "start": state.start,
            "accepting": state.accepting,
            "output": output(state.output),
            "moves": moves.collect::<Vec<_>>(),
        })
    };
    json!({ "machine": diagram.kind != Kind::Acceptor, "states": diagram.states.iter().map(state).collect::<Vec<_>>() })
}
