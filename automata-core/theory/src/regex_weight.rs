//! What the classes of a regex cost to write out, told from its syntax before that is done.
//!
//! The three bytes `\pL` stand for 700 ranges, and to ignore case `regex-syntax` visits every
//! character of a range. The unit is one such class.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem, Flag};

pub(super) const MOST_IN_A_REGEX: usize = 20_000;
/// In the different regexes of a spec together.
pub(super) const MOST_IN_ALL: usize = 50_000;
/// Ignoring case, or spelling a class in UTF-8, takes about this many times as much.
const SLOWER: usize = 10;
const CHARACTERS_FOLDED_IN_A_UNIT: usize = 5000;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Weight {
    large_classes: usize,
    /// Those that are `\w` outside brackets, which has every case already.
    never_folded: usize,
    characters_in_ranges: usize,
    ignores_case: bool,
}

impl Weight {
    pub fn of(ast: &Ast) -> Self {
        let Ok(weight) = ast::visit(ast, Self::default());
        weight
    }

    pub fn units(self, as_bytes: bool, ignore_case: bool) -> usize {
        let folded = (self.large_classes - self.never_folded) * SLOWER
            + self.characters_in_ranges / CHARACTERS_FOLDED_IN_A_UNIT;
        let spelt = self.large_classes * if as_bytes { SLOWER } else { 1 };
        if ignore_case || self.ignores_case {
            spelt.max(folded)
        } else {
            spelt
        }
    }
}

impl ast::Visitor for Weight {
    type Output = Self;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Self, Self::Err> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        let folds = |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive) == Some(true);
        match ast {
            Ast::ClassUnicode(_) => self.large_classes += 1,
            Ast::ClassPerl(class) if class.kind == ClassPerlKind::Word => {
                self.large_classes += 1;
                self.never_folded += 1;
            }
            Ast::Flags(set) => self.ignores_case |= folds(&set.flags),
            Ast::Group(group) => self.ignores_case |= group.flags().is_some_and(folds),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        match item {
            ClassSetItem::Unicode(_) => self.large_classes += 1,
            ClassSetItem::Perl(class) if class.kind == ClassPerlKind::Word => {
                self.large_classes += 1
            }
            ClassSetItem::Range(range) => {
                let width = range.end.c as usize - range.start.c as usize;
                self.characters_in_ranges = self.characters_in_ranges.saturating_add(width);
            }
            _ => {}
        }
        Ok(())
    }
}
