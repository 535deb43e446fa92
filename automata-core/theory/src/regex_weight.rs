//! An estimate of the work of writing out the classes of a regex, made before that is done.
//!
//! A short regex can be slow to translate. The three bytes `\pL` stand for 700 ranges, and to
//! ignore case `regex-syntax` visits every character of a range. So one walk of the syntax tree
//! counts such things first. The unit of weight is the work for one large class.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem, Flag};

/// The greatest weight of one regex.
pub(crate) const MAX_WEIGHT: usize = 20_000;
/// The greatest weight of all the different regexes of a spec together.
pub(crate) const MAX_TOTAL_WEIGHT: usize = 50_000;
/// The weight of a large class whose case is ignored, or which is encoded in UTF-8.
const UNITS_PER_SLOW_CLASS: usize = 10;
const FOLDED_CHARACTERS_PER_UNIT: usize = 5000;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Weight {
    large_classes: usize,
    /// How many of the large classes are `\w` outside brackets, which has every case already.
    never_folded: usize,
    characters_in_ranges: usize,
    ignores_case: bool,
}

impl Weight {
    pub fn of(ast: &Ast) -> Self {
        let Ok(weight) = ast::visit(ast, Self::default());
        weight
    }

    /// The weight when the regex is translated for bytes or for text, and with or without case.
    pub fn units(self, as_bytes: bool, ignore_case: bool) -> usize {
        let per_class = if as_bytes { UNITS_PER_SLOW_CLASS } else { 1 };
        let writing = self.large_classes * per_class;
        if !ignore_case && !self.ignores_case {
            return writing;
        }
        let folded_classes = self.large_classes - self.never_folded;
        let folding = folded_classes * UNITS_PER_SLOW_CLASS
            + self.characters_in_ranges / FOLDED_CHARACTERS_PER_UNIT;
        writing.max(folding)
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
                self.large_classes += 1;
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
