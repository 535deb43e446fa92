//! Case folding for ASCII letters alone, as a rewrite of a regex's syntax tree.
//!
//! `regex-syntax` folds by Unicode's rules, or else only in a regex on bytes. So wherever the flag
//! `i` is on, each letter and each member of a class is given its other case here, and the flag is
//! removed. `k[^a-c]` becomes `[kK][^a-cA-C]`. Members are folded before their class is negated or
//! combined with another, as `regex-syntax` does it. The cost is one walk of the tree.

use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSet, ClassSetItem, Flag, Span};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

/// The tree that matches as `ast` does with the flag `i`, if that folded only ASCII letters.
pub(crate) fn fold(ast: &Ast) -> Ast {
    let mut folded = ast.clone();
    fold_node(&mut folded, &mut true);
    folded
}

/// `is_on` is the flag `i`. A change to it lasts to the end of its group.
fn fold_node(node: &mut Ast, is_on: &mut bool) {
    match node {
        Ast::Flags(set) => take_flag(&mut set.flags, is_on),
        Ast::Group(group) => {
            let mut is_on_inside = *is_on;
            if let ast::GroupKind::NonCapturing(flags) = &mut group.kind {
                take_flag(flags, &mut is_on_inside);
            }
            fold_node(&mut group.ast, &mut is_on_inside);
        }
        Ast::Repetition(repetition) => fold_node(&mut repetition.ast, is_on),
        Ast::Concat(concat) => fold_nodes(&mut concat.asts, is_on),
        Ast::Alternation(alternation) => fold_nodes(&mut alternation.asts, is_on),
        Ast::Literal(literal) if *is_on && literal.c.is_ascii_alphabetic() => {
            let member = ClassSetItem::Literal((**literal).clone());
            *node = Ast::class_bracketed(with_other_case(member, &[(literal.c, literal.c)]));
        }
        Ast::ClassUnicode(class) if *is_on => *node = Ast::class_bracketed(fold_property(class)),
        Ast::ClassBracketed(class) if *is_on => fold_set(&mut class.kind),
        // The others, such as `.` and `\w`, hold both cases of each letter or neither.
        _ => {}
    }
}

fn fold_nodes(nodes: &mut [Ast], is_on: &mut bool) {
    for node in nodes {
        fold_node(node, is_on);
    }
}

/// Moves the setting of `i`, if `flags` have one, to `is_on`.
fn take_flag(flags: &mut ast::Flags, is_on: &mut bool) {
    *is_on = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*is_on);
    let case_flag = ast::FlagsItemKind::Flag(Flag::CaseInsensitive);
    flags.items.retain(|item| item.kind != case_flag);
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(member) => fold_member(member),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_member(member: &mut ClassSetItem) {
    let range = match member {
        ClassSetItem::Literal(literal) => (literal.c, literal.c),
        ClassSetItem::Range(range) => (range.start.c, range.end.c),
        ClassSetItem::Unicode(class) => {
            *member = ClassSetItem::Bracketed(Box::new(fold_property(class)));
            return;
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_member),
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
    };
    *member = ClassSetItem::Bracketed(Box::new(with_other_case(member.clone(), &[range])));
}

/// Folds a class such as `\p{Lu}`. The negation of `\P{Lu}` moves out to the brackets.
fn fold_property(class: &ast::ClassUnicode) -> ast::ClassBracketed {
    let mut positive = class.clone();
    positive.negated ^= class.is_negated();
    let mut ranges = Vec::new();
    // An unknown property is reported when the whole regex is translated.
    if let Ok(hir) = Translator::new().translate("", &Ast::class_unicode(positive.clone()))
        && let HirKind::Class(Class::Unicode(members)) = hir.kind()
    {
        for range in members.iter().take_while(|range| range.start().is_ascii()) {
            ranges.push((range.start(), range.end()));
        }
    }
    let mut folded = with_other_case(ClassSetItem::Unicode(positive), &ranges);
    folded.negated = class.is_negated();
    folded
}

/// The class of `member` and of the other case of each ASCII letter in `ranges`.
fn with_other_case(member: ClassSetItem, ranges: &[(char, char)]) -> ast::ClassBracketed {
    let span = *member.span();
    let mut items = vec![member];
    for &(first, last) in ranges {
        for (first_letter, last_letter) in [('a', 'z'), ('A', 'Z')] {
            let start = first.max(first_letter);
            let end = last.min(last_letter);
            if start <= end {
                items.push(ClassSetItem::Range(ast::ClassSetRange {
                    span,
                    start: other_case(start, span),
                    end: other_case(end, span),
                }));
            }
        }
    }
    ast::ClassBracketed {
        span,
        negated: false,
        kind: ClassSet::union(ast::ClassSetUnion { span, items }),
    }
}

fn other_case(letter: char, span: Span) -> ast::Literal {
    let c = if letter.is_ascii_lowercase() {
        letter.to_ascii_uppercase()
    } else {
        letter.to_ascii_lowercase()
    };
    let kind = ast::LiteralKind::Verbatim;
    ast::Literal { span, kind, c }
}
