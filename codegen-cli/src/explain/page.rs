//! An explanation as one page of HTML that needs no other file.

use super::report::{Figure, Paragraph, Section};
use crate::draw::{self, Sketch};
use crate::model::diagram::{Diagram, DiagramKind, DiagramState};
use crate::model::symbols::{LONGEST_SHOWN, Symbols};
use crate::model::text::{joined, shortened, visible, xml};
use dfagen_theory::id::Id;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, Domain};
use serde_json::{Value, json};
use std::fmt::Write;

/// A page whose script runs a typed word, at first `word`, on the automaton of each section.
pub fn interactive(title: &str, sections: &[Section], symbols: &Symbols, word: &str) -> String {
    let diagrams: Vec<_> = sections
        .iter()
        .filter_map(|section| section.diagram.as_ref())
        .collect();
    let data = json!({
        "alphabet": diagrams.first().map(|diagram| alphabet_data(&diagram.alphabet, symbols)),
        "stages": diagrams.into_iter().map(stage_data).collect::<Value>(),
    });
    format!(
        include_str!("page.html"),
        title = xml(&visible(title)),
        word = xml(word),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        // In JSON a `<` stands only in strings, where it could end the script.
        data = data.to_string().replace('<', "\\u003c"),
        body = body(sections),
    )
}

/// A page on which no word can be typed.
pub fn still(title: &str, sections: &[Section]) -> String {
    format!(
        include_str!("still.html"),
        title = xml(&visible(title)),
        style = include_str!("page.css"),
        body = body(sections)
    )
}

fn body(sections: &[Section]) -> String {
    let mut html = String::new();
    let mut stage = 0;
    for section in sections {
        let heading = format!("<h2>{}</h2>", xml(&section.title));
        if section.diagram.is_some() {
            // The script finds the section by its stage, and says in `now` where the run stands.
            let _ = writeln!(html, "<section data-stage=\"{stage}\">\n{heading}");
            html += "<p class=\"now\"></p>\n";
            stage += 1;
        } else {
            let _ = writeln!(html, "<section>\n{heading}");
        }
        if let Some(svg) = picture(section) {
            let _ = writeln!(html, "<figure>{svg}</figure>");
        }
        for paragraph in &section.paragraphs {
            write_paragraph(paragraph, &mut html);
        }
        html += "</section>\n";
    }
    html
}

fn picture(section: &Section) -> Option<String> {
    match (&section.diagram, &section.figure) {
        (Some(diagram), _) => draw::svg(&Sketch::of_diagram(diagram)),
        (None, Some(Figure::Sketch(sketch))) => draw::svg(sketch),
        (None, Some(Figure::Svg(svg))) => Some(svg.clone()),
        (None, None) => None,
    }
}

fn write_paragraph(paragraph: &Paragraph, html: &mut String) {
    match paragraph {
        Paragraph::Sentence(sentence) => html.extend(["<p>", &xml(sentence), "</p>\n"]),
        Paragraph::Lines(lines) => {
            let lines = joined(lines.iter().map(|line| xml(line)), "\n");
            html.extend(["<pre>", &lines, "</pre>\n"]);
        }
        Paragraph::Table(cells) => {
            *html += "<table>\n";
            for (index, row) in cells.iter().enumerate() {
                let tag = if index == 0 { "th" } else { "td" };
                *html += "<tr>";
                for cell in row {
                    let _ = write!(html, "<{tag}>{}</{tag}>", xml(cell));
                }
                *html += "</tr>\n";
            }
            *html += "</table>\n";
        }
    }
}

/// What the script needs to turn a typed word into classes.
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

/// What the script needs to run `diagram`.
fn stage_data(diagram: &Diagram) -> Value {
    let output = |output: Option<OutputId>| {
        output.map(|output| visible(&shortened(&diagram.outputs[output], LONGEST_SHOWN)))
    };
    let state = |state: &DiagramState| {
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
    json!({
        "machine": diagram.kind != DiagramKind::Acceptor,
        "states": diagram.states.iter().map(state).collect::<Vec<_>>(),
    })
}
