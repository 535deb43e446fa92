//! Pictures: SVG that needs no other program, and the text that Graphviz and Mermaid draw.
//!
//! Every kind of machine first becomes a [`Sketch`], and each format is written from that.

mod dot;
mod layout;
mod mermaid;
mod sketch;
mod straight;
mod svg;
mod tree;

pub use dot::dot;
pub use layout::{MAX_ARROWS, MAX_STATES, Point};
pub use mermaid::mermaid;
pub use sketch::Sketch;
pub use straight::positions;
pub use svg::svg;
pub use tree::{MAX_TREE_NODES, parse_trees};
