//! `match { P => value, … }`

use super::{Compiler, InputSymbols, Language};
use dfagen_backend::plan::{ItemPlan, Target};
use dfagen_syntax::spec::ast::{Item, Match};
use dfagen_syntax::spec::{Diagnostic, Place, Reported};
use dfagen_theory::groups::Extent;
use dfagen_theory::id::Id;
use dfagen_theory::{Case, Classifier, MinimalDfa};

/// How many of the rules that take another's words are shown.
const MAX_SHADOWING: usize = 3;
/// Each error costs a search for its example, and few are shown.
pub(super) const MAX_SHADOWED: usize = 50;

impl Compiler<'_> {
    pub(super) fn arms(&mut self, item: &Item, body: &Match, target: Target) -> ItemPlan {
        let dfa = match self.classifier(item, body, &InputSymbols::Plain(item.domain)) {
            Ok(dfa) => dfa,
            Err(_) => Language::empty(item.domain).minimal().clone(),
        };
        let mut plan = ItemPlan::classifier(&dfa, body.arms.len(), target);
        for arm in body.arms.iter().filter(|arm| !arm.fields.is_empty()) {
            let pattern = [(&arm.pattern, Case::Sensitive)];
            for groups in self.groups_for_fields(item, &pattern, &arm.fields, Extent::Whole) {
                plan.add_groups(groups, target);
            }
        }
        plan
    }

    /// The DFA whose tags are the indices of the arms. An arm that can never win is reported.
    pub fn classifier(
        &mut self,
        item: &Item,
        body: &Match,
        symbols: &InputSymbols,
    ) -> Result<MinimalDfa, Reported> {
        // All arms are lowered before any error counts, so that each error is reported.
        let mut lowering = symbols.lowering(self.diagnostics);
        let mut lowered = Vec::new();
        for arm in &body.arms {
            lowered.push(lowering.lower(&arm.pattern));
        }
        let mut patterns = Vec::new();
        for pattern in &lowered {
            patterns.push(pattern.as_ref().map_err(|&reported| reported)?);
        }
        let classifier = Classifier::new(&patterns, symbols.domain(), self.config.limits)
            .map_err(|error| self.too_large(item.place, error))?;

        let place_of = |arm: usize| body.arms[arm].pattern.place;
        let shadowed = classifier.shadowed(patterns.len());
        for &arm in &shadowed[..shadowed.len().min(MAX_SHADOWED)] {
            let (shadowing, example) = classifier.shadowing(arm);
            let mut places = Vec::new();
            for winner in &shadowing {
                places.push(place_of(winner.index()));
            }
            let who = if shadowing.len() == 1 {
                "an earlier arm takes"
            } else {
                "earlier arms take"
            };
            let example = example.map(|word| symbols.show(&word));
            self.report(never_wins(
                "this arm",
                place_of(arm.index()),
                example,
                who,
                &places,
            ));
        }
        Ok(classifier.into_dfa())
    }
}

/// The error for a rule or an arm whose words, such as `example`, others take.
pub(super) fn never_wins(
    what: &str,
    place: Place,
    example: Option<String>,
    who_takes: &str,
    shadowing: &[Place],
) -> Diagnostic {
    let Some(example) = example else {
        return Diagnostic::semantic(place, format!("{what} can never win: it matches no word"))
            .help("correct its pattern, or remove it");
    };
    let message = format!("{what} can never win: {who_takes} all its words, such as {example}");
    let mut error = Diagnostic::semantic(place, message);
    for &winner in &shadowing[..shadowing.len().min(MAX_SHADOWING)] {
        error = error.related(winner, "this comes first");
    }
    error.help("move it up, or remove it")
}
