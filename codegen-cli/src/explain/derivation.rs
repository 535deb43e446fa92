//! How a grammar derives a word: the leftmost derivation and the parse tree, or why there is none.

use super::report::{Figure, Section};
use crate::draw::{self, MAX_TREE_NODES};
use crate::model::errors::{not_in_language, refusal, too_large};
use crate::model::grammar_notation::{GrammarNotation, ShownNode};
use crate::model::subject::Subject;
use crate::model::symbols::TypedSymbol;
use crate::model::text::{shortened, spaced};
use crate::passes::decide;
use crate::passes::parse_tree::{self, ParseTree};
use crate::query::{Recognizer, Verdict};
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::{Limits, Symbol};

/// A longer derivation or outline is cut short.
const MAX_LINES: usize = 200;
/// The most characters of a sentential form.
const WIDEST_FORM: usize = 200;

/// The sentence that says why a grammar or a pushdown automaton rejects `word`, if it does.
///
/// This is asked before any tree or run is built, since a recognizer needs far less room.
pub fn rejection(subject: &Subject, word: &[TypedSymbol]) -> Result<Option<String>, Error> {
    let symbols: Vec<_> = word.iter().map(|typed| typed.symbol).collect();
    let (viable, verdict) = Recognizer::new(subject)?.read(&symbols);
    if verdict == Verdict::Accept {
        return Ok(None);
    }
    let reason = match word.get(viable) {
        Some(TypedSymbol { spelling, .. }) => {
            let position = viable + 1;
            format!("no word of the language goes on with {spelling} at position {position}")
        }
        None if decide::is_empty(&*subject.grammar()?) => "the language is empty".into(),
        None => "the word ends too early".into(),
    };
    Ok(Some(format!("Rejected: {reason}.")))
}

pub fn sections(
    subject: &Subject,
    grammar: &Cfg,
    word: &[TypedSymbol],
) -> Result<(Vec<Section>, Verdict), Error> {
    const TITLES: [(&str, &str); 2] = [
        ("Leftmost derivation", "Parse tree"),
        ("A second leftmost derivation", "Its parse tree"),
    ];
    if let Some(rejection) = rejection(subject, word)? {
        let section = Section::new("No derivation").say(&rejection);
        return Ok((vec![section], Verdict::Reject));
    }
    let word: Vec<_> = word.iter().map(|typed| typed.symbol).collect();
    let notation = GrammarNotation::new(grammar, &subject.symbols);
    let trees = trees_as_written(grammar, &word, subject.limits)?;
    let mut sections = Vec::new();
    for (tree, (derivation_title, tree_title)) in trees.iter().zip(TITLES) {
        let derivation = leftmost_derivation(&notation, tree, &word);
        sections.push(Section::new(derivation_title).lines(&derivation));
        let draw = || draw::parse_trees(&notation, std::slice::from_ref(tree), &word);
        let figure = is_drawable(tree).then(draw).map(Figure::Svg);
        let outline = outline(&notation.shown_nodes(tree, &word));
        sections.push(Section::new(tree_title).figure(figure).lines(&outline));
    }
    let conclusion = match &trees[..] {
        [_] => "Accepted, with no other tree.",
        [first, second] if first == second => {
            "Accepted. The trees differ in which pattern takes a part of the word, \
             so the grammar is ambiguous."
        }
        _ => "Accepted, with two trees, so the grammar is ambiguous.",
    };
    if let Some(last) = sections.pop() {
        sections.push(last.say(conclusion));
    }
    Ok((sections, Verdict::Accept))
}

/// The parse trees of `word` as SVG.
pub fn picture(subject: &Subject, word: &[Symbol]) -> Result<String, Error> {
    let grammar = subject.grammar()?;
    let trees = trees_as_written(&grammar, word, subject.limits)?;
    if trees.is_empty() {
        return Err(not_in_language());
    }
    if !trees.iter().all(is_drawable) {
        let message = format!("the tree has more than {MAX_TREE_NODES} nodes");
        return Err(refusal(&message, "choose a shorter word"));
    }
    let notation = GrammarNotation::new(&grammar, &subject.symbols);
    Ok(draw::parse_trees(&notation, &trees, word))
}

fn is_drawable(tree: &ParseTree) -> bool {
    tree.nodes.len() <= MAX_TREE_NODES
}

fn trees_as_written(
    grammar: &Cfg,
    word: &[Symbol],
    limits: Limits,
) -> Result<Vec<ParseTree>, Error> {
    let trees = parse_tree::trees(grammar, word, limits).map_err(too_large)?;
    Ok(trees.iter().map(|tree| tree.as_written(grammar)).collect())
}

/// A line for each sentential form.
fn leftmost_derivation(
    notation: &GrammarNotation,
    tree: &ParseTree,
    word: &[Symbol],
) -> Vec<String> {
    let caption = |&index: &usize| notation.caption(&tree.nodes[index], word);
    let children = tree.children();
    let mut lines = vec![caption(&0)];
    // The current form is the leaves that are done, and then the pending nodes from last to first.
    let mut done = Vec::new();
    let mut pending = vec![0];
    while let Some(index) = pending.pop() {
        if tree.nodes[index].variable.is_none() {
            done.push(index);
            continue;
        }
        if lines.len() > MAX_LINES {
            let rest = tree.nodes[index..].iter();
            let steps = rest.filter(|node| node.variable.is_some()).count();
            lines.push(format!("… and {steps} more steps."));
            break;
        }
        pending.extend(children[index].iter().rev());
        let form = spaced(done.iter().chain(pending.iter().rev()).map(caption));
        lines.push(format!("⇒ {}", shortened(&form, WIDEST_FORM)));
    }
    lines
}

/// A line for each node, with branches drawn as a listing of folders draws them.
fn outline(nodes: &[ShownNode]) -> Vec<String> {
    let mut lines = Vec::new();
    // For each ancestor, whether a sibling of it is still to come.
    let mut continues = Vec::new();
    for (index, node) in nodes.iter().enumerate().take(MAX_LINES) {
        continues.truncate(node.depth);
        let after_subtree = nodes[index + 1..]
            .iter()
            .find(|later| later.depth <= node.depth);
        let has_sibling = after_subtree.is_some_and(|later| later.depth == node.depth);
        let mut line = String::new();
        for &ancestor_continues in continues.iter().skip(1) {
            line += if ancestor_continues { "│  " } else { "   " };
        }
        if node.depth > 0 {
            line += if has_sibling { "├─ " } else { "└─ " };
        }
        lines.push(line + &node.caption);
        continues.push(has_sibling);
    }
    if nodes.len() > MAX_LINES {
        lines.push(format!("… and {} more nodes.", nodes.len() - MAX_LINES));
    }
    lines
}
