//! `match { P => value, … }`

use super::reading::Reading;
use super::{Compiler, Language};
use dfagen_backend::emit::{Emitter, Workings};
use dfagen_backend::plan::Target;
use dfagen_backend::plan::lookup::Lookup;
use dfagen_backend::plan::recognizer::Recognizer;
use dfagen_syntax::settings::Backend;
use dfagen_syntax::spec::ast::{Item, Match};
use dfagen_syntax::spec::{Diagnostic, Place, Reported};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{Classifier, MinimalDfa};

/// How many of the rules that take another's words are shown.
const MOST_TAKERS: usize = 3;
/// Each error costs a search for its example, and few are shown.
pub(super) const MOST_LOSERS: usize = 50;

impl Compiler {
    pub(super) fn arms(
        &mut self,
        item: &Item,
        body: &Match,
        target: Target,
        emitter: Emitter,
    ) -> Workings {
        let dfa = self
            .classifier(item, body, &Reading::Plain(item.domain))
            .unwrap_or_else(|_| Language::empty(item.domain).minimal().clone());
        let arms = body.arms.len();
        if let Some(plan) = (target.backend == Backend::Auto)
            .then(|| Lookup::new(&dfa))
            .flatten()
        {
            return Workings {
                items: emitter.lookup(&plan, arms),
                summary: plan.summary,
                iterates: false,
            };
        }
        let plan = Recognizer::of_arms(&dfa, arms, target);
        Workings {
            items: emitter.recognizer(&plan, target, &IdVec::new()),
            summary: plan.summary,
            iterates: false,
        }
    }

    /// The DFA whose tags are the indices of the arms.
    pub fn classifier(
        &mut self,
        item: &Item,
        body: &Match,
        reading: &Reading,
    ) -> Result<MinimalDfa, Reported> {
        let mut lowering = reading.lowering(&mut self.diagnostics);
        let patterns: Vec<_> = body
            .arms
            .iter()
            .map(|arm| lowering.lower(&arm.pattern))
            .collect();
        let patterns = patterns
            .iter()
            .map(|pattern| pattern.as_ref().map_err(|&error| error))
            .collect::<Result<Vec<_>, _>>()?;
        let classifier = Classifier::new(
            &patterns,
            reading.domain(),
            self.overrides.or(item.settings).limits(),
        )
        .map_err(|error| {
            self.diagnostics
                .report(Diagnostic::too_large(item.place, error))
        })?;
        for loser in classifier
            .losers(patterns.len())
            .into_iter()
            .take(MOST_LOSERS)
        {
            let (takers, example) = classifier.takers(loser);
            let example = example.map(|word| reading.show(&word));
            let takers: Vec<_> = takers
                .iter()
                .map(|taker| body.arms[taker.index()].pattern.place)
                .collect();
            let who = if takers.len() == 1 {
                "an earlier arm takes"
            } else {
                "earlier arms take"
            };
            let diagnostic = never_wins(
                "this arm",
                body.arms[loser.index()].pattern.place,
                example,
                who,
                &takers,
            );
            self.diagnostics.report(diagnostic);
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
    takers: &[Place],
) -> Diagnostic {
    let Some(example) = example else {
        return Diagnostic::meaning(place, format!("{what} can never win: it matches no word"))
            .help("correct its pattern, or remove it");
    };
    let error = Diagnostic::meaning(
        place,
        format!("{what} can never win: {who_takes} all its words, such as {example}"),
    );
    let error = takers
        .iter()
        .take(MOST_TAKERS)
        .fold(error, |error, &taker| {
            error.related(taker, "this comes first")
        });
    error.help("move it up, or remove it")
}
