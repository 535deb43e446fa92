//! JFLAP files, in the schema of version 7.

use super::xml;
use crate::automata::id::{Id, IdVec};
use crate::automata::{StateId, SymbolSet};
use crate::error::Error;
use crate::formats::jflap::WHOLE_SYMBOLS;
use crate::inspect::diagram::{Diagram, Kind};
use crate::inspect::picture::layout::{Layout, Point};
use crate::inspect::picture::{Sketch, visible};
use crate::inspect::symbols::is_plain;
use std::fmt::Write;

/// JFLAP's own conversions do not know ranges, so a set gets an edge a symbol up to this size.
const MOST_EDGES: usize = 64;

pub(super) fn write(diagram: &Diagram, warnings: &mut Vec<String>) -> Result<String, Error> {
    let diagram = &diagram.with_one_start();
    let kind = match diagram.kind {
        Kind::Acceptor => "fa",
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
    };
    let mut text = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n\t<automaton>\n"
    );
    let element = |name: &str, value: &str| match value {
        "" => format!("\t\t\t<{name}/>\n"),
        _ => format!("\t\t\t<{name}>{}</{name}>\n", xml(value)),
    };
    let output = |output: usize| super::one_cell(&diagram.outputs[output]);
    for ((id, state), point) in diagram.states.entries().zip(positions(&diagram.sketch()).iter()) {
        let _ = writeln!(text, "\t\t<state id=\"{}\" name=\"{}\">", id.index(), xml(&visible(&state.name)));
        text.extend([element("x", &format!("{:.1}", point.x)), element("y", &format!("{:.1}", point.y))]);
        text.extend(state.start.then(|| element("initial", "")));
        text.extend(state.accepting.then(|| element("final", "")));
        text.extend(state.output.map(output).transpose()?.map(|output| element("output", output)));
        text += "\t\t</state>\n";
    }
    for from in diagram.states.ids() {
        for arrow in diagram.arrows(from) {
            let labels = arrow.symbols.as_ref().map(|set| labels(diagram, set, warnings)).transpose()?;
            let given = arrow.output.or(diagram.states[arrow.to].output).map(output).transpose()?;
            for label in arrow.epsilon.then(String::new).into_iter().chain(labels.into_iter().flatten()) {
                text += "\t\t<transition>\n";
                text.extend([element("from", &from.index().to_string()), element("to", &arrow.to.index().to_string())]);
                text += &element("read", &label);
                text.extend(given.map(|given| element("transout", given)));
                text += "\t\t</transition>\n";
            }
        }
    }
    if diagram.symbols.vocabulary.is_some() {
        text.extend([
            "\t\t<note>\n",
            &element("text", WHOLE_SYMBOLS),
            &element("x", "10.0"),
            &element("y", "10.0"),
            "\t\t</note>\n",
        ]);
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}

fn labels(diagram: &Diagram, set: &SymbolSet, warnings: &mut Vec<String>) -> Result<Vec<String>, Error> {
    let symbols = &diagram.symbols;
    if let Some(vocabulary) = &symbols.vocabulary {
        let name = |symbol| {
            if symbol == vocabulary.other() {
                Err(super::no_label_for_other("jff"))
            } else {
                super::one_cell(vocabulary.name(symbol))
            }
        };
        return set.iter().map(|symbol| name(symbol).map(String::from)).collect();
    }
    let has_ranges = diagram.kind == Kind::Acceptor;
    let is_legal = |c: &char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}');
    let single = |c: char| match c {
        _ if c != '[' && (is_plain(c) || c == ' ') => Some(c.to_string()),
        _ => has_ranges.then(|| format!("[{c}-{c}]")),
    };
    let range = |&(first, last): &_| {
        let (first, last) = (symbols.character(first).filter(is_legal)?, symbols.character(last).filter(is_legal)?);
        has_ranges.then(|| format!("[{first}-{last}]"))
    };
    let one_each = symbols.characters(set, MOST_EDGES).filter(|characters| characters.iter().all(is_legal));
    let labels = one_each.and_then(|characters| characters.into_iter().map(single).collect());
    Ok(labels
        .or_else(|| (set.ranges().len() <= MOST_EDGES).then(|| set.ranges().iter().map(range).collect())?)
        .unwrap_or_else(|| {
            let warning = format!(
                "JFLAP has no label for `{}`: it will misread that edge, though dfagen reads it back",
                symbols.label(set)
            );
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
            vec![symbols.class(set)]
        }))
}

/// JFLAP draws its edges straight, so states that are not neighbors must not stand in one line.
pub(in crate::inspect) fn positions(sketch: &Sketch) -> IdVec<StateId, Point> {
    const MARGIN: f64 = 70.0;
    let Some(layout) = Layout::new(sketch) else {
        let side = sketch.states.len().isqrt() as u32 + 1;
        let on_grid = |StateId(index)| Point {
            x: MARGIN + f64::from(index % side * 130),
            y: MARGIN + f64::from(index / side * 130 + index % 2 * 40),
        };
        return sketch.states.ids().map(on_grid).collect();
    };
    let mut points: IdVec<StateId, _> = layout
        .nodes
        .iter()
        .map(|node| Point { x: node.center.x + MARGIN / 2.0, y: node.center.y * 1.2 + MARGIN })
        .collect();
    for state in sketch.states.ids() {
        for _ in 0..12 {
            let at = points[state];
            let others = layout.edges.iter().filter(|edge| edge.from != state && edge.to != state);
            let is_crossed =
                others.into_iter().any(|edge| distance_to_line(at, points[edge.from], points[edge.to]) < 30.0);
            if !is_crossed
                && points.entries().all(|(other, &point)| other == state || distance_to_line(at, point, point) > 60.0)
            {
                break;
            }
            points[state].y += 45.0;
        }
    }
    points
}

fn distance_to_line(point: Point, from: Point, to: Point) -> f64 {
    let (x, y) = (to.x - from.x, to.y - from.y);
    let along = (((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y).max(0.01)).clamp(0.0, 1.0);
    (from.x + along * x - point.x).hypot(from.y + along * y - point.y)
}
