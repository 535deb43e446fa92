//! The tests, in one program so that it is linked once and they all run in parallel.

mod ascii_case;
mod binary_size;
mod command;
mod copies;
mod errors;
mod find_command;
mod hygiene;
mod lanes;
mod lex_command;
mod lexer_api;
mod lexer_lints;
mod lexer_scripts;
mod lexer_steering;
mod lexer_values;
mod lexers;
mod library;
mod limits;
mod linear;
mod logos_habits;
mod macro_errors;
mod macro_warnings;
mod macros;
#[cfg(unix)]
mod manual;
mod output;
mod recognizers;
mod runtime_names;
mod search;
mod search_api;
mod sharing;
mod size;
mod warnings;
