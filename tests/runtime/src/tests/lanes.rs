//! The stages of lanes, each against a plain loop.

use super::lexers::random_document;
use super::{cases, random_text};
use crate::generated::lanes::{FIRSTS, LANE_TABLE, SKIPPED};
use crate::lanes::list::{Listing, list_tokens};
use crate::lanes::room::{CAPACITY, GROUP, ListRoom};
use crate::lanes::window::{WINDOW, Window, WindowRoom};
use fastrand::Rng;

/// Documents, and texts so dense that their tokens overflow a list, cut to any length.
fn random_window(rng: &mut Rng) -> Vec<u8> {
    let mut text = match rng.u8(..3) {
        0 => random_text(rng, "ab, <>!!!!!!", 2 * WINDOW),
        _ => random_document(rng),
    };
    text.truncate(rng.usize(..=2 * WINDOW).min(WINDOW));
    text.into_bytes()
}

fn plain_run(input: &[u8]) -> Vec<u8> {
    let mut state = 0;
    let step = |&byte: &u8| {
        state = LANE_TABLE[usize::from(state)][usize::from(byte)];
        state
    };
    input.iter().map(step).collect()
}

/// The start, the end and the code of each token that is not skipped, but for the last.
fn plain_list(states: &[u8]) -> Vec<(usize, usize, usize)> {
    let is_within = |state, (first, count)| (first..first + count).contains(&state);
    let (mut tokens, mut start) = (Vec::new(), 0);
    for end in (1..states.len()).filter(|&end| is_within(states[end], FIRSTS)) {
        if !is_within(states[end - 1], SKIPPED) {
            tokens.push((start, end, usize::from(states[end - 1])));
        }
        start = end;
    }
    tokens
}

#[test]
fn a_window_holds_the_one_exact_run() {
    let mut mended = 0;
    for mut rng in cases(2000) {
        let (input, mut room) = (random_window(&mut rng), WindowRoom::uninit());
        let window = Window::run(&mut room, &input, 0);
        let (states, padding) = window.states.split_at(window.length);
        assert_eq!(states, plain_run(&input), "on {}", input.escape_ascii());
        assert!(padding.len() > GROUP && padding.iter().all(|&state| state == 0));
        assert!(window.mending_steps <= input.len());
        mended += usize::from(window.mending_steps > 0);
    }
    assert!(mended > 200, "only {mended} windows had a wrong guess");
}

#[test]
fn both_ways_of_listing_give_the_tokens_as_far_as_they_have_room() {
    type List = fn(&Window<'_>, &mut ListRoom) -> Listing;
    let ways: &[List] = &[
        list_tokens,
        #[cfg(intrinsics)]
        crate::lanes::shuffles::list_by_shuffles,
    ];
    for list in ways {
        let (mut list_room, mut overflows) = (ListRoom::new(), 0);
        for mut rng in cases(2000) {
            let (input, mut room) = (random_window(&mut rng), WindowRoom::uninit());
            let Listing {
                tokens, covered, ..
            } = list(&Window::run(&mut room, &input, 0), &mut list_room);
            let mut wanted = plain_list(&plain_run(&input));
            wanted.retain(|&(_, end, _)| end <= covered);
            let (entries, after) = list_room.entries().split_at(tokens);
            let listed = entries.iter().map(|it| (it.start(), it.end(), it.code()));
            assert!(listed.eq(wanted), "on {}", input.escape_ascii());
            assert!(after.len() >= GROUP && after[0].is_stop());
            assert!(covered >= input.len().min(CAPACITY - GROUP));
            overflows += usize::from(covered < input.len());
        }
        assert!(overflows > 20, "only {overflows} lists were full");
    }
}
