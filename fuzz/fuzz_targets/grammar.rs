//! Grammars as text, and files of one expression.

#![cfg_attr(feature = "libfuzzer", no_main)]

dfagen_fuzz::target!(|bytes| dfagen_fuzz::source::check(bytes, &["txt", "txt", "regex", "textbook"]));
