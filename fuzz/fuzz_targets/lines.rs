//! The line format.

#![cfg_attr(feature = "libfuzzer", no_main)]

dfagen_fuzz::target!(|bytes| dfagen_fuzz::source::check(bytes, &["txt"]));
