//! Functions and streams on text or bytes.

use super::{Compiler, Language};
use dfagen_backend::plan::{ItemPlan, Target};
use dfagen_backend::signature::{Returns, Shape};
use dfagen_syntax::spec::ast::{Expr, Function, FunctionBody, Item};

impl Compiler<'_> {
    /// It also gives the `shape` of a `set`, which depends on the plan.
    pub(super) fn function(
        &mut self,
        item: &Item,
        function: &Function,
        shape: &mut Option<Shape>,
    ) -> ItemPlan {
        let target = Target {
            is_const: function.is_const,
            ..self.config.target()
        };
        match &function.body {
            FunctionBody::Whole(expr) => {
                self.containment(item, expr, target).unwrap_or_else(|| {
                    let language = self.language_or_empty(item, expr);
                    ItemPlan::recognizer(language.minimal(), language.state_names(), target)
                })
            }
            FunctionBody::Search(search, expr) => self.search(item, *search, expr, target),
            FunctionBody::Match(body) => self.arms(item, body, target),
            FunctionBody::Set(members) => {
                let (plan, answers) = self.set(item, members, target);
                let patterns = members.len();
                *shape = Some(Shape::Function {
                    is_const: function.is_const,
                    returns: Returns::Set { patterns, answers },
                });
                plan
            }
        }
    }

    pub(super) fn stream(&mut self, item: &Item, expr: &Expr) -> ItemPlan {
        let language = self.language_or_empty(item, expr);
        ItemPlan::stream(language.minimal(), self.config.target())
    }

    fn language_or_empty(&mut self, item: &Item, expr: &Expr) -> Language {
        let language = self.language(expr, item.domain);
        language.unwrap_or_else(|_| Language::empty(item.domain))
    }
}
