//! Proving an `assert`.

use super::Compiler;
use dfagen_syntax::error::ErrorKind;
use dfagen_syntax::spec::ast::{Assertion, Relation};
use dfagen_syntax::spec::{Diagnostic, Lowering};

impl Compiler {
    pub fn assertion(
        &mut self,
        Assertion {
            left,
            relation,
            right,
            settings,
        }: &Assertion,
    ) {
        let domain = Lowering::natural_domain(&[left, right]);
        let Ok(reading) = self.reading(&[left, right], None, domain) else {
            return;
        };
        let (Ok(a), Ok(b)) = (
            self.language_over(left, &reading, *settings),
            self.language_over(right, &reading, *settings),
        ) else {
            return;
        };
        let (a, b, limits) = (
            a.minimal(),
            b.minimal(),
            self.overrides.or(*settings).limits(),
        );
        let (counterexample, claim) = match relation {
            Relation::Equal => (
                a.equivalence_counterexample(b, limits),
                "the two sides differ",
            ),
            Relation::Included => (
                a.inclusion_counterexample(b, limits),
                "the left side is not included in the right",
            ),
        };
        let place = left.place.to(right.place);
        self.diagnostics.report(match counterexample {
            Ok(None) => return,
            Ok(Some(word)) => {
                let (has, lacks) =
                    if a.accepts(word.symbols().iter().copied()) { ("left", "right") } else { ("right", "left") };
                let word = reading.show(&word);
                Diagnostic::new(ErrorKind::Assertion, place, format!("assertion failed: {claim}, on {word}")).help(
                    format!(
                        "the {has} side matches {word} and the {lacks} side does not; no shorter word tells them apart"
                    ),
                )
            }
            Err(error) => Diagnostic::too_large(place, error),
        });
    }
}
