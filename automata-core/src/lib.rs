//! The generator behind the `dfa!` macro and the `dfagen` command, as a library.
//!
//! A [`Spec`] is the text that either takes. From a build script:
//!
//! ```
//! use dfagen_core::{Options, Spec};
//!
//! let spec = Spec::parse(r#"pub fn is_hex(&str) -> bool = "0x[0-9a-f]+";"#)?;
//! let code = spec.generate(&Options::new().safe(true))?;
//! assert!(code.contains("pub fn is_hex"));
//! # Ok::<(), dfagen_core::Error>(())
//! ```
//!
//! [`automata`] has the passes on their own, for programs that work with automata.
//!
//! Data goes one way, and each stage has its own type:
//!
//! | From | To | In |
//! | --- | --- | --- |
//! | text or tokens | a checked spec | `spec`, `formats` |
//! | a spec's expression | [`Pattern`](automata::Pattern) | `spec::lower` |
//! | a pattern | ε-NFA, NFA, DFA, [`MinimalDfa`](automata::MinimalDfa) | [`automata`] |
//! | a minimal DFA | a plan | `plan` |
//! | a plan | tokens, then text | `emit`, which embeds `runtime` |
//!
//! `compile` takes each item through those stages, and `inspect` shows them for the command.

pub mod automata;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod front;
#[cfg(feature = "text")]
mod interpret;
mod options;

pub use compile::Language;
pub use dfagen_syntax::error::{Error, ErrorKind, Location, Problem};
pub use dfagen_syntax::formats::{JflapAcceptance, JflapLabels, ReadOptions};
pub use dfagen_syntax::settings::Backend;
pub use front::Spec;
#[doc(hidden)]
pub use front::expand;
#[cfg(feature = "text")]
pub use interpret::{Lexeme, Searcher, Tokenizer};
pub use options::Options;
