//! The hooks that put an `Indent` before each block and a `Dedent` after it.

use crate::lexer::{Hook, Kind, TokenError};

/// The white space before the lines of each open block, outermost first. It is kept as text, so
/// that no tab is taken for some number of spaces.
#[derive(Clone, Default)]
pub struct Margins<'s>(Vec<&'s str>);

impl<'s> Margins<'s> {
    fn innermost(&self) -> &'s str {
        self.0.last().copied().unwrap_or("")
    }
}

/// Compares the margin of a line with those of the open blocks. One line can close several.
pub fn start_line(hook: &mut Hook<'_, '_>) {
    let margin = hook.text();
    let innermost = hook.state().innermost();
    if margin.len() > innermost.len() && margin.starts_with(innermost) {
        hook.state_mut().0.push(margin);
        hook.emit(Kind::Indent);
    } else if margin.is_empty() || hook.state().0.contains(&margin) {
        close_blocks_inside(margin, hook);
    } else {
        hook.fail_as(TokenError::Misaligned);
    }
}

/// Closes the blocks that are still open at the end of the input.
pub fn close_all_blocks(hook: &mut Hook<'_, '_>) {
    close_blocks_inside("", hook);
}

fn close_blocks_inside(margin: &str, hook: &mut Hook<'_, '_>) {
    while hook.state().innermost().len() > margin.len() {
        hook.state_mut().0.pop();
        hook.emit(Kind::Dedent);
    }
}
