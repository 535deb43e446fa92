//! Pictures for Graphviz to draw.

use super::{Link, Sketch};
use crate::inspect::write::File;
use dfagen_syntax::error::Error;
use dfagen_theory::id::Id;

pub(in crate::inspect) fn dot(sketch: &Sketch) -> Result<String, Error> {
    let escape = |text: &str| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    let mut dot = File::default();
    writeln!(
        dot,
        "digraph automaton {{\n    rankdir=LR;\n    node [shape=circle];"
    )?;
    for (id, state) in sketch.states.entries() {
        let (number, shape) = (
            id.index(),
            if state.accepting {
                ", shape=doublecircle"
            } else {
                ""
            },
        );
        writeln!(
            dot,
            "    s{number} [label=\"{}\"{shape}];",
            escape(&state.caption)
        )?;
        if state.start {
            writeln!(
                dot,
                "    start{number} [shape=point, style=invis];\n    start{number} -> s{number};"
            )?;
        }
    }
    for Link { from, to, lines } in &sketch.arrows {
        let label = lines
            .iter()
            .map(|line| escape(line))
            .collect::<Vec<_>>()
            .join("\\n");
        writeln!(
            dot,
            "    s{} -> s{} [label=\"{label}\"];",
            from.index(),
            to.index()
        )?;
    }
    writeln!(dot, "}}")?;
    Ok(dot.finish())
}
