//! Substitution: each symbol of a DFA's words is replaced by the words of a pattern.
//!
//! The states stay, and each edge gets a pattern as its label. The cost is linear.

use crate::dfa::Dfa;
use crate::drawn::Graph;
use crate::id::{Id, Map, StateId};
use crate::pattern::Pattern;
use crate::symbol::SymbolSet;

impl Dfa {
    /// The words of this automaton with `replace` applied to the symbols of each edge, and with
    /// `separator` between one symbol and the next.
    #[doc(hidden)]
    pub fn substitute(
        &self,
        replace: &dyn Fn(&SymbolSet) -> Pattern,
        separator: Option<&Pattern>,
    ) -> Pattern {
        let mut choices = Vec::new();
        if self.is_accepting(self.start()) {
            choices.push(Pattern::epsilon());
        }
        choices.push(self.substituted_graph(replace, separator).into());
        Pattern::union(choices)
    }

    /// The graph for [`Dfa::substitute`]. With a `separator`, it lacks the empty word.
    pub(crate) fn substituted_graph(
        &self,
        replace: &dyn Fn(&SymbolSet) -> Pattern,
        separator: Option<&Pattern>,
    ) -> Graph {
        // With a separator, each state has a copy. Edges enter the state and leave the copy, and
        // the separator leads from the one to the other.
        let copies = if separator.is_some() {
            self.state_count()
        } else {
            0
        };
        let exit = |state: StateId| StateId::new(state.index() + copies);
        let mut graph = Graph::with_unnamed_states(self.state_count() + copies);
        graph.add_start(exit(self.start()));
        let mut labels = Map::new();
        for state in self.states() {
            if self.is_accepting(state) {
                graph.add_accepting(state);
            }
            if let Some(separator) = separator {
                graph.add_edge(state, separator.clone(), exit(state));
            }
            for (set, to) in self.edges(state) {
                let label = labels.get_or_insert_with(set, replace);
                graph.add_edge(exit(state), label.clone(), to);
            }
        }
        graph
    }
}
