//! Where the states and the arrows of a picture go.
//!
//! `dagre` places the states in layers from left to right, and routes the arrows between them. It
//! is given every arrow pointing away from the start, and no loops: those are drawn above their
//! states.

use super::{Link, Sketch};
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use dfagen_theory::StateId;
use dfagen_theory::id::{Id, IdVec};
use std::collections::BTreeMap;
use unicode_width::UnicodeWidthStr;

pub(super) const RADIUS: f64 = 22.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
pub(super) const LOOP_HEIGHT: f64 = 30.0;
pub(super) const START_LENGTH: f64 = 30.0;
const CHARACTER_WIDTH: f64 = 8.4;
const MARGIN: f64 = 12.0;

/// Past these a picture is neither legible nor quick to lay out.
pub(in crate::inspect) const MOST_STATES: usize = 150;
pub(in crate::inspect) const MOST_ARROWS: usize = 400;
/// Of all labels together.
const MOST_LINES: usize = 10_000;
/// The layers that all arrows cross together. Laying out takes more than linear time in them.
const MOST_CROSSED: usize = 3000;

#[derive(Clone, Copy, Default)]
pub(in crate::inspect) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(in crate::inspect) struct Node {
    pub center: Point,
    pub text: String,
    pub half_width: f64,
}

pub(in crate::inspect) struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub lines: Vec<String>,
    /// The points on the way, without the ends. A loop has none.
    pub bends: Vec<Point>,
    pub label: Point,
}

pub(in crate::inspect) struct Layout {
    pub nodes: IdVec<StateId, Node>,
    pub edges: Vec<Edge>,
    pub size: Point,
}

pub(super) fn count(number: usize) -> f64 {
    f64::from(number as u32)
}

pub(super) fn width(lines: &[String]) -> f64 {
    count(lines.iter().map(|line| line.width()).max().unwrap_or(0)) * CHARACTER_WIDTH
}

