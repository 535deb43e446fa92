//! The line format: the alphabet, then `estado NAME [inicial] [final]` and `transicao FROM TO
//! SYMBOL…`.

use super::text::{self, Piece};
use super::{Drawing, Edge, Fault, Label, limits};
use crate::suggest;
use dfagen_theory::collect::CollectVec;
use std::collections::HashMap;

#[derive(PartialEq)]
enum Keyword {
    State,
    Transition,
}

fn keyword(word: &str) -> Option<Keyword> {
    match word.to_lowercase().as_str() {
        "estado" => Some(Keyword::State),
        "transicao" | "transição" | "transiçao" | "transicão" => Some(Keyword::Transition),
        _ => None,
    }
}

fn words(line: Piece<'_>) -> impl Iterator<Item = Piece<'_>> {
    line.text
        .split(text::is_blank)
        .filter(|word| !word.is_empty())
        .map(move |word| line.part(word))
}

/// Whether `line` shows a file to be in this format. `estado` alone does not: it heads tables too.
pub(super) fn is_statement(line: &Piece) -> bool {
    if !line.text.starts_with(['e', 'E', 't', 'T']) {
        return false;
    }
    let words = words(*line).take(5).collect_vec();
    let is_flag = |word: &Piece| {
        ["inicial", "final"]
            .iter()
            .any(|flag| word.text.eq_ignore_ascii_case(flag))
    };
    match keyword(words[0].text) {
        Some(Keyword::State) => words.len() > 2 && words[2..].iter().all(is_flag),
        Some(Keyword::Transition) => words.len() > 3 && line.text.is_ascii() || words.len() == 4,
        None => false,
    }
}

pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    let (mut lines, mut count) = (Vec::new(), 0);
    for line in text::lines(text)? {
        count += words(line).count();
        limits::WORDS.check(count, line.start)?;
        lines.push((line, words(line).collect_vec()));
    }
    let first = lines
        .iter()
        .position(|(_, words)| keyword(words[0].text).is_some())
        .unwrap_or(0);
    // Whatever stands above the alphabet is a title. `#` may be a symbol, so a comment counts if it
    // is alone.
    let above = &lines[..first];
    let Some((_, alphabet)) = above
        .iter()
        .rfind(|(line, _)| !line.is_comment())
        .or(above.last())
    else {
        let help = "the first line lists the symbols, as in `a b c`";
        return Err(Fault::new(
            lines[0].0.range(),
            "the alphabet is missing",
            help,
        ));
    };
    let statements = lines[first..]
        .iter()
        .filter(|(line, _)| !line.is_comment())
        .collect_vec();

    let mut drawing = Drawing::default();
    let mut states = HashMap::new();
    for (line, words) in &statements {
        match (keyword(words[0].text), words.len()) {
            (Some(Keyword::State), 2..) => {
                let state = drawing.names.push(words[1].text.into());
                if states.insert(words[1].text, state).is_some() {
                    let message = format!("state `{}` is declared twice", words[1].text);
                    return Err(Fault::new(
                        words[1].range(),
                        &message,
                        "keep one line, with all its marks",
                    ));
                }
                for flag in &words[2..] {
                    match flag.text.to_lowercase().as_str() {
                        "inicial" => drawing.starts.push(state),
                        "final" => drawing.accepting.push(state),
                        _ => {
                            let message = format!("`{}` is not a mark of a state", flag.text);
                            return Err(Fault::new(
                                flag.range(),
                                &message,
                                "the marks are `inicial` and `final`",
                            ));
                        }
                    }
                }
            }
            (Some(Keyword::Transition), 4..) => {}
            (known, _) => {
                let message = if known.is_some() {
                    "this line is too short"
                } else {
                    "this line has no keyword"
                };
                let help = "a line is `estado NAME`, with `inicial` or `final`, or `transicao FROM TO SYMBOL…`";
                return Err(Fault::new(line.trim().range(), message, help));
            }
        }
    }

    let mut labels = HashMap::new();
    for symbol in alphabet {
        labels.insert(
            symbol.text,
            drawing
                .labels
                .add(Label::symbol(symbol.text), symbol.range())?,
        );
    }
    for name in ["ε", "λ", "eps"] {
        labels.insert(name, drawing.labels.add(Label::EPSILON, 0..0)?);
    }
    for (_, words) in statements
        .iter()
        .filter(|(_, words)| keyword(words[0].text) == Some(Keyword::Transition))
    {
        let state = |name: Piece| {
            states.get(name.text).copied().ok_or_else(|| {
                let help = suggest::help(
                    name.text,
                    drawing.names.iter().map(String::as_str),
                    "declare it with `estado`",
                );
                Fault::new(
                    name.range(),
                    &format!("no state is named `{}`", name.text),
                    &help,
                )
            })
        };
        let (from, to) = (state(words[1])?, state(words[2])?);
        for symbol in &words[3..] {
            let label = *labels.get(symbol.text).ok_or_else(|| {
                let message = format!("`{}` is not in the alphabet", symbol.text);
                let listed = suggest::list(alphabet.iter().map(|symbol| symbol.text));
                Fault::new(
                    symbol.range(),
                    &message,
                    &format!("the line above the states lists {listed}"),
                )
            })?;
            drawing.edges.push(Edge {
                from,
                label,
                to,
                range: symbol.range(),
            });
        }
    }
    if drawing.starts.is_empty() {
        let help = "add `inicial` to the line of one state";
        return Err(Fault::new(
            lines[first].0.range(),
            "the automaton has no start state",
            help,
        ));
    }
    Ok(drawing)
}
