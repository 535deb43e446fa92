//! Running a lexer or a search without generating code, as `dfagen lex` and `dfagen find` do.

mod groups;
mod longest;
mod searcher;
mod tokenizer;

pub use searcher::Searcher;
pub use tokenizer::{Lexeme, Tokenizer};
