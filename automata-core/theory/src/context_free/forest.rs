//! Every way in which a machine with a stack can pop a symbol, with what the ways share held once.
//!
//! A *span* says that from one state, with one symbol on top, the machine can reach another state
//! with just that symbol gone. An *item* is a step of which only the first pushed symbols are gone.
//! Only what the start asks for is worked out, in time cubic in the states at worst.
//!
//! The spans are the variables of the triple construction. With a pushdown automaton they give its
//! grammar, with a grammar beside a DFA their intersection, and beside one word its parse trees.

use super::{Cfg, Part, Variable, VariableRole};
use crate::grammar::VariableId;
use crate::id::{Id, IdVec, Numbering, id};
use crate::{Domain, Limits, SymbolSet, TooLarge};

id!(pub SpanId);
id!(pub ItemId);
id!(pub GoalId);

/// A move that pops one symbol.
#[derive(Clone)]
pub struct PopStep {
    /// The index of the pushdown automaton's move that this step completes, if there is one.
    pub origin: Option<usize>,
    pub read: Vec<SymbolSet>,
    pub to: usize,
    /// The symbols that it pushes, with the new top first.
    pub push: Vec<usize>,
}

impl PopStep {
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

/// A step, of whose pushed symbols the first `popped` are gone, with the machine now in `state`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct EarleyItem {
    step: usize,
    popped: usize,
    state: usize,
}

/// What is known of one state with one symbol on top.
#[derive(Default)]
struct Goal {
    /// The ways to pop the symbol that have been found so far.
    spans: Vec<SpanId>,
    /// The items that need the symbol popped, and so go on by each of those spans.
    waiting: Vec<ItemId>,
}

/// A shared packed forest. The first way to each span and item uses only what was found before it,
/// so a walk that always takes the first way comes to an end.
pub struct Forest {
    /// The state and the top symbol of each goal.
    tops: Numbering<GoalId, (usize, usize)>,
    goals: IdVec<GoalId, Goal>,
    steps: Vec<(GoalId, PopStep)>,
    items: Numbering<ItemId, EarleyItem>,

    item_ways: IdVec<ItemId, Vec<(ItemId, SpanId)>>,
    /// The goal of each span, and the state in which it ends.
    spans: Numbering<SpanId, (GoalId, usize)>,
    span_ways: IdVec<SpanId, Vec<ItemId>>,
    /// How many ways to items have been found, which the limits bound.
    size: usize,
}

impl Forest {
    /// `steps` gives the moves from a state with a symbol on top.
    pub fn new(
        state: usize,
        symbol: usize,
        steps: &dyn Fn(usize, usize) -> Vec<PopStep>,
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
        while let Some(&item) = forest.items.values.get(done) {
            let id = ItemId::new(done);
            let (own_goal, step) = &forest.steps[item.step];
            if let Some(&symbol) = step.push.get(item.popped) {
                let goal = forest.goal(item.state, symbol, steps);
                forest.goals[goal].waiting.push(id);
                for span in forest.goals[goal].spans.clone() {
                    forest.advance(id, span);
                }
            } else {
                forest.complete(*own_goal, item.state, id);
            }
            done += 1;
            limits.check_grammar(forest.size)?;
        }
        Ok(forest)
    }

    /// The goal of popping `symbol` from `state`. A new one gets an item for each of its steps.
    fn goal(
        &mut self,
        state: usize,
        symbol: usize,
        steps: &dyn Fn(usize, usize) -> Vec<PopStep>,
    ) -> GoalId {
        let goal = self.tops.id((state, symbol));
        if goal.index() == self.goals.len() {
            self.goals.push(Goal::default());
            for step in steps(state, symbol) {
                self.item(EarleyItem {
                    step: self.steps.len(),
                    popped: 0,
                    state: step.to,
                });
                self.steps.push((goal, step));
            }
        }
        goal
    }

    fn item(&mut self, item: EarleyItem) -> ItemId {
        let id = self.items.id(item);
        if id.index() == self.item_ways.len() {
            self.item_ways.push(Vec::new());
        }
        self.size += 1;
        id
    }

    /// Adds the item that follows `item` once `span` has popped its next symbol.
    fn advance(&mut self, item: ItemId, span: SpanId) {
        let EarleyItem { step, popped, .. } = self.items.values[item];
        let next = self.item(EarleyItem {
            step,
            popped: popped + 1,
            state: self.spans.values[span].1,
        });
        self.item_ways[next].push((item, span));
    }

