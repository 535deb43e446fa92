//! The search for the input on which `auto` does worst.
//!
//! It keeps the worst input of each size, so that it does not lose sight of short inputs once a
//! long one is ahead. Its budget is in instructions, so it tries the same inputs on a slow machine.

use crate::lexers::Subject;
use crate::recipe::{Recipe, Run};
use dfagen_tests::compiled::{Counts, InstructionCounter, Route};
use dfagen_tests::inputs::Inputs;
use dfagen_tests::random::Rng;
use std::collections::BTreeMap;

/// `auto` may take this many times the instructions of `match`, and the allowance on top.
const FACTOR: u64 = 2;
/// The instructions for the first window, which is filled and mended before its gain can be known.
const ALLOWANCE: u64 = 24_000;

const SHORTEST: usize = 20;
const LONGEST: usize = 40_000;
const MOST_TOKENS_IN_A_STRIDE: usize = 32;
/// Past these, each new lexer from `lex` would have an allowance of its own.
const TOKENS_BEFORE_ANY_WINDOW: usize = 7;

/// The instructions that the search may spend on one route of one lexer.
const BUDGET: u64 = 100_000_000;
/// What it takes to ask for a run and read its counts, as instructions under callgrind.
const COST_OF_A_RUN: u64 = 200_000;

/// An input, and what it cost.
#[derive(Clone)]
pub struct Finding {
    route: Route,
    pub recipe: Recipe,
    counts: Counts,
}

impl Finding {
    fn limit(&self) -> u64 {
        FACTOR * self.counts.jumps + ALLOWANCE
    }

    pub fn breaks_the_bound(&self) -> bool {
        self.counts.auto > self.limit()
    }

    /// How much of the limit `auto` has used, in thousandths.
    fn badness(&self) -> u64 {
        1000 * self.counts.auto / self.limit()
    }

    /// What the search pays for this. An input that is dear for both back ends, as some are for
    /// a new lexer, must not take the turns of all others. One that breaks the bound may.
    fn charge(&self) -> u64 {
        let cost = COST_OF_A_RUN + self.counts.auto + self.counts.jumps;
        if self.breaks_the_bound() {
            cost
        } else {
            cost.min(BUDGET / 20)
        }
    }

    pub fn summary(&self) -> String {
        let Counts { auto, jumps } = self.counts;
        let hundredths = 100 * auto / jumps;
        let stride = match self.route {
            Route::Lex | Route::LexInto | Route::Peek | Route::Clone => String::new(),
            _ => format!(" with a stride of {}", self.recipe.stride),
        };
        format!(
            "{:?}{stride}, {} bytes: auto {auto} / match {jumps} = {}.{:02}, {}% of the limit",
            self.route,
            self.recipe.length,
            hundredths / 100,
            hundredths % 100,
            self.badness() / 10,
        )
    }
}

/// The search on one lexer.
pub struct Search {
    inputs: Inputs,
    rng: Rng,
    known_texts: Vec<Vec<Run>>,
}

impl Search {
    pub fn new(subject: &Subject, rng: &mut Rng) -> Self {
        Self {
            inputs: Inputs::new(&subject.case.model, rng),
            rng: rng.fork(),
            known_texts: subject.known_texts.clone(),
        }
    }

    pub fn worst_case(&mut self, route: Route, counter: &mut InstructionCounter) -> Finding {
        let mut pending = self.known_recipes(route);
        let mut worst_by_size = BTreeMap::<u32, Finding>::new();
        let mut spent = 0;
        while spent < BUDGET || !pending.is_empty() {
            let recipe = if let Some(recipe) = pending.pop() {
                recipe
            } else if spent < BUDGET / 3 || worst_by_size.is_empty() {
                self.new_recipe(route)
            } else {
                let rivals = self.rng.choose_multiple(worst_by_size.values(), 2);
                self.changed(worst_of(rivals).recipe, route)
            };
            let counts = counter.count(route, recipe.stride, &recipe.input());
            let size = recipe.length.ilog(4);
            let finding = Finding {
                route,
                recipe,
                counts,
            };
            spent += finding.charge();
            let known = worst_by_size.get(&size);
            if known.is_none_or(|known| finding.badness() >= known.badness()) {
                worst_by_size.insert(size, finding);
            }
        }
        worst_of(worst_by_size.values().collect())
    }

