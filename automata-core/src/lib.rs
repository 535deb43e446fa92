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
//! It stands on three crates that build side by side and are not promised by themselves:
//! `dfagen-theory` has the automata, `dfagen-syntax` the spec language and the file readers, and
//! `dfagen-backend` the code generator. This crate takes each item of a spec through them.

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
pub use front::{MacroCall, expand, expand_call, expand_regex_call};
#[cfg(feature = "text")]
pub use interpret::{Lexeme, Searcher, Tokenizer};
pub use options::Options;
