//! An explanation as text for a terminal.

use super::report::{Paragraph, Section, TableCells};
use unicode_width::UnicodeWidthStr;

const INDENT: &str = "  ";

pub fn print(sections: &[Section]) -> String {
    let mut text = String::new();
    for section in sections {
        if !text.is_empty() {
            text += "\n";
        }
        text.extend([&section.title, "\n"]);
        for paragraph in &section.paragraphs {
            match paragraph {
                Paragraph::Sentence(sentence) => text.extend([INDENT, sentence, "\n"]),
                Paragraph::Lines(lines) => {
                    for line in lines {
                        text.extend([INDENT, line, "\n"]);
                    }
                }
                Paragraph::Table(cells) => print_table(cells, &mut text),
            }
        }
    }
    text
}

fn print_table(cells: &TableCells, text: &mut String) {
    // The marks of the states stand in a margin, so that their names line up.
    let marks = |row: &[String]| row[0].chars().take_while(|c| "→*".contains(*c)).count();
    let margin = cells.iter().map(|row| marks(row)).max().unwrap_or(0);
    let mut cells = cells.clone();
    for row in &mut cells {
        row[0] = " ".repeat(margin - marks(row)) + &row[0];
    }
    let widest = |column: usize| {
        cells
            .iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..cells[0].len()).map(widest).collect();
    for row in &cells {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.extend([INDENT, cell, &" ".repeat(width - cell.width())]);
        }
        text.extend([line.trim_end(), "\n"]);
    }
}
