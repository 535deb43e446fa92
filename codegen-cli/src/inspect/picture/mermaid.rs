//! Pictures for Mermaid to draw.

use super::{Link, Sketch};
use crate::inspect::write::File;
use dfagen_syntax::error::Error;
use dfagen_theory::id::Id;

/// A flowchart, since Mermaid's state diagrams have no double circles.
pub(in crate::inspect) fn mermaid(sketch: &Sketch) -> Result<String, Error> {
    // Labels are Markdown and HTML there, in which a lone `-` or `1.` starts a list.
    let escape = |text: &str| -> String {
        let is_safe = |c: char| c.is_alphanumeric() || " ,/{}".contains(c);
        text.chars()
            .map(|c| {
                if is_safe(c) {
                    c.into()
                } else {
                    format!("#{};", u32::from(c))
                }
            })
            .collect()
    };
    let mut chart = File::default();
    writeln!(chart, "flowchart LR")?;
    for (id, state) in sketch.states.entries() {
        let (number, caption) = (id.index(), escape(&state.caption));
        let (open, close) = if state.accepting {
            ("(((", ")))")
        } else {
            ("((", "))")
        };
        writeln!(chart, "    s{number}{open}\"{caption}\"{close}")?;
        if state.start {
            writeln!(
                chart,
                "    start{number}[\" \"] --> s{number}\n    style start{number} fill:none,stroke:none"
            )?;
        }
    }
    for Link { from, to, lines } in &sketch.arrows {
        let label = lines
            .iter()
            .map(|line| escape(line))
            .collect::<Vec<_>>()
            .join("<br>");
        writeln!(
            chart,
            "    s{} -->|\"{label}\"| s{}",
            from.index(),
            to.index()
        )?;
    }
    Ok(chart.finish())
}
