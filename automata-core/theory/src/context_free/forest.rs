//! Every way in which a machine with a stack can pop a symbol, with what the ways share held once.
//!
//! A *span* says that from one state, with one symbol on top, the machine can reach another state
//! with just that symbol gone. An *item* is a step of which only the first pushed symbols are gone.
//! Only what the start asks for is worked out, in time cubic in the states at worst.
//!
//! The spans are the variables of the triple construction. With a pushdown automaton they give its
//! grammar, with a grammar beside a DFA their intersection, and beside one word its parse trees.

use super::{Cfg, Part, Role, Variable};
use crate::grammar::VariableId;
use crate::id::{Id, IdVec, Numbering, id};
use crate::{Domain, Limits, SymbolSet, TooLarge};

id!(pub SpanId);
id!(pub ItemId);
id!(pub GoalId);

/// A move that pops one symbol.
#[derive(Clone)]
pub struct Step {
    /// The index of the pushdown automaton's move that this step completes, if there is one.
    pub origin: Option<usize>,
    pub read: Vec<SymbolSet>,
    pub to: usize,
    /// The symbols that it pushes, with the new top first.
    pub push: Vec<usize>,
}

impl Step {
    /// A step to `state` that reads and pushes nothing.
    pub fn to(state: usize) -> Self {
        Self {
            origin: None,
            read: Vec::new(),
            to: state,
            push: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    step: usize,
    popped: usize,
    state: usize,
}

/// What is known of one state with one symbol on top.
#[derive(Default)]
struct Goal {
    spans: Vec<SpanId>,
    waiting: Vec<ItemId>,
}

/// The first way to each span and item uses only what was found before it, so first ways end.
pub struct Forest {
    /// A state and a symbol.
    tops: Numbering<GoalId, (usize, usize)>,
    goals: IdVec<GoalId, Goal>,
    steps: Vec<(GoalId, Step)>,
    items: Numbering<ItemId, Item>,
    /// The item with one symbol less popped, and the span of that symbol.
    item_ways: IdVec<ItemId, Vec<(ItemId, SpanId)>>,
    spans: Numbering<SpanId, (GoalId, usize)>,
    span_ways: IdVec<SpanId, Vec<ItemId>>,
    size: usize,
}

impl Forest {
    /// `steps` gives the moves from a state with a symbol on top.
    pub fn new(
        state: usize,
        symbol: usize,
        steps: &dyn Fn(usize, usize) -> Vec<Step>,
        limits: Limits,
    ) -> Result<Self, TooLarge> {
        let mut forest = Self {
            tops: Numbering::new(),
            goals: IdVec::new(),
            steps: Vec::new(),
            items: Numbering::new(),
            item_ways: IdVec::new(),
            spans: Numbering::new(),
            span_ways: IdVec::new(),
            size: 0,
        };
        forest.goal(state, symbol, steps);
        let mut done = 0;
        while let Some(&Item {
            step,
            popped,
            state,
        }) = forest.items.values.get(done)
        {
            let (item, (goal, step)) = (ItemId::new(done), &forest.steps[step]);
            if let Some(&symbol) = step.push.get(popped) {
                let goal = forest.goal(state, symbol, steps);
                forest.goals[goal].waiting.push(item);
                forest.goals[goal]
                    .spans
                    .clone()
                    .into_iter()
                    .for_each(|span| forest.advance(item, span));
            } else {
                forest.complete(*goal, state, item);
            }
            done += 1;
            limits.check_grammar(forest.size)?;
        }
        Ok(forest)
    }

    fn goal(
        &mut self,
        state: usize,
        symbol: usize,
        steps: &dyn Fn(usize, usize) -> Vec<Step>,
    ) -> GoalId {
        let goal = self.tops.id((state, symbol));
        if goal.index() == self.goals.len() {
            self.goals.push(Goal::default());
            for step in steps(state, symbol) {
                self.item(Item {
                    step: self.steps.len(),
                    popped: 0,
                    state: step.to,
                });
                self.steps.push((goal, step));
            }
        }
        goal
    }

    fn item(&mut self, item: Item) -> ItemId {
        let id = self.items.id(item);
        if id.index() == self.item_ways.len() {
            self.item_ways.push(Vec::new());
        }
        self.size += 1;
        id
    }

    fn advance(&mut self, item: ItemId, span: SpanId) {
        let Item { step, popped, .. } = self.items.values[item];
        let next = self.item(Item {
            step,
            popped: popped + 1,
            state: self.spans.values[span].1,
        });
        self.item_ways[next].push((item, span));
    }

    fn complete(&mut self, goal: GoalId, end: usize, item: ItemId) {
        let span = self.spans.id((goal, end));
        if span.index() == self.span_ways.len() {
            self.span_ways.push(Vec::new());
            self.goals[goal].spans.push(span);
            self.goals[goal]
                .waiting
                .clone()
                .into_iter()
                .for_each(|waiting| self.advance(waiting, span));
        }
        self.span_ways[span].push(item);
    }

    /// The state in which a span begins, its symbol, and the state in which it ends.
    pub fn triple(&self, span: SpanId) -> (usize, usize, usize) {
        let (goal, to) = self.spans.values[span];
        let (from, symbol) = self.tops.values[goal];
        (from, symbol, to)
    }

    /// The spans of the start that end in a state that `accepts`.
    pub fn roots(&self, accepts: &dyn Fn(usize) -> bool) -> Vec<SpanId> {
        self.goals[GoalId(0)]
            .spans
            .iter()
            .copied()
            .filter(|&span| accepts(self.spans.values[span].1))
            .collect()
    }

    /// The step that `item` belongs to.
    pub fn step(&self, item: ItemId) -> &Step {
        &self.steps[self.items.values[item].step].1
    }

    /// The completed items that make `span`, in the order in which they were found.
    pub fn ways_to_span(&self, span: SpanId) -> &[ItemId] {
        &self.span_ways[span]
    }

    /// The ways to reach `item`: each is the item with one symbol less popped, and the span of that
    /// symbol. An item that has popped nothing yet has none.
    pub fn ways_to_item(&self, item: ItemId) -> &[(ItemId, SpanId)] {
        &self.item_ways[item]
    }

    /// The grammar of what the steps read on the way to a state that `accepts`. It has no useless
    /// variable.
    pub fn to_grammar(
        &self,
        domain: Domain,
        accepts: &dyn Fn(usize) -> bool,
        variable: &Naming,
    ) -> Cfg {
        let mut writer = Writer {
            forest: self,
            variable,
            grammar: Cfg::new(domain),
            sources: Numbering::new(),
        };
        let roots = self.roots(accepts);
        writer.name(if let [only] = roots[..] {
            Source::Span(only)
        } else {
            Source::Start
        });
        let mut done = 0;
        while let Some(&source) = writer.sources.values.get(done) {
            let sides: Vec<_> = match source {
                Source::Start => roots
                    .iter()
                    .map(|&root| vec![Part::Variable(writer.name(Source::Span(root)))])
                    .collect(),
                Source::Span(span) => self.span_ways[span]
                    .iter()
                    .map(|&item| writer.side(item, Vec::new()))
                    .collect(),
                Source::Item(item) => self.item_ways[item]
                    .iter()
                    .map(|&(item, span)| writer.side(item, vec![span]))
                    .collect(),
            };
            sides
                .into_iter()
                .for_each(|side| writer.grammar.add_rule(VariableId::new(done), side));
            done += 1;
        }
        writer.grammar
    }
}

/// The variable for a [triple](Forest::triple).
type Naming<'a> = dyn Fn(usize, usize, usize) -> Variable + 'a;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    /// A choice among the roots.
    Start,
    Span(SpanId),
    Item(ItemId),
}

struct Writer<'a> {
    forest: &'a Forest,
    variable: &'a Naming<'a>,
    grammar: Cfg,
    /// What each variable stands for.
    sources: Numbering<VariableId, Source>,
}

