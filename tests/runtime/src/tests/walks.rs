//! Walks, on the automaton that counts.

use super::{cases, random_text};
use crate::generated::walk::{DEAD, START, State, TABLE, skip_run};
use crate::walk::{bytes::walk_bytes, long::walk_long, text::walk_text};
use std::collections::BTreeSet;

const BY_BYTES: &[char] = &['a'];
const BY_CHARACTERS: &[char] = &['a', 'é', '語'];

fn state_after(text: &str, counted: &[char]) -> State {
    if text.contains('!') {
        DEAD
    } else {
        START + text.matches(counted).count()
    }
}

#[test]
fn walks_take_every_step_once() {
    let by_long_walk = if cfg!(decodes) {
        BY_CHARACTERS
    } else {
        BY_BYTES
    };
    for mut rng in cases(2000) {
        let mut text = String::new();
        for _ in 0..rng.usize(..=6) {
            let choices = if rng.bool() { "ab " } else { "ab éß語🦀" };
            text += &random_text(&mut rng, choices, 20);
            text += &random_text(&mut rng, " ", 40);
            if rng.u8(..10) == 0 {
                text.push('!');
            }
        }
        text += &random_text(&mut rng, "aé", 3);
        let input = text.as_bytes();
        let states = [
            walk_bytes(&TABLE, START, input),
            walk_text(&TABLE, START, input),
            walk_long(&TABLE, START, input, skip_run),
        ];
        let counted = [BY_BYTES, BY_CHARACTERS, by_long_walk];
        let wanted = counted.map(|counted| state_after(&text, counted));
        assert_eq!(states, wanted, "{text:?}");
    }
}

/// A lane guesses wrong if there is an `a` in an earlier lane of its stretch, but for the very end.
#[test]
fn lanes_keep_right_guesses_and_redo_wrong_ones() {
    for mut rng in cases(200) {
        let mut input = vec![b'b'; 30_000];
        let count = rng.usize(..=5);
        let places: BTreeSet<_> = (0..count).map(|_| rng.usize(..input.len())).collect();
        for &place in &places {
            input[place] = b'a';
        }
        let state = walk_long(&TABLE, START, &input, skip_run);
        assert_eq!(state, START + places.len(), "{places:?}");
    }
}
