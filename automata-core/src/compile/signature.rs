//! An item's declaration, in the terms of the back end.

use super::Config;
use dfagen_backend::signature::{
    ArmValues, InputType, Returns, Shape, Signature, TransducerSignature, UserAttribute, Variant,
};
use dfagen_syntax::spec::ast::{Attribute, FunctionBody, Item, ItemKind, Search};
use dfagen_syntax::spec::identifier;
use dfagen_syntax::spec::machine::Machine;
use dfagen_theory::Domain;
use dfagen_theory::id::{IdVec, Set};
use proc_macro2::{Ident, Span};
use quote::ToTokens;

pub(super) fn plain_input(domain: Domain) -> InputType {
    if domain == Domain::Text {
        InputType::Text
    } else {
        InputType::Bytes
    }
}

/// The shape of `item`, as far as its declaration tells. That of a machine lacks the values of its
/// outputs, which are known only once it is checked.
pub(super) fn declared_shape(item: &Item, config: Config) -> Shape {
    match &item.kind {
        ItemKind::Function(function) => Shape::Function {
            is_const: function.is_const,
            returns: returns(&function.body),
        },
        ItemKind::TuringFunction(function) => Shape::Function {
            is_const: false,
            returns: Returns::Verdict {
                with_tape: function.with_tape.clone(),
            },
        },
        ItemKind::Stream(_) => Shape::Stream,
        ItemKind::Regex(_) => unreachable!("the groups of a regex come from its pattern"),
        ItemKind::Lexer(lexer) => Shape::Lexer(super::lexer::signature(lexer, config)),
        ItemKind::Machine(machine) => Shape::Transducer(of_machine(machine)),
    }
}

pub(super) fn of_item(item: &Item, input: InputType, shape: Shape) -> Signature {
    Signature {
        attributes: attributes(&item.attributes),
        visibility: item.visibility.clone(),
        name: item.name.clone(),
        input,
        shape,
    }
}

pub(super) fn attributes(given: &[Attribute]) -> Vec<UserAttribute> {
    let mut attributes = Vec::new();
    for Attribute { name, content } in given {
        attributes.push(UserAttribute {
            name: name.clone(),
            content: content.clone(),
        });
    }
    attributes
}

fn returns(body: &FunctionBody) -> Returns {
    match body {
        FunctionBody::Whole(_) => Returns::Bool,
        FunctionBody::Search(Search::Prefix, _) => Returns::Prefix,
        FunctionBody::Search(Search::Find, _) => Returns::FirstMatch,
        FunctionBody::Search(Search::FindIter, _) => Returns::AllMatches,
        FunctionBody::Set(members) => Returns::Set {
            patterns: members.len(),
            answers: None,
        },
        FunctionBody::Match(body) => {
            let (mut values, mut fields) = (Vec::new(), Vec::new());
            for arm in &body.arms {
                fields.push(super::fields::signature(&arm.fields));
                values.push(arm.value.clone());
            }
            Returns::Arm(ArmValues {
                output: body.output.clone(),
                is_optional: body.is_optional,
                values,
                fields,
                otherwise: body.otherwise.clone(),
            })
        }
    }
}

/// Each state gets a distinct identifier. A name that is one already keeps it.
fn of_machine(machine: &Machine) -> TransducerSignature {
    let is_usable = |name: &str| !name.starts_with("r#") && identifier(name).is_some();
    let mut taken = Set::new();
    for name in machine.body.names.iter() {
        if is_usable(name) {
            taken.insert(name.clone());
        }
    }
    let mut states = IdVec::new();
    for name in machine.body.names.iter() {
        let variant = if is_usable(name) {
            name.clone()
        } else {
            new_variant(name, &mut taken)
        };
        states.push(Variant {
            written: name.clone(),
            name: Ident::new(&variant, Span::call_site()),
            attributes: Vec::new(),
        });
    }
    TransducerSignature {
        output: machine.output.to_token_stream(),
        values: IdVec::new(),
        states,
    }
}

/// An identifier made from the ASCII words of `name`, which is then `taken` too.
fn new_variant(name: &str, taken: &mut Set<String>) -> String {
    let mut variant = String::new();
    for word in name.split(|c: char| !c.is_ascii_alphanumeric()) {
        if !word.is_empty() && !variant.is_empty() {
            variant.push('_');
        }
        variant += word;
    }
    if !variant.starts_with(char::is_alphabetic) {
        variant.insert(0, 'S');
    }
    if identifier(&variant).is_none() {
        variant.push('_');
    }
    if taken.contains(&variant) {
        variant = format!("{variant}_{}", taken.values.len());
    }
    while !taken.insert(variant.clone()) {
        variant.push('_');
    }
    variant
}
