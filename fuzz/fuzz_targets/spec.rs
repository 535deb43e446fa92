//! The spec language, through to the generated code.

#![cfg_attr(feature = "libfuzzer", no_main)]

dfagen_fuzz::source_target!("dfa");
