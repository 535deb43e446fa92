//! `set(P, Q, …)`: all the patterns that hold, in one pass.

use super::{Compiler, Language};
use dfagen_backend::plan::set::Holding;
use dfagen_backend::plan::{ItemPlan, Target};
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Item};
use dfagen_syntax::spec::{Lowering, Reported};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{Classifier, Domain, MinimalDfa, Pattern, Tag};

/// A DFA that remembers which parts it has seen doubles with each. Up to this many, it is small.
const MAX_PARTS_REMEMBERED: usize = 4;

/// For each arm of a plan that is that of a `match`, the patterns that hold.
type Answers = Option<Vec<Vec<bool>>>;

/// A pattern of a set.
struct Member {
    whole: Pattern,
    /// The `P` of a `contains(P)`, if one symbol after it is enough to tell that it has matched.
    part: Option<Pattern>,
}

impl Compiler<'_> {
    pub(super) fn set(
        &mut self,
        item: &Item,
        exprs: &[Expr],
        target: Target,
    ) -> (ItemPlan, Answers) {
        let planned = self.members(item, exprs).and_then(|members| {
            let parts = members.iter().filter(|member| member.part.is_some());
            if parts.count() > MAX_PARTS_REMEMBERED {
                Ok((self.collecting_set(item, &members)?, None))
            } else {
                self.remembering_set(item, &members, target)
            }
        });
        planned.unwrap_or_else(|_| {
            let plan = ItemPlan::classifier(Language::empty(item.domain).minimal(), 0, target);
            (plan, Some(vec![vec![false; exprs.len()]]))
        })
    }

    fn members(&mut self, item: &Item, exprs: &[Expr]) -> Result<Vec<Member>, Reported> {
        let mut lowering = Lowering::new(item.domain, self.diagnostics).within(self.config.limits);
        // All are lowered before any error counts, so that each error is reported.
        let wholes = exprs.iter().map(|expr| lowering.lower(expr)).collect_vec();
        let mut members = Vec::new();
        for (expr, whole) in exprs.iter().zip(wholes) {
            let (whole, mut part) = (whole?, None);
            if let ExprKind::Contains(inner) = &ast::resolved(expr).kind
                && !expr.is_named
            {
                let inner = lowering.lower(inner)?;
                // On bytes, a word boundary may need several to see a character.
                part = (item.domain == Domain::Text || !inner.has_assertions()).then_some(inner);
            }
            members.push(Member { whole, part });
        }
        Ok(members)
    }

    /// One DFA for `patterns`, and for each of its tags those that accept.
    fn listing(
        &mut self,
        item: &Item,
        patterns: &[Pattern],
    ) -> Result<(MinimalDfa, IdVec<Tag, Vec<Tag>>), Reported> {
        let classifier = Classifier::new(
            &patterns.iter().collect_vec(),
            item.domain,
            self.config.limits,
        );
        let classifier = classifier.map_err(|error| self.too_large(item.place, error))?;
        Ok(classifier.into_listing())
    }

    fn remembering_set(
        &mut self,
        item: &Item,
        members: &[Member],
        target: Target,
    ) -> Result<(ItemPlan, Answers), Reported> {
        let patterns = members
            .iter()
            .map(|member| member.whole.clone())
            .collect_vec();
        let (dfa, lists) = self.listing(item, &patterns)?;
        let mut answers = vec![vec![false; members.len()]; lists.len() + 1];
        for (tag, list) in lists.entries() {
            for member in list {
                answers[tag.index()][member.index()] = true;
            }
        }
        Ok((
            ItemPlan::classifier(&dfa, lists.len(), target),
            Some(answers),
        ))
    }

    /// Each member is two patterns: for the prefixes that prove it, and for the whole input.
    fn collecting_set(&mut self, item: &Item, members: &[Member]) -> Result<ItemPlan, Reported> {
        let mut patterns = Vec::new();
        for member in members {
            let Some(part) = &member.part else {
                patterns.extend([Pattern::never(), member.whole.clone()]);
                continue;
            };
            let ending = Pattern::sequence([Pattern::any().star(), part.clone()]);
            // An assertion at the end of the part has to see the symbol after it.
            let proof = if part.has_assertions() {
                Pattern::sequence([ending.clone(), Pattern::any()])
            } else {
                ending.clone()
            };
            patterns.extend([proof, ending]);
        }
        let (dfa, lists) = self.listing(item, &patterns)?;
        let mut holdings = IdVec::new();
        for list in lists.iter() {
            let mut holding = Holding::default();
            for pattern in list {
                holding.at_the_end.push(pattern.index() / 2);
                if pattern.index() % 2 == 0 {
                    holding.on_the_way.push(pattern.index() / 2);
                }
            }
            holdings.push(holding);
        }
        Ok(ItemPlan::collecting_set(&dfa, holdings, members.len()))
    }
}
