//! JFLAP's files.

#![cfg_attr(feature = "libfuzzer", no_main)]

dfagen_fuzz::source_target!("jff");
