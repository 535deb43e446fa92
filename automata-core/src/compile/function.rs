//! Functions and streams.

use super::{Compiler, Language};
use dfagen_backend::emit::{Emitter, Workings};
use dfagen_backend::plan::Target;
use dfagen_backend::plan::recognizer::{Recognizer, Stream};
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::{Body, Expr, Function, Item};
use dfagen_theory::id::IdVec;
use proc_macro2::TokenStream;

impl Compiler {
    pub(super) fn function(
        &mut self,
        item: &Item,
        function: &Function,
        settings: Settings,
        emitter: Emitter,
    ) -> TokenStream {
        let target = Target {
            is_const: function.is_const,
            ..Target::new(settings)
        };
        let workings = match &function.body {
            Body::Whole(expr) => self
                .containment(item, expr, target, emitter)
                .unwrap_or_else(|| {
                    let language = self.language_or_empty(item, expr);
                    let plan = Recognizer::new(language.minimal(), target);
                    let names = if emitter.comments {
                        language.state_names()
                    } else {
                        IdVec::new()
                    };
                    Workings {
                        items: emitter.recognizer(&plan, target, &names),
                        summary: plan.summary,
                        iterates: false,
                    }
                }),
            Body::Search(search, expr) => self.search(item, (*search, expr), target, emitter),
            Body::Match(body) => self.arms(item, body, target, emitter),
        };
        emitter.function(item, function, &workings)
    }

    pub(super) fn stream(
        &mut self,
        item: &Item,
        expr: &Expr,
        settings: Settings,
        emitter: Emitter,
    ) -> TokenStream {
        emitter.stream(
            item,
            &Stream::new(self.language_or_empty(item, expr).minimal()),
            Target::new(settings),
        )
    }

    fn language_or_empty(&mut self, item: &Item, expr: &Expr) -> Language {
        self.language(expr, item.domain, item.settings)
            .unwrap_or_else(|_| Language::empty(item.domain))
    }
}
