//! An automaton that counts `a`, and also `é` and `語` where it decodes. It is dead after a `!`.
//!
//! Its state is one more than the count, so a step that is lost or taken twice shows.

pub type State = usize;
pub const DEAD: State = 0;
pub const START: State = 1;

pub const IGNORED: usize = 0;
pub const COUNTED: usize = 1;
const FATAL: usize = 2;

pub struct Table {
    /// The class of each character of one or two bytes.
    pub short_classes: [u8; 0x800],
}

pub static TABLE: Table = {
    let mut short_classes = [IGNORED as u8; 0x800];
    short_classes['a' as usize] = COUNTED as u8;
    short_classes['é' as usize] = COUNTED as u8;
    short_classes['!' as usize] = FATAL as u8;
    Table { short_classes }
};

pub const fn step_class(_: &Table, state: State, class: usize) -> State {
    match (state, class) {
        (DEAD, _) | (_, FATAL) => DEAD,
        (_, COUNTED) => state + 1,
        _ => state,
    }
}

pub const fn step(table: &Table, state: State, byte: u8) -> State {
    if byte.is_ascii() {
        step_class(table, state, table.short_classes[byte as usize] as usize)
    } else {
        state
    }
}

pub const fn step_pair(table: &Table, state: State, first: u8, second: u8) -> State {
    step(table, step(table, state, first), second)
}

pub const fn is_settled(_: &Table, state: State) -> bool {
    state == DEAD
}

/// The length of the run of spaces that `input` starts with.
pub fn skip_run(_: State, input: &[u8]) -> usize {
    input.iter().take_while(|&&byte| byte == b' ').count()
}
