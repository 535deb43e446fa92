//! A `regex` item: a unit struct, and beside it a module with the types of its methods.
//!
//! The struct is declared in that module and imported from it. So the engine can implement its
//! methods even where the item stands in a function, whose names no module can see.

use super::attributes::{ALLOW_LINTS, Depth, Given, PLAIN_DATA};
use super::code::{Lines, array, block, function};
use super::groups::routine_name;
use super::{Emitter, engine_module};
use crate::link::Feature;
use crate::plan::groups::RoutineId;
use crate::plan::search::SearchPlan;
use crate::signature::{RegexGroup, RegexSignature};

/// The attributes that hold for all of the item's code. The others mean its struct.
const LINT_LEVELS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];

impl Emitter<'_> {
    pub(super) fn regex(&mut self, plan: &SearchPlan, regex: &RegexSignature) {
        self.engine.features.set(Feature::StopsEarly, true);
        self.define_search(plan);
        self.engine
            .define("Regex", "use super::DfaRegex as Regex;".to_owned());
        self.define_facts(regex);
        self.define_captures(regex);

        let mut exports = String::from("Captures, RegexMatch as Match");
        self.engine.extend_with("regex/methods");
        self.engine.extend_with("regex/captures");
        for name in ["Regex", "Captures", "RegexMatch"] {
            self.engine.promise(name);
        }
        if regex.has_replace {
            exports += ", NoExpand, Replacer";
            self.engine.extend_with("regex/replace");
            self.engine.promise("NoExpand");
            self.engine.promise("Replacer");
        }
        self.regex_shell(&exports);
    }

    fn regex_shell(&mut self, exports: &str) {
        let (name, visibility) = (self.name(), self.visibility());
        let module = format!("{}_regex", self.plain_name().to_lowercase());
        let outside = Given::new(&self.signature.attributes);
        let inside = Given {
            depth: Depth::InnerModule,
            ..outside
        };
        let is_lint_level = |name: &str| LINT_LEVELS.contains(&name);
        let is_for_struct = |name: &str| !is_lint_level(name) && !matches!(name, "cfg" | "derive");
        let doc = "A regex, with the methods of the `regex` crate.";
        let mut unit = inside.documented(&mut self.holes, &is_for_struct, doc);
        let derived = ["Clone", "Copy", "Default", "PartialEq", "Eq", "Hash"];
        unit.add(&inside.derive(&mut self.holes, &derived, PLAIN_DATA));
        let unit = format!("use super::super::*;\n\n{}pub struct {name};", unit.0);

        let conditions = outside.conditions(&mut self.holes);
        let levels = outside.lines(&mut self.holes, &is_lint_level).0;
        self.items.push(format!(
            "{conditions}#[allow(deprecated, unreachable_pub, unused_imports)]
            {visibility}use {module}::unit::{name};"
        ));
        let head = format!(
            "/// The types of the regex `{}`.
            {conditions}{levels}{ALLOW_LINTS}
            #[allow(non_camel_case_types, non_snake_case, unused_extern_crates, \
            unused_qualifications)]
            {visibility}mod {module}",
            self.plain_name()
        );
        let body = format!(
            "pub use self::engine::{{{exports}}};
            use self::unit::{name} as DfaRegex;

            {}

            {}",
            block("pub(super) mod unit", &unit),
            engine_module("engine")
        );
        self.items.push(block(&head, &body));
    }

    fn define_facts(&mut self, regex: &RegexSignature) {
        let text = format!("const PATTERN: &str = {:?};", regex.text);
        self.engine.define("PATTERN", text);
        let names: Vec<String> = regex
            .groups
            .iter()
            .map(|group| format!("{:?}", group.name))
            .collect();
        let names = format!(
            "static CAPTURE_NAMES: [Option<&str>; {}] = {};",
            names.len(),
            array(&names)
        );
        self.engine.define("CAPTURE_NAMES", names);
        let count = regex.groups_in_each_match;
        let count = format!("const CAPTURES_IN_EACH_MATCH: Option<usize> = {count:?};");
        self.engine.define("CAPTURES_IN_EACH_MATCH", count);
    }

    /// Defines the struct `Captures`, and `captures_in`, which makes one from a match.
    fn define_captures(&mut self, regex: &RegexSignature) {
        let (mut fields, mut values) = (Lines::default(), Lines::default());
        for (id, group) in regex.groups.entries() {
            let RegexGroup {
                field: Some(field),
                always_takes_part,
                ..
            } = group
            else {
                continue;
            };
            let (field_type, unwrap) = if *always_takes_part {
                ("&'h Source", ".unwrap_or_default()")
            } else {
                ("Option<&'h Source>", "")
            };
            fields.add(&format!(
                "/// The text of group {}.\npub {field}: {field_type},",
                id.0
            ));
            values.add(&format!("{field}: text({}){unwrap},", id.0));
        }
        let has_fields = !values.0.is_empty();
        fields.add("dfa_haystack: &'h Source,");
        fields.add(&format!(
            "dfa_groups: [(usize, usize); {}],",
            regex.groups.len()
        ));
        values.add("dfa_haystack: haystack,\ndfa_groups: groups,");
        let head = "/// The groups of a match.\n#[derive(Clone)]\npub struct Captures<'h>";
        self.engine.define("Captures", block(head, &fields.0));

        let mut body = Lines::default();
        let routine = routine_name(RoutineId(0));
        body.add(&format!(
            "let groups = {routine}(bytes_of(haystack), span.start, span.end);"
        ));
        if has_fields {
            body.add(
                "let text = |number: usize| haystack.get(groups[number].0..groups[number].1);",
            );
        }
        body.add(&block("Captures", &values.0));
        let signature =
            "fn captures_in(haystack: &Source, span: ::core::ops::Range<usize>) -> Captures<'_>";
        self.engine
            .define("captures_in", function(signature, &body.0));
    }
}