    fn known_recipes(&mut self, route: Route) -> Vec<Recipe> {
        let mut recipes = Vec::new();
        for body in self.known_texts.clone() {
            for length in [600, 9000] {
                recipes.push(Recipe {
                    head: Vec::new(),
                    body: body.clone(),
                    length,
                    stride: self.stride(route),
                });
            }
        }
        recipes
    }

    fn new_recipe(&mut self, route: Route) -> Recipe {
        let length = self.between(SHORTEST, LONGEST);
        let mut head = Vec::new();
        // An easy start lets a driver that adapts grow bold.
        if self.rng.u8(..3) == 0 {
            head.push(self.ordinary_text(length / 2));
        }
        Recipe {
            head,
            body: self.hard_text(),
            length,
            stride: self.stride(route),
        }
    }

    /// Something that lanes get wrong or gain nothing on, and then some ordinary text.
    fn hard_text(&mut self) -> Vec<Run> {
        let [opening, inside, closing] =
            self.inputs.loop_of_a_token().map(|unit| Run::new(unit, 1));
        let count = self.between(1, 5000);
        let mut runs = match self.rng.u8(..6) {
            // A run of errors.
            0 => vec![Run::new(self.inputs.stray_symbol(), count)],
            // A quote that is not closed, so that each one after it is out of phase.
            1 => vec![opening],
            // A token that holds what looks like other tokens.
            2 => vec![opening, self.ordinary_text(count), closing],
            // A token that lies across the seams between lanes, and perhaps never ends.
            3 => vec![opening, Run { count, ..inside }, closing],
            4 => vec![opening, Run { count, ..inside }],
            // One rule again and again, which may have an action or a guard.
            _ => vec![Run::new(self.inputs.word(8), count)],
        };
        if self.rng.u8(..4) > 0 {
            let length = self.between(1, 1000);
            runs.push(self.ordinary_text(length));
        }
        runs
    }

    fn ordinary_text(&mut self, length: usize) -> Run {
        let mut unit = Vec::new();
        for _ in 0..self.between(1, 8) {
            unit.extend(self.inputs.word(6));
            unit.push(b' ');
        }
        let count = length.div_ceil(unit.len());
        Run { unit, count }
    }

    /// `recipe`, with a change or two.
    fn changed(&mut self, mut recipe: Recipe, route: Route) -> Recipe {
        for _ in 0..self.rng.u8(1..=2) {
            match self.rng.u8(..8) {
                0 | 1 => recipe.length = self.near(recipe.length).clamp(SHORTEST, LONGEST),
                2 => recipe.stride = self.near(recipe.stride).min(longest_stride(route)),
                3 => self.change_runs(&mut recipe.head),
                _ => self.change_runs(&mut recipe.body),
            }
        }
        recipe
    }

    fn change_runs(&mut self, runs: &mut Vec<Run>) {
        let index = self.rng.usize(..runs.len().max(1));
        match (self.rng.u8(..6), runs.get_mut(index)) {
            (0..3, Some(run)) => run.count = self.near(run.count).min(LONGEST),
            (3, Some(run)) => run.unit = self.inputs.mutate(&run.unit, 1),
            (4, Some(_)) => drop(runs.remove(index)),
            _ => drop(runs.splice(index..index, self.hard_text())),
        }
    }

    fn stride(&mut self, route: Route) -> usize {
        self.between(1, longest_stride(route))
    }

    /// A number from `least` to `most`. Each order of magnitude is about as likely as any other.
    fn between(&mut self, least: usize, most: usize) -> usize {
        let magnitude = 1 << self.rng.u32(least.ilog2()..=most.ilog2());
        self.rng.usize(magnitude..2 * magnitude).clamp(least, most)
    }

    /// A number that is close to `number`, or within a factor of three, and at least 1.
    fn near(&mut self, number: usize) -> usize {
        let step = number / 16 + 1;
        let nearby = if self.rng.bool() {
            self.rng.usize(number.saturating_sub(step)..=number + step)
        } else {
            self.between(number / 3 + 1, 3 * number)
        };
        nearby.max(1)
    }
}

fn longest_stride(route: Route) -> usize {
    match route {
        Route::Chunks => LONGEST / 2,
        Route::Fresh => TOKENS_BEFORE_ANY_WINDOW,
        _ => MOST_TOKENS_IN_A_STRIDE,
    }
}

fn worst_of(findings: Vec<&Finding>) -> Finding {
    let worst = findings.into_iter().max_by_key(|finding| finding.badness());
    worst.expect("something was tried").clone()
}
