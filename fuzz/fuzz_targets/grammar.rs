//! Grammars as text, and files of one expression.

#![cfg_attr(feature = "libfuzzer", no_main)]

dfagen_fuzz::source_target!("txt", "txt", "regex", "textbook");
