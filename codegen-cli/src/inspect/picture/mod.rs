//! Pictures: SVG that needs no other program, and the text that Graphviz and Mermaid draw.

mod dot;
pub(super) mod layout;
mod mermaid;
mod straight;
mod svg;

pub(super) use dot::dot;
pub(super) use layout::Point;
pub(super) use mermaid::mermaid;
pub(super) use straight::positions;
pub(super) use svg::frame;

use super::diagram::{Arrow, Diagram, State};
use super::symbols::LONGEST_SHOWN;
use super::text::{shortened, visible};
use dfagen_theory::id::IdVec;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{StateId, graph};

/// What a picture shows, whatever the kind of machine.
#[derive(Clone)]
pub(super) struct Sketch {
    pub states: IdVec<StateId, Circle>,
    pub arrows: Vec<Link>,
}

/// All the moves from one state to another.
#[derive(Clone)]
pub(super) struct Link {
    pub from: StateId,
    pub to: StateId,
    /// Of its label.
    pub lines: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Circle {
    pub caption: String,
    pub start: bool,
    pub accepting: bool,
}

impl Sketch {
    /// The picture as SVG, unless it is too large.
    pub fn to_svg(&self) -> Option<String> {
        layout::Layout::new(self).map(|layout| svg::svg(self, &layout))
    }

    /// The states in an order in which only an arrow on a cycle points back; else breadth first.
    fn order(&self) -> Vec<StateId> {
        let mut order: Vec<_> = self
            .states
            .ids()
            .filter(|&state| self.states[state].start)
            .collect();
        for done in 0..self.states.len() {
            let from = order.get(done).copied();
            let targets = self
                .arrows
                .iter()
                .filter(|arrow| Some(arrow.from) == from)
                .map(|arrow| arrow.to);
            order.extend(targets.filter(|to| !order.contains(to)).collect::<Vec<_>>());
        }
        order.extend(
            self.states
                .ids()
                .filter(|state| !order.contains(state))
                .collect::<Vec<_>>(),
        );
        let mut sources: graph::Successors<StateId> = IdVec::filled(Vec::new(), order.len());
        self.arrows
            .iter()
            .for_each(|arrow| sources[arrow.to].push(arrow.from));
        // A state has more ancestors than one that leads to it, unless it leads back.
        order.sort_by_cached_key(|&state| graph::postorder(&sources, [state]).len());
        order
    }
}

impl Diagram {
    pub(super) fn sketch(&self) -> Sketch {
        let with_output = |text: String, output: Option<OutputId>| {
            let output = output
                .map(|output| format!(" / {}", shortened(self.output(output), LONGEST_SHOWN)));
            visible(&(text + &output.unwrap_or_default()))
        };
        let line = |arrow: &Arrow| {
            // A lone dot would be lost on its line.
            let quoted = |label: String| {
                if label == "." || label == "," {
                    format!("'{label}'")
                } else {
                    label
                }
            };
            let symbols = arrow
                .symbols
                .iter()
                .map(|set| quoted(self.symbols.label(set)));
            with_output(
                arrow
                    .epsilon
                    .then(|| "ε".into())
                    .into_iter()
                    .chain(symbols)
                    .collect::<Vec<_>>()
                    .join(","),
                arrow.output,
            )
        };
        let mut arrows = Vec::new();
        for from in self.states.ids() {
            let leaving = self.arrows(from);
            arrows.extend(leaving.chunk_by(|a, b| a.to == b.to).map(|group| Link {
                from,
                to: group[0].to,
                lines: group.iter().map(line).collect(),
            }));
        }
        let circle = |state: &State| Circle {
            caption: with_output(state.name.clone(), state.output),
            start: state.start,
            accepting: state.accepting,
        };
        Sketch {
            states: self.states.iter().map(circle).collect(),
            arrows,
        }
    }
}
