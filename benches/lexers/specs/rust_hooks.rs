//! The hooks of `rust.dfa`. They measure with the functions that the callbacks of logos use.

use crate::rust::Hook;
use dfagen_bench_rivals::callbacks::{nested_comment_length, raw_string_length};

pub fn nested_comment(hook: &mut Hook) {
    extend(hook, nested_comment_length(hook.rest().as_bytes()));
}

pub fn raw_string(hook: &mut Hook) {
    extend(
        hook,
        raw_string_length(hook.text().as_bytes(), hook.rest().as_bytes()),
    );
}

fn extend(hook: &mut Hook, length: Option<usize>) {
    match length {
        Some(length) => hook.extend(length),
        None => hook.fail(),
    }
}