impl Layout {
    /// None if the sketch is too large.
    pub fn new(sketch: &Sketch) -> Option<Self> {
        if sketch.states.len() > MOST_STATES
            || sketch
                .arrows
                .iter()
                .map(|arrow| arrow.lines.len())
                .sum::<usize>()
                > MOST_LINES
        {
            return None;
        }
        let edge = |Link { from, to, lines }| Edge {
            from,
            to,
            lines,
            bends: Vec::new(),
            label: Point::default(),
        };
        let mut edges: Vec<_> = sketch.arrows.iter().cloned().map(edge).collect();
        let order = sketch.order();
        let mut position = IdVec::filled(0, order.len());
        order
            .iter()
            .enumerate()
            .for_each(|(index, &state)| position[state] = index);
        let ends = |edge: &Edge| {
            if position[edge.from] < position[edge.to] {
                (edge.from, edge.to)
            } else {
                (edge.to, edge.from)
            }
        };
        if edges.len() > MOST_ARROWS
            || layers_crossed(&order, &edges.iter().map(ends).collect::<Vec<_>>()) > MOST_CROSSED
        {
            return None;
        }

        let node = |state: StateId| {
            let text = sketch.states[state].caption.clone();
            let half_width = RADIUS.max(width(std::slice::from_ref(&text)) / 2.0 + 11.0);
            Node {
                center: Point::default(),
                text,
                half_width,
            }
        };
        let mut nodes: IdVec<StateId, _> = sketch.states.ids().map(node).collect();
        let key = |state: StateId| state.index().to_string();
        let mut graph = Graph::with_options(GraphOptions {
            directed: true,
            multigraph: true,
            compound: true,
        });
        let mut room = IdVec::filled(Point::default(), order.len());
        for &state in &order {
            let own = edges
                .iter()
                .find(|edge| edge.from == state && edge.to == state)
                .map_or(&[][..], |edge| &edge.lines);
            let above = if own.is_empty() {
                0.0
            } else {
                LOOP_HEIGHT + LINE_HEIGHT * count(own.len()) - 8.0
            };
            let before = if sketch.states[state].start {
                START_LENGTH
            } else {
                0.0
            };
            room[state] = Point {
                x: (nodes[state].half_width + before).max(width(own) / 2.0),
                y: RADIUS + above,
            };
            graph.set_node(
                key(state),
                Some(NodeLabel {
                    width: 2.0 * room[state].x,
                    height: 2.0 * room[state].y,
                    ..NodeLabel::default()
                }),
            );
        }
        // Two arrows between the same states are routed as one, and drawn to either side of that
        // route.
        let mut routes: BTreeMap<_, Vec<&mut Edge>> = BTreeMap::new();
        for edge in edges.iter_mut().filter(|edge| edge.from != edge.to) {
            routes.entry(ends(edge)).or_default().push(edge);
        }
        let gap = |pair: &[&mut Edge]| {
            pair.get(1)
                .map_or(0.0, |lower| LINE_HEIGHT * count(lower.lines.len()) + 14.0)
        };
        for (&(from, to), pair) in &mut routes {
            pair.sort_by_key(|edge| edge.from != from);
            let width = pair
                .iter()
                .map(|edge| width(&edge.lines))
                .fold(0.0, f64::max)
                + 4.0;
            let height = LINE_HEIGHT * count(2 * pair[0].lines.len() - 1) + 6.0 + gap(pair);
            graph.set_edge(
                key(from),
                key(to),
                Some(EdgeLabel {
                    width,
                    height,
                    labelpos: LabelPos::Center,
                    ..EdgeLabel::default()
                }),
                None,
            );
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 26.0,
            edgesep: 14.0,
            ranksep: 70.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        for &state in &order {
            let placed = graph.node(&key(state))?;
            nodes[state].center = Point {
                x: placed.x?,
                y: placed.y?,
            };
        }
        for ((from, to), pair) in routes {
            let placed = graph.edge(&key(from), &key(to), None)?;
            let inner = placed.points.get(1..placed.points.len().checked_sub(1)?)?;
            let half = gap(&pair) / 2.0;
            for (edge, shift) in pair.into_iter().zip([-half, half]) {
                edge.bends = inner
                    .iter()
                    .map(|point| Point {
                        x: point.x,
                        y: point.y + shift,
                    })
                    .collect();
                edge.label = Point {
                    x: placed.x?,
                    y: placed.y? + shift,
                };
                if edge.from != from {
                    edge.bends.reverse();
                }
            }
        }
        Some(
            Self {
                nodes,
                edges,
                size: Point::default(),
            }
            .framed(&room),
        )
    }

    /// Moves the picture to its margins, and measures it. `room` is what each state needs left of
    /// it and above.
    fn framed(mut self, room: &IdVec<StateId, Point>) -> Self {
        let mut corners = Vec::new();
        for (
            state,
            Node {
                center, half_width, ..
            },
        ) in self.nodes.entries()
        {
            let own = self
                .edges
                .iter()
                .find(|edge| edge.from == state && edge.to == state);
            let right = half_width.max(own.map_or(0.0, |edge| width(&edge.lines) / 2.0));
            corners.extend([
                (center.x - room[state].x, center.y - room[state].y - 4.0),
                (center.x + right, center.y + RADIUS),
            ]);
        }
        for edge in self.edges.iter().filter(|edge| edge.from != edge.to) {
            corners.extend(edge.bends.iter().map(|bend| (bend.x, bend.y)));
            corners.push((
                edge.label.x,
                edge.label.y - LINE_HEIGHT * count(edge.lines.len()),
            ));
        }
        let extreme = |pick: fn(f64, f64) -> f64| {
            corners
                .iter()
                .copied()
                .reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)))
                .unwrap_or_default()
        };
        let (least, most) = (extreme(f64::min), extreme(f64::max));
        let of_edges = self
            .edges
            .iter_mut()
            .flat_map(|edge| edge.bends.iter_mut().chain([&mut edge.label]));
        for point in self
            .nodes
            .iter_mut()
            .map(|node| &mut node.center)
            .chain(of_edges)
        {
            *point = Point {
                x: point.x - least.0 + MARGIN,
                y: point.y - least.1 + MARGIN,
            };
        }
        Self {
            size: Point {
                x: most.0 - least.0 + 2.0 * MARGIN,
                y: most.1 - least.1 + 2.0 * MARGIN,
            },
            ..self
        }
    }
}

/// `edges` all point forward in `order`.
fn layers_crossed(order: &[StateId], edges: &[(StateId, StateId)]) -> usize {
    let mut layer = IdVec::filled(0, order.len());
    for &state in order {
        let sources = edges
            .iter()
            .filter(|edge| edge.1 == state && edge.0 != state);
        layer[state] = sources.map(|edge| layer[edge.0] + 1).max().unwrap_or(0);
    }
    edges.iter().map(|edge| layer[edge.1] - layer[edge.0]).sum()
}
