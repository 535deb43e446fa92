//! Where the states go in a program that draws its own arrows.

use super::layout::{DiagramLayout, MAX_STATES, Point};
use super::sketch::Sketch;
use dfagen_theory::StateId;
use dfagen_theory::id::{IdVec, ids};

const MARGIN: f64 = 70.0;

/// Places for `count` states. `sketch` is asked for only if they are few enough to lay out, and
/// otherwise they stand on a grid.
pub fn positions(count: usize, sketch: impl FnOnce() -> Sketch) -> IdVec<StateId, Point> {
    if count <= MAX_STATES
        && let Some(layout) = DiagramLayout::new(&sketch())
    {
        return clear_of_straight_arrows(&layout);
    }
    let side = count.isqrt() as u32 + 1;
    let on_grid = |StateId(index)| Point {
        x: MARGIN + f64::from(index % side * 130),
        y: MARGIN + f64::from(index / side * 130 + index % 2 * 40),
    };
    ids(count).map(on_grid).collect()
}

/// JFLAP draws its arrows straight, so a state moves down while it is in the way of one, or is too
/// close to another state.
fn clear_of_straight_arrows(layout: &DiagramLayout) -> IdVec<StateId, Point> {
    const MAX_SHIFTS: usize = 12;
    let centers = layout.states.iter().map(|state| state.center);
    let mut points: IdVec<StateId, _> = centers
        .map(|Point { x, y }| Point {
            x: x + MARGIN / 2.0,
            y: y * 1.2 + MARGIN,
        })
        .collect();
    for state in points.ids() {
        for _ in 0..MAX_SHIFTS {
            let at = points[state];
            let is_crossed = layout.arrows.iter().any(|arrow| {
                let passes_by = arrow.from != state && arrow.to != state;
                passes_by && distance_to_line(at, points[arrow.from], points[arrow.to]) < 30.0
            });
            let is_crowded = points
                .entries()
                .any(|(other, &point)| other != state && at.distance(point) <= 60.0);
            if !is_crossed && !is_crowded {
                break;
            }
            points[state].y += 45.0;
        }
    }
    points
}

/// The distance from `point` to the nearest point between `from` and `to`.
fn distance_to_line(point: Point, from: Point, to: Point) -> f64 {
    let (x, y) = (to.x - from.x, to.y - from.y);
    let along = (((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y).max(0.01))
        .clamp(0.0, 1.0);
    (from.x + along * x - point.x).hypot(from.y + along * y - point.y)
}
