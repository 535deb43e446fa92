//! Where the states and the arrows of a picture go.
//!
//! `dagre` places the states in layers from left to right, and routes the arrows between them. It
//! is given every arrow pointing away from the start, and no loops: those are drawn above their
//! states.

use super::sketch::{Sketch, SketchArrow};
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{StateId, graph};
use std::collections::BTreeMap;
use unicode_width::UnicodeWidthStr;

pub const RADIUS: f64 = 22.0;
pub const LINE_HEIGHT: f64 = 16.0;
pub const LOOP_HEIGHT: f64 = 30.0;
pub const START_LENGTH: f64 = 30.0;
const CHARACTER_WIDTH: f64 = 8.4;
const MARGIN: f64 = 12.0;

/// Past these a picture is neither legible nor quick to lay out.
pub const MAX_STATES: usize = 150;
pub const MAX_ARROWS: usize = 400;
/// The most lines of all labels together.
const MAX_LINES: usize = 10_000;
/// The most layers that all arrows cross together. A layout takes more than linear time in them.
const MAX_CROSSED: usize = 3000;

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub struct PlacedState {
    pub center: Point,
    pub text: String,
    pub half_width: f64,
    /// How far it reaches left of its center and above it, with its start arrow and its loop.
    reach: Point,
    /// The width of the label of its loop.
    loop_width: f64,
}

pub struct PlacedArrow {
    pub from: StateId,
    pub to: StateId,
    pub lines: Vec<String>,
    /// The points on the way, without the ends. A loop has none.
    pub bends: Vec<Point>,
    pub label: Point,
}

pub struct DiagramLayout {
    pub states: IdVec<StateId, PlacedState>,
    pub arrows: Vec<PlacedArrow>,
    pub size: Point,
}

pub fn as_float(number: usize) -> f64 {
    f64::from(number as u32)
}

/// About how wide the longest of `lines` is drawn.
fn text_width(lines: &[String]) -> f64 {
    as_float(lines.iter().map(|line| line.width()).max().unwrap_or(0)) * CHARACTER_WIDTH
}

impl PlacedState {
    /// The state with its size, but no place yet.
    fn new(sketch: &Sketch, state: StateId) -> Self {
        let text = sketch.states[state].caption.clone();
        let half_width = RADIUS.max(text_width(std::slice::from_ref(&text)) / 2.0 + 11.0);
        let is_own_loop = |arrow: &&SketchArrow| arrow.from == state && arrow.to == state;
        let (loop_width, above) = match sketch.arrows.iter().find(is_own_loop) {
            Some(SketchArrow { lines, .. }) => {
                let height = LOOP_HEIGHT + LINE_HEIGHT * as_float(lines.len()) - 8.0;
                (text_width(lines), height)
            }
            None => (0.0, 0.0),
        };
        let before = if sketch.states[state].start {
            START_LENGTH
        } else {
            0.0
        };
        let reach = Point {
            x: (half_width + before).max(loop_width / 2.0),
            y: RADIUS + above,
        };
        Self {
            center: Point::default(),
            text,
            half_width,
            reach,
            loop_width,
        }
    }
}

/// The arrows between two states, by the earlier and the later state. There are one or two, the
/// forward one first. Two are routed as one, and drawn to either side of that route.
type Routes<'a> = BTreeMap<(StateId, StateId), Vec<&'a mut PlacedArrow>>;

/// How far apart the two arrows of a route are.
fn spread(route: &[&mut PlacedArrow]) -> f64 {
    route.get(1).map_or(0.0, |lower| {
        LINE_HEIGHT * as_float(lower.lines.len()) + 14.0
    })
}

impl DiagramLayout {
    /// Places the sketch, unless it is too large.
    pub fn new(sketch: &Sketch) -> Option<Self> {
        let line_count: usize = sketch.arrows.iter().map(|arrow| arrow.lines.len()).sum();
        if sketch.states.len() > MAX_STATES
            || sketch.arrows.len() > MAX_ARROWS
            || line_count > MAX_LINES
        {
            return None;
        }
        let order = left_to_right(sketch);
        let mut rank = IdVec::filled(0, order.len());
        for (index, &state) in order.iter().enumerate() {
            rank[state] = index;
        }
        let forward = |from: StateId, to: StateId| {
            if rank[from] < rank[to] {
                (from, to)
            } else {
                (to, from)
            }
        };
        let ends: Vec<_> = sketch
            .arrows
            .iter()
            .map(|arrow| forward(arrow.from, arrow.to))
            .collect();
        if layers_crossed(&order, &ends) > MAX_CROSSED {
            return None;
        }

        let mut states = sketch
            .states
            .ids()
            .map(|state| PlacedState::new(sketch, state))
            .collect();
        let unplaced = |arrow: &SketchArrow| PlacedArrow {
            from: arrow.from,
            to: arrow.to,
            lines: arrow.lines.clone(),
            bends: Vec::new(),
            label: Point::default(),
        };
        let mut arrows: Vec<_> = sketch.arrows.iter().map(unplaced).collect();
        let mut routes = Routes::new();
        for (arrow, &(earlier, later)) in arrows.iter_mut().zip(&ends) {
            if earlier != later {
                let route = routes.entry((earlier, later)).or_default();
                route.push(arrow);
                route.sort_by_key(|arrow| arrow.from != earlier);
            }
        }
        place_with_dagre(&order, &mut states, routes)?;
        let mut layout = Self {
            states,
            arrows,
            size: Point::default(),
        };
        layout.fit_to_margins();
        Some(layout)
    }

