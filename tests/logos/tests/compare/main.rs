//! Random enums, derived by both crates, give the same items, spans and calls of callbacks.

use fastrand::Rng;
use std::thread;

#[allow(dead_code, reason = "`Debug` reads the fields")]
mod by_logos {
    include!("subject.rs");
}

#[allow(dead_code, reason = "`Debug` reads the fields")]
mod by_dfagen {
    use ours as logos;
    include!("subject.rs");
}

/// One enum.
pub struct Subject {
    text: &'static str,
    words: &'static [&'static str],
    is_text: bool,
    has_looks: bool,
    /// A line for each thing that the lexer is seen to do.
    run: fn(&[u8], Script) -> Vec<String>,
}

/// How a lexer is used.
#[derive(Clone, Copy, Debug)]
pub enum Script {
    /// From start to end.
    Plain,
    /// On the first part of an input.
    Partial,
    /// With clones, morphs and bumps, as this seed decides.
    Parser(u64),
}

fn input(subject: &Subject, length: usize, rng: &mut Rng) -> Vec<u8> {
    // Few words make for long matches, and for long failures.
    let count = rng.choice([2, 4, 100, 100]).unwrap();
    let words: Vec<_> = (0..count)
        .map(|_| rng.choice(subject.words).unwrap())
        .collect();
    let mut input = Vec::new();
    while input.len() < length {
        input.extend(rng.choice(&words).unwrap().bytes());
        if !subject.is_text && rng.u8(..8) == 0 {
            input.push(rng.choice([0xFF, 0xC3, 0xA9, 0xE2]).unwrap());
        }
    }
    input
}

fn compare(script_for: fn(&Subject, &mut Rng) -> Option<Script>) {
    let mut rng = Rng::with_seed(1);
    let mut tokens = 0;
    for (theirs, ours) in by_logos::SUBJECTS.iter().zip(by_dfagen::SUBJECTS) {
        let lengths = (0..300)
            .map(|index| index / 10)
            .chain([300; 10])
            .chain([9000; 4]);
        for length in lengths {
            let Some(script) = script_for(theirs, &mut rng) else {
                continue;
            };
            let input = input(theirs, length, &mut rng);
            let (wanted, got) = ((theirs.run)(&input, script), (ours.run)(&input, script));
            let same = wanted.iter().zip(&got).take_while(|(a, b)| a == b).count();
            assert!(
                wanted == got,
                "{}\n{script:?} on {:?}\nat line {same}, logos has {:?}\nand dfagen-logos has {:?}",
                theirs.text,
                String::from_utf8_lossy(&input),
                wanted.get(same),
                got.get(same),
            );
            tokens += wanted.iter().filter(|line| line.contains("Ok(")).count();
        }
    }
    assert!(tokens > 100_000, "only {tokens} tokens were compared");
}

/// Unoptimised, logos needs stack for each byte of a token and of the skips before it.
fn compare_on_a_large_stack(script_for: fn(&Subject, &mut Rng) -> Option<Script>) {
    let builder = thread::Builder::new().stack_size(1 << 28);
    let comparison = builder.spawn(move || compare(script_for)).unwrap();
    comparison.join().unwrap();
}

#[test]
fn from_start_to_end() {
    compare_on_a_large_stack(|_, _| Some(Script::Plain));
}

#[test]
fn under_a_parser() {
    compare_on_a_large_stack(|_, rng| Some(Script::Parser(rng.u64(..))));
}

/// Logos takes the end of a part for that of the input where a rule ends with an assertion.
#[test]
fn on_the_first_part_of_an_input() {
    compare_on_a_large_stack(|subject, _| (!subject.has_looks).then_some(Script::Partial));
}
