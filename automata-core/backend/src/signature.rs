//! What the user declared of an item: all that its code shows to the outside.
//!
//! The tokens here are the user's own. They keep their places in the source, so that the compiler's
//! errors point at them.

use dfagen_theory::id::IdVec;
use dfagen_theory::{GroupId, RuleId, StateId, TokenKind};
#[cfg(feature = "specs")]
use dfagen_theory::{groups::CaptureId, transducer::OutputId};
use proc_macro2::{Ident, TokenStream};

/// The outside of an item. Its inside is an [`ItemPlan`](crate::plan::ItemPlan).
pub struct Signature {
    pub attributes: Vec<UserAttribute>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub input: InputType,
    pub shape: Shape,
}

/// An attribute that passes through to the output.
pub struct UserAttribute {
    /// Its first word, such as `doc` or `cfg`.
    pub name: String,
    /// All that stands between its brackets.
    pub content: TokenStream,
}

/// What an item reads.
pub enum InputType {
    Text,
    Bytes,
    /// Values of the type `element`, which a `match` tells apart.
    Symbols {
        element: TokenStream,
        /// A pattern for each named symbol. None where they are characters or bytes.
        patterns: Option<Vec<TokenStream>>,
    },
}

/// The kind of Rust item.
pub enum Shape {
    Function {
        is_const: bool,
        returns: Returns,
    },
    /// A struct that takes its input in chunks.
    Stream,
    /// A unit struct, and a module with the types of its methods.
    #[cfg(feature = "specs")]
    Regex(RegexSignature),
    /// A module.
    Lexer(LexerSignature),
    /// A private module, for code that stands beside it.
    Matcher(MatcherSignature),
    /// A struct, and an enum of its states.
    #[cfg(feature = "specs")]
    Transducer(TransducerSignature),
}

impl Shape {
    /// Whether the item has a module, in which its engine stands.
    pub(crate) fn has_module(&self) -> bool {
        match self {
            Self::Lexer(_) | Self::Matcher(_) => true,
            #[cfg(feature = "specs")]
            Self::Regex(_) => true,
            _ => false,
        }
    }
}

/// What a function gives.
pub enum Returns {
    /// Whether the whole input matches.
    Bool,
    /// The end of the longest prefix.
    Prefix,
    FirstMatch,
    AllMatches,
    Arm(ArmValues),
    /// For each of so many patterns, whether it holds. If the plan is that of a `match`, there are
    /// the `answers` for each of its arms, and then for input that no arm holds.
    Set {
        patterns: usize,
        answers: Option<Vec<Vec<bool>>>,
    },
    /// Whether a Turing machine accepts, unless it runs out of steps. If the user gave the type, it
    /// holds the tape too.
    Verdict {
        with_tape: Option<TokenStream>,
    },
}

/// The right sides of a `match`.
pub struct ArmValues {
    /// The function's return type.
    pub output: TokenStream,
    /// Whether that is an `Option` of the type of the values.
    pub is_optional: bool,
    pub values: Vec<TokenStream>,
    /// For each arm, the fields of its `as (…)`.
    pub fields: Vec<Vec<GroupField>>,
    /// The value of the arm `_`.
    pub otherwise: Option<TokenStream>,
}

/// A value that comes from the group of its name.
pub struct GroupField {
    pub name: Ident,
    pub written_type: UserType,
    /// The `T` of an `Option<T>`.
    pub inside_option: Option<UserType>,
    pub conversion: Conversion,
}

impl GroupField {
    /// The type that the group's text is converted to.
    pub(crate) fn converted_type(&self) -> &UserType {
        self.inside_option.as_ref().unwrap_or(&self.written_type)
    }
}

/// What the API of a regex tells of its pattern.
#[cfg(feature = "specs")]
pub struct RegexSignature {
    pub text: String,
    /// The first is the whole match.
    pub groups: IdVec<CaptureId, RegexGroup>,
    /// How many take part in a match, if that is the same for all.
    pub groups_in_each_match: Option<usize>,
    /// Whether it has the methods that build a string.
    pub has_replace: bool,
}

pub struct RegexGroup {
    pub name: Option<String>,
    /// That name, if a field can have it.
    pub field: Option<Ident>,
    pub always_takes_part: bool,
}

/// The names in a lexer's module, and the Rust that it calls.
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is an option of its own"
)]
pub struct LexerSignature {
    pub kinds: IdVec<TokenKind, Variant>,
    /// For each kind, its text, if it is a literal with only one.
    pub texts: IdVec<TokenKind, Option<String>>,
    pub modes: IdVec<GroupId, Variant>,
    /// The type of the state that hooks share.
    pub state: Option<UserType>,
    /// For each rule, the functions that it calls.
    pub hooks: IdVec<RuleId, Vec<TokenStream>>,
    pub values: Option<ValueSignature>,
    /// Whether it has a form that takes a `std::io::Read`.
    pub has_reader: bool,
    /// Whether it has only `Kind`, `Token`, `lex` and what its spec uses.
    pub is_minimal: bool,
    /// Whether a parser can change its mode.
    pub is_steered: bool,
    pub has_kind_traits: bool,
}

/// The names in a matcher's module. Its API is in `runtime/lexer/matcher.rs`.
pub struct MatcherSignature {
    pub kinds: usize,
}

impl MatcherSignature {
    /// The variant of the module's `Kind` for `kind`. After those comes `Error`.
    pub fn kind_name(kind: TokenKind) -> String {
        format!("K{}", kind.0)
    }
}

/// A type of the user's. It `borrows` from the source if it has the lifetime `'s`.
pub struct UserType {
    pub tokens: TokenStream,
    pub borrows: bool,
}

/// The values of a lexer's tokens.
pub struct ValueSignature {
    /// The user's enum, in the place of `Value`.
    pub output: Option<UserType>,
    /// The user's type, in the place of `LexError`.
    pub error: Option<UserType>,
    pub fields: IdVec<TokenKind, Option<Field>>,
    /// For each kind, the values that it has in the place of one such field.
    pub group_fields: IdVec<TokenKind, Vec<GroupField>>,
}

impl ValueSignature {
    /// The types of all that a token of `kind` holds.
    pub(crate) fn types_of(&self, kind: TokenKind) -> Vec<&UserType> {
        let mut types = Vec::new();
        types.extend(self.fields[kind].as_ref().map(|field| &field.value_type));
        for field in &self.group_fields[kind] {
            types.push(&field.written_type);
        }
        types
    }
}

/// The value that the tokens of one kind hold.
pub struct Field {
    pub value_type: UserType,
    pub usual: Conversion,
    /// The rules that convert in another way.
    pub others: Vec<(RuleId, Conversion)>,
}

/// How the text of a token becomes its value.
pub enum Conversion {
    /// It is the value, as a `&str`, a `&[u8]` or a `String`.
    Text,
    Bytes,
    OwnedText,
    /// Through `FromStr`.
    Parse,
    Function(TokenStream),
    /// Through a function that gives a `Result`.
    Fallible(TokenStream),
}

/// The types and values of a Mealy or Moore machine. Its input is one symbol, and not a slice.
#[cfg(feature = "specs")]
pub struct TransducerSignature {
    pub output: TokenStream,
    pub values: IdVec<OutputId, TokenStream>,
    pub states: IdVec<StateId, Variant>,
}

/// A variant of a generated enum.
pub struct Variant {
    /// As the spec has it.
    pub written: String,
    pub name: Ident,
    pub attributes: Vec<UserAttribute>,
}