    /// Moves the picture up to its margins, and measures it.
    fn fit_to_margins(&mut self) {
        let mut least = Point {
            x: f64::MAX,
            y: f64::MAX,
        };
        let mut most = Point {
            x: f64::MIN,
            y: f64::MIN,
        };
        let mut include = |x: f64, y: f64| {
            least.x = least.x.min(x);
            least.y = least.y.min(y);
            most.x = most.x.max(x);
            most.y = most.y.max(y);
        };
        for state in self.states.iter() {
            let Point { x, y } = state.center;
            include(x - state.reach.x, y - state.reach.y - 4.0);
            include(x + state.half_width.max(state.loop_width / 2.0), y + RADIUS);
        }
        for arrow in self.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            for bend in &arrow.bends {
                include(bend.x, bend.y);
            }
            let label_height = LINE_HEIGHT * as_float(arrow.lines.len());
            include(arrow.label.x, arrow.label.y - label_height);
        }

        let shift = |point: &mut Point| {
            point.x = point.x - least.x + MARGIN;
            point.y = point.y - least.y + MARGIN;
        };
        for state in self.states.iter_mut() {
            shift(&mut state.center);
        }
        for arrow in &mut self.arrows {
            arrow.bends.iter_mut().for_each(shift);
            shift(&mut arrow.label);
        }
        self.size = Point {
            x: most.x - least.x + 2.0 * MARGIN,
            y: most.y - least.y + 2.0 * MARGIN,
        };
    }
}

/// Gives the `states` their centers, and the arrows of the `routes` their bends and labels.
fn place_with_dagre(
    order: &[StateId],
    states: &mut IdVec<StateId, PlacedState>,
    routes: Routes,
) -> Option<()> {
    let key = |state: StateId| state.index().to_string();
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: true,
    });
    for &state in order {
        let reach = states[state].reach;
        let label = NodeLabel {
            width: 2.0 * reach.x,
            height: 2.0 * reach.y,
            ..NodeLabel::default()
        };
        graph.set_node(key(state), Some(label));
    }
    for (&(from, to), route) in &routes {
        let widths = route.iter().map(|arrow| text_width(&arrow.lines));
        let label = EdgeLabel {
            width: widths.fold(0.0, f64::max) + 4.0,
            height: LINE_HEIGHT * as_float(2 * route[0].lines.len() - 1) + 6.0 + spread(route),
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(key(from), key(to), Some(label), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 26.0,
        edgesep: 14.0,
        ranksep: 70.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    for &state in order {
        let placed = graph.node(&key(state))?;
        states[state].center = Point {
            x: placed.x?,
            y: placed.y?,
        };
    }
    for ((from, to), route) in routes {
        let placed = graph.edge(&key(from), &key(to), None)?;
        let [_, bends @ .., _] = &placed.points[..] else {
            return None;
        };
        let half = spread(&route) / 2.0;
        for (arrow, shift) in route.into_iter().zip([-half, half]) {
            let shifted = |x, y| Point { x, y: y + shift };
            arrow.bends = bends.iter().map(|bend| shifted(bend.x, bend.y)).collect();
            arrow.label = shifted(placed.x?, placed.y?);
            if arrow.from != from {
                arrow.bends.reverse();
            }
        }
    }
    Some(())
}

/// The states in an order in which only an arrow on a cycle points back. Where that leaves a
/// choice, they are breadth first from the start.
fn left_to_right(sketch: &Sketch) -> Vec<StateId> {
    let mut order: Vec<_> = sketch
        .states
        .ids()
        .filter(|&state| sketch.states[state].start)
        .collect();
    let mut done = 0;
    while let Some(&from) = order.get(done) {
        for arrow in &sketch.arrows {
            if arrow.from == from && !order.contains(&arrow.to) {
                order.push(arrow.to);
            }
        }
        done += 1;
    }
    for state in sketch.states.ids() {
        if !order.contains(&state) {
            order.push(state);
        }
    }
    let mut sources: graph::Successors<StateId> = IdVec::filled(Vec::new(), order.len());
    for arrow in &sketch.arrows {
        sources[arrow.to].push(arrow.from);
    }
    // A state has more ancestors than one that leads to it, unless it leads back.
    order.sort_by_cached_key(|&state| graph::postorder(&sources, [state]).len());
    order
}

/// The layers that all the arrows cross together. Their `ends` must point forward in `order`.
fn layers_crossed(order: &[StateId], ends: &[(StateId, StateId)]) -> usize {
    let mut layer = IdVec::filled(0, order.len());
    for &state in order {
        for &(from, to) in ends {
            if to == state && from != state {
                layer[state] = layer[state].max(layer[from] + 1);
            }
        }
    }
    ends.iter().map(|&(from, to)| layer[to] - layer[from]).sum()
}
