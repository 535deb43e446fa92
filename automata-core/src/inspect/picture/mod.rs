//! Pictures: SVG that needs no other program, and the text that Graphviz and Mermaid draw.

pub(super) mod layout;
mod svg;

pub(super) use svg::svg;

use super::diagram::{Arrow, Diagram, State};
use crate::automata::id::{Id, IdVec};
use crate::automata::{StateId, graph};
use std::fmt::Write;

/// `text` with its control characters made visible.
pub(super) fn visible(text: &str) -> String {
    let is_hidden = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars().map(|c| if is_hidden(c) { c.escape_default().to_string() } else { c.into() }).collect()
}

/// What a picture shows, whatever the kind of machine.
#[derive(Clone)]
pub(super) struct Sketch {
    pub states: IdVec<StateId, Circle>,
    /// One for each pair of states with moves between them, with the lines of its label.
    pub arrows: Vec<(StateId, StateId, Vec<String>)>,
}

#[derive(Clone)]
pub(super) struct Circle {
    pub caption: String,
    pub start: bool,
    pub accepting: bool,
}

impl Sketch {
    /// The states in an order in which only an arrow on a cycle points back; else breadth first.
    fn order(&self) -> Vec<StateId> {
        let mut order: Vec<_> = self.states.ids().filter(|&state| self.states[state].start).collect();
        for done in 0..self.states.len() {
            let from = order.get(done).copied();
            let targets = self.arrows.iter().filter(|arrow| Some(arrow.0) == from).map(|arrow| arrow.1);
            order.extend(targets.filter(|to| !order.contains(to)).collect::<Vec<_>>());
        }
        order.extend(self.states.ids().filter(|state| !order.contains(state)).collect::<Vec<_>>());
        let mut sources: graph::Successors<StateId> = IdVec::filled(Vec::new(), order.len());
        self.arrows.iter().for_each(|&(from, to, _)| sources[to].push(from));
        // A state has more ancestors than one that leads to it, unless it leads back.
        order.sort_by_cached_key(|&state| graph::postorder(&sources, [state]).len());
        order
    }
}

impl Diagram {
    pub(super) fn sketch(&self) -> Sketch {
        let with_output = |text: String, output: Option<usize>| {
            visible(&output.map_or(text.clone(), |output| format!("{text} / {}", self.output(output))))
        };
        let line = |arrow: &Arrow| {
            // A lone dot would be lost on its line.
            let quoted = |label: String| if label == "." || label == "," { format!("'{label}'") } else { label };
            let symbols = arrow.symbols.iter().map(|set| quoted(self.symbols.label(set)));
            with_output(
                arrow.epsilon.then(|| "ε".into()).into_iter().chain(symbols).collect::<Vec<_>>().join(","),
                arrow.output,
            )
        };
        let mut arrows = Vec::new();
        for from in self.states.ids() {
            let leaving = self.arrows(from);
            arrows.extend(
                leaving
                    .chunk_by(|a, b| a.to == b.to)
                    .map(|group| (from, group[0].to, group.iter().map(line).collect())),
            );
        }
        let circle = |state: &State| Circle {
            caption: with_output(state.name.clone(), state.output),
            start: state.start,
            accepting: state.accepting,
        };
        Sketch { states: self.states.iter().map(circle).collect(), arrows }
    }
}

pub(super) fn dot(sketch: &Sketch) -> String {
    let escape = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let mut dot = String::from("digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n");
    for (id, state) in sketch.states.entries() {
        let (number, shape) = (id.index(), if state.accepting { ", shape=doublecircle" } else { "" });
        let _ = writeln!(dot, "    s{number} [label=\"{}\"{shape}];", escape(&state.caption));
        if state.start {
            let _ = writeln!(dot, "    start{number} [shape=point, style=invis];\n    start{number} -> s{number};");
        }
    }
    for (from, to, lines) in &sketch.arrows {
        let label = lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("\\n");
        let _ = writeln!(dot, "    s{} -> s{} [label=\"{label}\"];", from.index(), to.index());
    }
    dot + "}\n"
}

/// A flowchart, since Mermaid's state diagrams have no double circles.
pub(super) fn mermaid(sketch: &Sketch) -> String {
    // Labels are Markdown and HTML there, in which a lone `-` or `1.` starts a list.
    let escape = |text: &str| -> String {
        let is_safe = |c: char| c.is_alphanumeric() || " ,/{}".contains(c);
        text.chars().map(|c| if is_safe(c) { c.into() } else { format!("#{};", u32::from(c)) }).collect()
    };
    let mut chart = String::from("flowchart LR\n");
    for (id, state) in sketch.states.entries() {
        let (number, caption) = (id.index(), escape(&state.caption));
        let (open, close) = if state.accepting { ("(((", ")))") } else { ("((", "))") };
        let _ = writeln!(chart, "    s{number}{open}\"{caption}\"{close}");
        if state.start {
            let _ = writeln!(
                chart,
                "    start{number}[\" \"] --> s{number}\n    style start{number} fill:none,stroke:none"
            );
        }
    }
    for (from, to, lines) in &sketch.arrows {
        let label = lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("<br>");
        let _ = writeln!(chart, "    s{} -->|\"{label}\"| s{}", from.index(), to.index());
    }
    chart
}
