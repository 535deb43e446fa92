//! Pictures as SVG.

use super::Sketch;
use super::layout::{
    Edge, LINE_HEIGHT, LOOP_HEIGHT, Layout, Node, Point, RADIUS, START_LENGTH, count,
};
use crate::inspect::text::{counted, xml};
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

    fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point at `distance` from here, on the way to `other`.
    fn toward(self, other: Self, distance: f64) -> Self {
        let share = distance / self.distance(other).max(0.01);
        self.moved((other.x - self.x) * share, (other.y - self.y) * share)
    }
}

impl Node {
    /// Where the line from the center to `point` leaves the state.
    fn border(&self, point: Point) -> Point {
        let (x, y) = (point.x - self.center.x, point.y - self.center.y);
        let scale = (x / self.half_width).hypot(y / RADIUS).max(0.01);
        self.center.moved(x / scale, y / scale)
    }
}

/// A whole picture of this size, around `shapes`.
pub(in crate::inspect) fn frame(width: usize, height: usize, title: &str, shapes: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"14\" \
         text-anchor=\"middle\" stroke-width=\"1.3\" role=\"img\">\n\
         <title>{title}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{shapes}</svg>\n"
    )
}

pub(super) fn svg(sketch: &Sketch, layout: &Layout) -> String {
    let mut svg = String::new();
    for edge in &layout.edges {
        let _ = write!(
            svg,
            "<g class=\"edge\" data-from=\"{}\" data-to=\"{}\">",
            edge.from.index(),
            edge.to.index()
        );
        let label = if edge.from == edge.to {
            own_loop(&layout.nodes[edge.from], &mut svg)
        } else {
            crossing(edge, layout, &mut svg)
        };
        for (row, line) in edge.lines.iter().rev().enumerate() {
            text(
                label.moved(0.0, -5.0 - LINE_HEIGHT * count(row)),
                line,
                &mut svg,
            );
        }
        svg += "</g>\n";
    }
    for (id, node) in layout.nodes.entries() {
        let (Point { x, y }, state) = (node.center, &sketch.states[id]);
        let _ = write!(svg, "<g class=\"state\" data-state=\"{}\">", id.index());
        if state.start {
            let tip = node.center.moved(-node.half_width, 0.0);
            let tail = tip.moved(-START_LENGTH, 0.0);
            arrow(&format!("M{tail} L"), tail, tip, &mut svg);
        }
        for inset in [0.0, 4.0]
            .into_iter()
            .take(1 + usize::from(state.accepting))
        {
            let (rx, ry) = (node.half_width - inset, RADIUS - inset);
            let _ = write!(
                svg,
                "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" fill=\"white\" stroke=\"black\"/>"
            );
        }
        text(node.center.moved(0.0, 5.0), &node.text, &mut svg);
        svg += "</g>\n";
    }
    #[expect(clippy::cast_sign_loss, reason = "a size is not negative")]
    let [width, height] = [layout.size.x, layout.size.y].map(|length| length.round() as usize);
    frame(
        width,
        height,
        &format!(
            "An automaton with {}",
            counted(sketch.states.len(), "state")
        ),
        &svg,
    )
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
        "<path d=\"{path}{base}\" fill=\"none\" stroke=\"black\"/><polygon points=\"{tip} {left} {right}\"/>"
    );
}

/// Draws a loop, and gives its top.
fn own_loop(node: &Node, svg: &mut String) -> Point {
    let top = node.center.moved(0.0, -RADIUS);
    let (start, tip) = (
        node.border(top.moved(-11.0, 0.0)),
        node.border(top.moved(11.0, 0.0)),
    );
    let (first, second) = (
        top.moved(-24.0, -LOOP_HEIGHT - 2.0),
        top.moved(24.0, -LOOP_HEIGHT - 2.0),
    );
    arrow(&format!("M{start} C{first} {second} "), second, tip, svg);
    top.moved(0.0, 6.0 - LOOP_HEIGHT)
}

/// Draws a smooth curve that is level at each bend, and gives the place of its label.
fn crossing(edge: &Edge, layout: &Layout, svg: &mut String) -> Point {
    let (source, target) = (&layout.nodes[edge.from], &layout.nodes[edge.to]);
    let (first, last) = (
        edge.bends.first().unwrap_or(&target.center),
        edge.bends.last().unwrap_or(&source.center),
    );
    // An arrow leaves its state sideways, so that it clears the loop and the states above and
    // below.
    let end = |node: &Node, bend: &Point| {
        let across = bend.x - node.center.x;
        let rise = ((bend.y - node.center.y) / across.abs().max(1.0) * 1.5).tanh() * 0.9;
        let tip = node.border(
            node.center
                .moved(node.half_width.copysign(across), rise * RADIUS),
        );
        let reach = (bend.x - tip.x) * 0.5;
        let slope = rise.clamp(-0.7, 0.7) * 0.7;
        (
            tip,
            tip.moved(reach, slope * reach.abs()),
            bend.moved(-reach, 0.0),
        )
    };
    let ((start, leaving, level), (tip, entering, still_level)) =
        (end(source, first), end(target, last));
    let mut path = format!("M{start} C{leaving} {level} {first}");
    for pair in edge.bends.windows(2) {
        let half = (pair[1].x - pair[0].x) / 2.0;
        let _ = write!(
            path,
            " C{} {} {}",
            pair[0].moved(half, 0.0),
            pair[1].moved(-half, 0.0),
            pair[1]
        );
    }
    arrow(
        &format!("{path} C{still_level} {entering} "),
        entering,
        tip,
        svg,
    );
    edge.label
}
