//! A function `keyword_N` for the keywords of each mode that leaves them to a hash.

use super::ScanEmitter;
use crate::emit::code::{Lines, commented, hot_function};
use crate::emit::hash;
use crate::link::Engine;
use crate::plan::scan::keywords::{Case, Keywords};
use crate::plan::scan::outcome::Outcome;

impl ScanEmitter<'_> {
    pub(super) fn define_keyword(&self, engine: &mut Engine, keywords: &Keywords, index: usize) {
        let encode = |&outcome: &Outcome| self.plan.encoder.encode(outcome);
        let outcomes: Vec<u64> = keywords.outcomes.iter().map(encode).collect();
        let mut body = Lines::default();
        let bits = if keywords.case == Case::BitSet {
            "0x20"
        } else {
            "0"
        };
        body.add(&format!(
            "let (words, length) = (load_word(input, start, end, {bits}), end - start);"
        ));
        let word = |index: usize| {
            if keywords.case == Case::Lowered {
                format!("lower_case(words[{index}])")
            } else {
                format!("words[{index}]")
            }
        };
        if !keywords.hash.has_long_keys() {
            body.add("// The length tells a longer word from a key.");
            body.add(&format!("let words = [{}, 0];", word(0)));
        } else if keywords.case == Case::Lowered {
            body.add(&format!("let words = [{}, {}];", word(0), word(1)));
        }
        body.add(&hash::look_up(&keywords.hash, &outcomes, 0));
        let identifier = self.spell(self.plan.outcomes[keywords.identifier]);
        body.add(&format!(
            "::core::hint::select_unpredictable(is_found, value as Outcome, {identifier})"
        ));

        let name = format!("keyword_{index}");
        let signature = format!("fn {name}(input: &[u8], start: usize, end: usize) -> Outcome");
        let comment = "The outcome for a word: that of a keyword, if it is one.";
        engine.define(
            &name,
            commented(comment, &hot_function(&signature, &body.0)),
        );
    }
}
