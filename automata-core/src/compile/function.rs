//! Functions.

use super::{Compiler, Language};
use crate::automata::id::IdVec;
use crate::emit::Emitter;
use crate::options::Settings;
use crate::plan::Target;
use crate::plan::recognizer::Recognizer;
use crate::spec::ast::{Body, Function, Item};
use proc_macro2::TokenStream;

impl Compiler {
    pub(super) fn function(
        &mut self,
        item: &Item,
        function: &Function,
        settings: Settings,
        emitter: Emitter,
    ) -> TokenStream {
        let target =
            Target { backend: settings.backend.unwrap_or_default(), safe: settings.safe, is_const: function.is_const };
        match &function.body {
            Body::Whole(expr) => {
                let language =
                    self.language(expr, item.domain, settings).unwrap_or_else(|_| Language::empty(item.domain));
                let plan = Recognizer::new(language.minimal(), target);
                let names = if emitter.comments { language.state_names() } else { IdVec::new() };
                emitter.function(item, function, &plan.summary, &emitter.recognizer(&plan, target, &names))
            }
        }
    }
}
