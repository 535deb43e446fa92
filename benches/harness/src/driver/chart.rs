//! The chart: a bar for each topic's geometric mean and a dot for each case, on a logarithmic axis.

use crate::summary::Summary;
use std::fmt::{self, Write};

const WIDTH: f64 = 900.0;
const ROW: f64 = 24.0;
const TOP: f64 = 56.0;
/// The plot's edges. The labels stand to its left and the means to its right.
const LEFT: f64 = 400.0;
const RIGHT: f64 = 820.0;
/// The axis runs over these powers of two. A ratio beyond them is drawn at the edge.
const POWERS: (i32, i32) = (-2, 5);

fn x(ratio: f64) -> f64 {
    let (low, high) = (f64::from(POWERS.0), f64::from(POWERS.1));
    LEFT + (ratio.log2().clamp(low, high) - low) / (high - low) * (RIGHT - LEFT)
}

fn text(markdown: &str) -> String {
    markdown
        .replace('`', "")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
}

pub fn draw(summaries: &[Summary]) -> Result<String, fmt::Error> {
    let rows: Vec<_> = summaries
        .iter()
        .filter(|summary| summary.topic.has_rival())
        .collect();
    let bottom = TOP + ROW * rows.len() as f64;
    let height = bottom + 32.0;
    let mut svg = String::new();
    writeln!(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\" fill=\"#1f2328\">"
    )?;
    let title = "How many times better dfagen does than its peer";
    let legend = "A bar is the geometric mean, and a dot is one case. Left of 1×, the peer wins.";
    writeln!(
        svg,
        r##"<rect width="100%" height="100%" fill="#fff"/>
<text x="16" y="24" font-size="15" font-weight="bold">{title}</text>
<text x="16" y="42" fill="#59636e">{legend}</text>"##
    )?;
    for power in POWERS.0..=POWERS.1 {
        let ratio = 2f64.powi(power);
        let (at, stroke, label) = (
            x(ratio),
            if power == 0 { "#1f2328" } else { "#d8dee4" },
            bottom + 18.0,
        );
        writeln!(
            svg,
            r#"<path d="M{at:.1} {TOP}V{bottom}" stroke="{stroke}"/>"#
        )?;
        writeln!(
            svg,
            r##"<text x="{at:.1}" y="{label}" text-anchor="middle" fill="#59636e">{ratio}×</text>"##
        )?;
    }
    for (row, summary) in rows.iter().enumerate() {
        draw_row(&mut svg, summary, TOP + ROW * (row as f64 + 0.5))?;
    }
    writeln!(svg, "</svg>")?;
    Ok(svg)
}

fn draw_row(svg: &mut String, summary: &Summary, y: f64) -> fmt::Result {
    let (work, peer, mean) = (
        text(summary.topic.work()),
        text(summary.topic.peer()),
        summary.geometric_mean(),
    );
    let (baseline, end) = (y + 4.5, WIDTH - 16.0);
    writeln!(
        svg,
        r##"<text x="16" y="{baseline}">{work} <tspan fill="#59636e">vs {peer}</tspan></text>"##
    )?;
    let colour = if mean >= 1.0 { "#79b8f3" } else { "#f3b079" };
    writeln!(
        svg,
        r#"<path d="M{:.1} {y}H{:.1}" stroke="{colour}" stroke-width="14"/>"#,
        x(1.0),
        x(mean)
    )?;
    for &ratio in &summary.ratios {
        writeln!(
            svg,
            r#"<circle cx="{:.1}" cy="{y}" r="2.5" opacity="0.7"/>"#,
            x(ratio)
        )?;
    }
    writeln!(
        svg,
        r#"<text x="{end}" y="{baseline}" text-anchor="end" font-weight="bold">{mean:.1}×</text>"#
    )
}