    /// Records that `item` has popped all that it pushed, and so reaches `goal` in the state `end`.
    fn complete(&mut self, goal: GoalId, end: usize, item: ItemId) {
        let span = self.spans.id((goal, end));
        if span.index() == self.span_ways.len() {
            self.span_ways.push(Vec::new());
            self.goals[goal].spans.push(span);
            for waiting in self.goals[goal].waiting.clone() {
                self.advance(waiting, span);
            }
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
        let mut roots = self.goals[GoalId(0)].spans.clone();
        roots.retain(|&span| accepts(self.spans.values[span].1));
        roots
    }

    /// The step that `item` belongs to.
    pub fn step(&self, item: ItemId) -> &PopStep {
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
        variable: &TripleNaming,
    ) -> Cfg {
        let mut writer = GrammarWriter {
            forest: self,
            variable,
            grammar: Cfg::new(domain),
            nodes: Numbering::new(),
        };
        let roots = self.roots(accepts);
        let start = match roots[..] {
            [only] => ForestNode::Span(only),
            _ => ForestNode::Start,
        };
        writer.variable_for(start);
        let mut done = 0;
        while let Some(&node) = writer.nodes.values.get(done) {
            let left = VariableId::new(done);
            match node {
                ForestNode::Start => {
                    for &root in &roots {
                        let variable = writer.variable_for(ForestNode::Span(root));
                        writer
                            .grammar
                            .add_rule(left, vec![Part::Variable(variable)]);
                    }
                }
                ForestNode::Span(span) => {
                    for &item in &self.span_ways[span] {
                        writer.add_rule(left, item, Vec::new());
                    }
                }
                ForestNode::Item(item) => {
                    for &(shorter, span) in &self.item_ways[item] {
                        writer.add_rule(left, shorter, vec![span]);
                    }
                }
            }
            done += 1;
        }
        writer.grammar
    }
}

/// The variable for a [triple](Forest::triple).
type TripleNaming<'a> = dyn Fn(usize, usize, usize) -> Variable + 'a;

/// What a variable of the forest's grammar stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ForestNode {
    /// A choice among the roots.
    Start,
    Span(SpanId),
    Item(ItemId),
}

struct GrammarWriter<'a> {
    forest: &'a Forest,
    variable: &'a TripleNaming<'a>,
    grammar: Cfg,
    /// What each variable stands for.
    nodes: Numbering<VariableId, ForestNode>,
}

impl GrammarWriter<'_> {
    fn describe(&self, span: SpanId) -> Variable {
        let (from, symbol, to) = self.forest.triple(span);
        (self.variable)(from, symbol, to)
    }

    /// The variable for `node`, which is added if it is new.
    fn variable_for(&mut self, node: ForestNode) -> VariableId {
        let variable = self.nodes.id(node);
        if variable.index() == self.grammar.variables.len() {
            self.grammar.variables.push(match node {
                ForestNode::Start => Variable {
                    name: "S".into(),
                    role: VariableRole::Helper,
                },
                ForestNode::Span(span) => self.describe(span),
                ForestNode::Item(_) => Variable {
                    name: "P".into(),
                    role: VariableRole::Helper,
                },
            });
        }
        variable
    }

    /// Adds a rule with the parts for `item`, and then for the spans that follow it, which are
    /// given last first. Only an item that can be reached in several ways needs a variable.
    fn add_rule(&mut self, left: VariableId, mut item: ItemId, mut spans: Vec<SpanId>) {
        let forest = self.forest;
        let terminals = |item| forest.step(item).read.iter().cloned().map(Part::Terminal);
        while let [(shorter, last)] = forest.item_ways[item][..] {
            spans.push(last);
            item = shorter;
        }
        let mut right = Vec::new();
        if forest.item_ways[item].is_empty() {
            right.extend(terminals(item));
        } else {
            right.push(Part::Variable(self.variable_for(ForestNode::Item(item))));
        }
        for span in spans.into_iter().rev() {
            // A helper that can only read some terminals is replaced by them.
            if let [only] = forest.span_ways[span][..]
                && forest.step(only).push.is_empty()
                && self.describe(span).role == VariableRole::Helper
            {
                right.extend(terminals(only));
            } else {
                right.push(Part::Variable(self.variable_for(ForestNode::Span(span))));
            }
        }
        self.grammar.add_rule(left, right);
    }
}
