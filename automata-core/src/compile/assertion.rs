//! Proving an `assert`.

use super::Compiler;
use dfagen_syntax::error::ErrorKind;
use dfagen_syntax::spec::ast::{Assertion, Relation};
use dfagen_syntax::spec::{Diagnostic, Lowering};

impl Compiler<'_> {
    /// Reports a shortest counterexample, if there is one.
    pub(crate) fn assertion(&mut self, assertion: &Assertion) {
        let sides = [&assertion.left, &assertion.right];
        let Ok(symbols) = self.input_symbols(&sides, None, Lowering::natural_domain(&sides)) else {
            return;
        };
        let left = self.language_over(&assertion.left, &symbols);
        let right = self.language_over(&assertion.right, &symbols);
        let (Ok(left), Ok(right)) = (&left, &right) else {
            return;
        };
        let (left, right) = (left.minimal(), right.minimal());
        let (counterexample, claim) = match assertion.relation {
            Relation::Equal => (
                left.equivalence_counterexample(right, self.config.limits),
                "the two sides differ",
            ),
            Relation::Included => (
                left.inclusion_counterexample(right, self.config.limits),
                "the left side is not included in the right",
            ),
        };

        let place = assertion.left.place.to(assertion.right.place);
        let word = match counterexample {
            Ok(None) => return,
            Ok(Some(word)) => word,
            Err(error) => {
                self.too_large(place, error);
                return;
            }
        };
        let is_left = left.accepts(word.symbols().iter().copied());
        let (has, lacks) = if is_left {
            ("left", "right")
        } else {
            ("right", "left")
        };
        let word = symbols.show(&word);
        let message = format!("assertion failed: {claim}, on {word}");
        let help = format!(
            "the {has} side matches {word} and the {lacks} side does not; no shorter word tells \
             them apart"
        );
        self.report(Diagnostic::new(ErrorKind::Assertion, place, message).help(help));
    }
}
