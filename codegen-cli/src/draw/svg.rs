//! Pictures of machines as SVG.

use super::layout::{
    DiagramLayout, LINE_HEIGHT, LOOP_HEIGHT, PlacedArrow, PlacedState, Point, RADIUS, START_LENGTH,
    as_float,
};
use super::sketch::{Sketch, SketchState};
use crate::model::text::{counted, xml};
use dfagen_theory::StateId;
use dfagen_theory::id::Id;
use std::fmt::{self, Write};

const HEAD_LENGTH: f64 = 10.0;

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

impl Point {
    fn moved(self, x: f64, y: f64) -> Self {
        Self {
            x: self.x + x,
            y: self.y + y,
        }
    }

    pub fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point at `distance` from here, on the way to `other`.
    fn toward(self, other: Self, distance: f64) -> Self {
        let share = distance / self.distance(other).max(0.01);
        self.moved((other.x - self.x) * share, (other.y - self.y) * share)
    }
}

impl PlacedState {
    /// Where the line from the center to `point` leaves the state.
    fn border(&self, point: Point) -> Point {
        let (x, y) = (point.x - self.center.x, point.y - self.center.y);
        let scale = (x / self.half_width).hypot(y / RADIUS).max(0.01);
        self.center.moved(x / scale, y / scale)
    }
}

/// A whole picture of this size, around `shapes`.
pub fn frame(width: usize, height: usize, title: &str, shapes: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" font-size=\"14\" \
         text-anchor=\"middle\" stroke-width=\"1.3\" role=\"img\">\n\
         <title>{title}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{shapes}</svg>\n"
    )
}

/// The picture, unless it is too large to lay out.
pub fn svg(sketch: &Sketch) -> Option<String> {
    let layout = DiagramLayout::new(sketch)?;
    let mut svg = String::new();
    for arrow in &layout.arrows {
        labelled_arrow(arrow, &layout, &mut svg);
    }
    for (id, placed) in layout.states.entries() {
        state(id, &sketch.states[id], placed, &mut svg);
    }
    #[expect(clippy::cast_sign_loss, reason = "a size is not negative")]
    let [width, height] = [layout.size.x, layout.size.y].map(|side| side.round() as usize);
    let states = counted(sketch.states.len(), "state");
    let title = format!("An automaton with {states}");
    Some(frame(width, height, &title, &svg))
}

fn labelled_arrow(arrow: &PlacedArrow, layout: &DiagramLayout, svg: &mut String) {
    let (from, to) = (arrow.from.index(), arrow.to.index());
    let _ = write!(svg, r#"<g class="edge" data-from="{from}" data-to="{to}">"#);
    let label = if from == to {
        self_loop(&layout.states[arrow.from], svg)
    } else {
        curve(arrow, layout, svg)
    };
    for (row, line) in arrow.lines.iter().rev().enumerate() {
        let place = label.moved(0.0, -5.0 - LINE_HEIGHT * as_float(row));
        text(place, line, svg);
    }
    *svg += "</g>\n";
}

fn state(id: StateId, state: &SketchState, placed: &PlacedState, svg: &mut String) {
    let _ = write!(svg, r#"<g class="state" data-state="{}">"#, id.index());
    if state.start {
        let tip = placed.center.moved(-placed.half_width, 0.0);
        let tail = tip.moved(-START_LENGTH, 0.0);
        arrow(&format!("M{tail} L"), tail, tip, svg);
    }
    ellipse(placed, 0.0, svg);
    if state.accepting {
        ellipse(placed, 4.0, svg);
    }
    text(placed.center.moved(0.0, 5.0), &placed.text, svg);
    *svg += "</g>\n";
}

fn ellipse(state: &PlacedState, inset: f64, svg: &mut String) {
    let Point { x, y } = state.center;
    let (rx, ry) = (state.half_width - inset, RADIUS - inset);
    let _ = write!(
        svg,
        "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" \
         fill=\"white\" stroke=\"black\"/>"
    );
}

fn text(Point { x, y }: Point, text: &str, svg: &mut String) {
    let _ = write!(svg, "<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>", xml(text));
}

/// Ends `path`, which lacks its last point and comes from `from`, in an arrowhead at `tip`.
fn arrow(path: &str, from: Point, tip: Point, svg: &mut String) {
    let base = tip.toward(from, HEAD_LENGTH);
    let (x, y) = ((base.y - tip.y) * 0.36, (tip.x - base.x) * 0.36);
    let (left, right) = (base.moved(x, y), base.moved(-x, -y));
    let _ = write!(
        svg,
        "<path d=\"{path}{base}\" fill=\"none\" stroke=\"black\"/>\
         <polygon points=\"{tip} {left} {right}\"/>"
    );
}

/// Draws a loop, and gives the place of its label.
fn self_loop(state: &PlacedState, svg: &mut String) -> Point {
    let top = state.center.moved(0.0, -RADIUS);
    let [start, tip] = [-11.0, 11.0].map(|x| state.border(top.moved(x, 0.0)));
    let [first, second] = [-24.0, 24.0].map(|x| top.moved(x, -LOOP_HEIGHT - 2.0));
    arrow(&format!("M{start} C{first} {second} "), second, tip, svg);
    top.moved(0.0, 6.0 - LOOP_HEIGHT)
}

/// The Bézier curve between a state and the nearest bend of an arrow.
struct CurveEnd {
    /// Where the curve touches the state.
    tip: Point,
    state_control: Point,
    bend_control: Point,
}

impl CurveEnd {
    /// An arrow leaves its state sideways, so that it clears the loop and the states above and
    /// below.
    fn new(state: &PlacedState, bend: Point) -> Self {
        let across = bend.x - state.center.x;
        let rise = ((bend.y - state.center.y) / across.abs().max(1.0) * 1.5).tanh() * 0.9;
        let sideways = state.half_width.copysign(across);
        let tip = state.border(state.center.moved(sideways, rise * RADIUS));
        let reach = (bend.x - tip.x) * 0.5;
        let slope = rise.clamp(-0.7, 0.7) * 0.7;
        Self {
            tip,
            state_control: tip.moved(reach, slope * reach.abs()),
            bend_control: bend.moved(-reach, 0.0),
        }
    }
}

/// Draws a smooth curve that is level at each bend, and gives the place of its label.
fn curve(placed: &PlacedArrow, layout: &DiagramLayout, svg: &mut String) -> Point {
    let source = &layout.states[placed.from];
    let target = &layout.states[placed.to];
    let first_bend = *placed.bends.first().unwrap_or(&target.center);
    let last_bend = *placed.bends.last().unwrap_or(&source.center);
    let start = CurveEnd::new(source, first_bend);
    let end = CurveEnd::new(target, last_bend);
    let mut path = format!(
        "M{} C{} {} {first_bend}",
        start.tip, start.state_control, start.bend_control
    );
    for pair in placed.bends.windows(2) {
        let half = (pair[1].x - pair[0].x) / 2.0;
        let leaving = pair[0].moved(half, 0.0);
        let entering = pair[1].moved(-half, 0.0);
        let _ = write!(path, " C{leaving} {entering} {}", pair[1]);
    }
    let _ = write!(path, " C{} {} ", end.bend_control, end.state_control);
    arrow(&path, end.state_control, end.tip, svg);
    placed.label
}