impl Writer<'_> {
    fn describe(&self, span: SpanId) -> Variable {
        let (from, symbol, to) = self.forest.triple(span);
        (self.variable)(from, symbol, to)
    }

    fn name(&mut self, source: Source) -> VariableId {
        let variable = self.sources.id(source);
        if variable.index() == self.grammar.variables.len() {
            self.grammar.variables.push(match source {
                Source::Start => Variable {
                    name: "S".into(),
                    role: Role::Helper,
                },
                Source::Span(span) => self.describe(span),
                Source::Item(_) => Variable {
                    name: "P".into(),
                    role: Role::Helper,
                },
            });
        }
        variable
    }

    /// The parts for `item`, and then for the spans that follow it, which are given last first.
    /// Only an item that can be reached in several ways needs a variable.
    fn side(&mut self, mut item: ItemId, mut spans: Vec<SpanId>) -> Vec<Part> {
        let forest = self.forest;
        let terminals = |item| forest.step(item).read.iter().cloned().map(Part::Terminal);
        while let [(shorter, last)] = forest.item_ways[item][..] {
            spans.push(last);
            item = shorter;
        }
        let mut side = if forest.item_ways[item].is_empty() {
            terminals(item).collect()
        } else {
            vec![Part::Variable(self.name(Source::Item(item)))]
        };
        for span in spans.into_iter().rev() {
            match forest.span_ways[span][..] {
                [only]
                    if forest.step(only).push.is_empty()
                        && self.describe(span).role == Role::Helper =>
                {
                    side.extend(terminals(only));
                }
                _ => side.push(Part::Variable(self.name(Source::Span(span)))),
            }
        }
        side
    }
}
