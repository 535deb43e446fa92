//! Pictures for Mermaid to draw.

use super::sketch::Sketch;
use crate::model::file_text::FileText;
use crate::model::text::joined;
use dfagen_syntax::error::Error;
use dfagen_theory::id::Id;

/// The picture is a flowchart, since Mermaid's state diagrams have no double circles.
pub fn mermaid(sketch: &Sketch) -> Result<String, Error> {
    let mut chart = FileText::default();
    writeln!(chart, "flowchart LR")?;
    for (number, state) in sketch.states.iter().enumerate() {
        let caption = escape(&state.caption);
        if state.accepting {
            writeln!(chart, "    s{number}(((\"{caption}\")))")?;
        } else {
            writeln!(chart, "    s{number}((\"{caption}\"))")?;
        }
        if state.start {
            writeln!(chart, "    start{number}[\" \"] --> s{number}")?;
            writeln!(chart, "    style start{number} fill:none,stroke:none")?;
        }
    }
    for arrow in &sketch.arrows {
        let label = joined(arrow.lines.iter().map(|line| escape(line)), "<br>");
        let (from, to) = (arrow.from.index(), arrow.to.index());
        writeln!(chart, "    s{from} -->|\"{label}\"| s{to}")?;
    }
    Ok(chart.finish())
}

/// Mermaid reads a label as Markdown and HTML, in which even a lone `-` or `1.` starts a list.
fn escape(text: &str) -> String {
    let spell = |c: char| {
        if c.is_alphanumeric() || " ,/{}".contains(c) {
            c.to_string()
        } else {
            format!("#{};", u32::from(c))
        }
    };
    text.chars().map(spell).collect()
}
