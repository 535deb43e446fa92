//! Where the states go in a program that draws its own arrows.

use super::Sketch;
use super::layout::{Layout, MOST_STATES, Point};
use dfagen_theory::StateId;
use dfagen_theory::id::{IdVec, ids};

/// JFLAP draws its edges straight, so states that are not neighbors must not stand in one line.
/// Too many for a layout stand on a grid.
pub(in crate::inspect) fn positions(
    count: usize,
    sketch: impl FnOnce() -> Sketch,
) -> IdVec<StateId, Point> {
    const MARGIN: f64 = 70.0;
    let Some(layout) = (count <= MOST_STATES)
        .then(|| Layout::new(&sketch()))
        .flatten()
    else {
        let side = count.isqrt() as u32 + 1;
        let on_grid = |StateId(index)| Point {
            x: MARGIN + f64::from(index % side * 130),
            y: MARGIN + f64::from(index / side * 130 + index % 2 * 40),
        };
        return ids(count).map(on_grid).collect();
    };
    let mut points: IdVec<StateId, _> = layout
        .nodes
        .iter()
        .map(|node| Point {
            x: node.center.x + MARGIN / 2.0,
            y: node.center.y * 1.2 + MARGIN,
        })
        .collect();
    for state in ids(count) {
        for _ in 0..12 {
            let at = points[state];
            let others = layout
                .edges
                .iter()
                .filter(|edge| edge.from != state && edge.to != state);
            let is_crossed = others
                .into_iter()
                .any(|edge| distance_to_line(at, points[edge.from], points[edge.to]) < 30.0);
            if !is_crossed
                && points.entries().all(|(other, &point)| {
                    other == state || distance_to_line(at, point, point) > 60.0
                })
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
    let along = (((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y).max(0.01))
        .clamp(0.0, 1.0);
    (from.x + along * x - point.x).hypot(from.y + along * y - point.y)
}
