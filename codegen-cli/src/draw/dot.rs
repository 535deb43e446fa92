//! Pictures for Graphviz to draw.

use super::sketch::Sketch;
use crate::model::file_text::FileText;
use crate::model::text::joined;
use dfagen_syntax::error::Error;
use dfagen_theory::id::Id;

pub fn dot(sketch: &Sketch) -> Result<String, Error> {
    let mut dot = FileText::default();
    writeln!(dot, "digraph automaton {{")?;
    writeln!(dot, "    rankdir=LR;")?;
    writeln!(dot, "    node [shape=circle];")?;
    for (number, state) in sketch.states.iter().enumerate() {
        let caption = escape(&state.caption);
        let shape = if state.accepting {
            ", shape=doublecircle"
        } else {
            ""
        };
        writeln!(dot, "    s{number} [label=\"{caption}\"{shape}];")?;
        if state.start {
            writeln!(dot, "    start{number} [shape=point, style=invis];")?;
            writeln!(dot, "    start{number} -> s{number};")?;
        }
    }
    for arrow in &sketch.arrows {
        let (from, to) = (arrow.from.index(), arrow.to.index());
        let label = joined(arrow.lines.iter().map(|line| escape(line)), "\\n");
        writeln!(dot, "    s{from} -> s{to} [label=\"{label}\"];")?;
    }
    writeln!(dot, "}}")?;
    Ok(dot.finish())
}

fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
