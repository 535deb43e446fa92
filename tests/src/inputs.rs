//! Inputs that are derived from an item's automaton, so that they reach all of it.

use crate::oracle::Model;
use dfagen_core::automata::{Domain, Limits, MinimalDfa, Pattern, SymbolSet};
use fastrand::Rng;
use std::collections::{HashMap, VecDeque};

/// Characters of each length and of each kind that anchors, word boundaries and case tell apart.
const FOREIGN_CHARACTERS: &str = "\0\t\n\r _0Aaz@`{\x7F\u{80}éßſ\u{7FF}\
                                  \u{800}\u{212A}€\u{D7FF}\u{E000}\u{FFFF}\u{10000}🦀\u{10FFFF}";
const BROKEN_UTF8: [u8; 6] = [0x80, 0xBF, 0xC3, 0xE2, 0xF0, 0xFF];

/// Symbols: characters or bytes.
type Word = Vec<u32>;

/// A state of the product of the patterns' DFAs.
struct State {
    /// For each successor, the inclusive ranges of the symbols that lead there, and its index.
    edges: Vec<(Vec<(u32, u32)>, usize)>,
    /// A shortest word that leads here.
    access: Word,
    /// A shortest word that leads from here to the end of a pattern.
    completion: Word,
}

/// A source of inputs for one item.
pub struct Inputs {
    domain: Domain,
    states: Vec<State>,
    rng: Rng,
}

impl Inputs {
    /// Builds an automaton that runs all the item's patterns side by side.
    pub fn new(model: &Model, rng: &mut Rng) -> Self {
        let dfas: Vec<_> = model
            .patterns()
            .into_iter()
            .map(|pattern| dfa_with_words(pattern, model.domain))
            .collect();
        Self {
            domain: model.domain,
            states: product(&dfas, model.domain),
            rng: rng.fork(),
        }
    }

    /// For every transition, words that take it, and take the symbols just outside it. If there are
    /// more than `most`, a sample.
    pub fn transitions(&mut self, most: usize) -> Vec<Vec<u8>> {
        let mut words = Vec::new();
        for state in &self.states {
            words.push(state.access.clone());
            for (ranges, to) in &state.edges {
                for &(first, last) in self.rng.choose_multiple(ranges, 6) {
                    let mut symbols = vec![first.saturating_sub(1), first, last, last + 1];
                    symbols.dedup();
                    let completion = &self.states[*to].completion;
                    words.extend(
                        symbols
                            .iter()
                            .map(|&symbol| [&state.access[..], &[symbol], completion].concat()),
                    );
                }
            }
        }
        self.rng
            .choose_multiple(words, most)
            .iter()
            .map(|word| self.encode(word))
            .collect()
    }

    /// For up to `most` states that loop, a run of every length to past four vectors: cut off in
    /// the run, completed, and completed with more to follow.
    pub fn runs(&mut self, most: usize) -> Vec<Vec<u8>> {
        let looping = self.looping_states();
        let mut words = Vec::new();
        for index in self.rng.choose_multiple(looping, most) {
            for length in 0..=68 {
                let state = &self.states[index];
                let ranges = &state.edges.iter().find(|edge| edge.1 == index).unwrap().0;
                let mut word = state.access.clone();
                word.extend((0..length).map(|_| member(ranges, &mut self.rng)));
                words.push(word.clone());
                word.extend(&state.completion);
                words.push(word.clone());
                word.push(self.intruder());
                word.extend(self.walk(40));
                words.push(word);
            }
        }
        words.iter().map(|word| self.encode(word)).collect()
    }

    /// A token in three parts: the way to a state that loops, a symbol that stays there, and the
    /// way on to the end. They are empty if no state loops.
    pub fn loop_of_a_token(&mut self) -> [Vec<u8>; 3] {
        let looping = self.looping_states();
        let Some(index) = self.rng.choice(looping) else {
            return Default::default();
        };
        let state = &self.states[index];
        let ranges = &state.edges.iter().find(|edge| edge.1 == index).unwrap().0;
        let inside = vec![member(ranges, &mut self.rng)];
        [&state.access, &inside, &state.completion].map(|word| self.encode(word))
    }

    /// One symbol, which often starts no token.
    pub fn stray_symbol(&mut self) -> Vec<u8> {
        let symbol = self.intruder();
        self.encode(&[symbol])
    }

    /// A random word of the patterns, of up to about `length` symbols. Half are then damaged.
    pub fn word(&mut self, length: usize) -> Vec<u8> {
        let mut word = self.walk(length);
        if self.rng.bool() {
            self.damage(&mut word);
        }
        self.encode(&word)
    }

    /// Words one after another, for `length` symbols or a few more. Each text has its own mix: from
    /// tiny words to huge, from a few kinds to all, and from clean to mostly damaged.
    pub fn text(&mut self, length: usize) -> Vec<u8> {
        let longest = self.rng.choice([3, 12, 12, 80, length]).unwrap();
        let kinds = self.rng.choice([2, 8, 200]).unwrap();
        let damage_one_in = self.rng.choice([2, 20, 2000]).unwrap();
        let mut vocabulary = Vec::new();
        let mut text = Word::new();
        while text.len() < length {
            let index = self.rng.usize(..kinds).min(vocabulary.len());
            if index == vocabulary.len() {
                vocabulary.push(self.walk(longest));
            }
            let mut word = vocabulary[index].clone();
            if word.is_empty() || self.rng.u32(..damage_one_in) == 0 {
                self.damage(&mut word);
            }
            text.extend(word);
        }
        self.encode(&text)
    }

    /// Texts of different mixes, one after another, for `length` bytes or a few more.
    pub fn patchwork(&mut self, length: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        while bytes.len() < length {
            let part = self.rng.choice([30, 300, 3000]).unwrap();
            bytes.extend(self.text(part.min(length - bytes.len())));
        }
        bytes
    }

    /// Prose-like filler of about `length` symbols, with words of the patterns far apart or close.
    pub fn haystack(&mut self, length: usize) -> Vec<u8> {
        let filler: Vec<_> = self
            .rng
            .choice([".", "xyz ,", "etaoin shrdlu\n", "привет €"])
            .unwrap()
            .chars()
            .collect();
        let widest_gap = self.rng.choice([4, 40, 400, length]).unwrap();
        let mut text = Vec::new();
        while text.len() < length {
            let gap =
                (0..self.rng.usize(1..=widest_gap)).map(|_| self.rng.choice(&filler).unwrap());
            text.extend(gap.collect::<String>().bytes());
            text.extend(self.word(12));
        }
        text
    }

    /// One word at each offset to past four vectors: at the very end, or with more to follow.
    pub fn needles(&mut self) -> Vec<Vec<u8>> {
        let needle = |offset| {
            let word = self.walk(8);
            let after = self.rng.choice([0, 0, 1, 20]).unwrap();
            [vec![b'~'; offset], self.encode(&word), vec![b'~'; after]].concat()
        };
        (0..=68).map(needle).collect()
    }

    /// `input` with `count` small changes.
    pub fn mutate(&mut self, input: &[u8], count: usize) -> Vec<u8> {
        let mut word: Word = match self.domain {
            Domain::Text => String::from_utf8_lossy(input)
                .chars()
                .map(u32::from)
                .collect(),
            _ => input.iter().copied().map(u32::from).collect(),
        };
        for _ in 0..count {
            let at = self.rng.usize(..=word.len());
            let end = word.len().min(at + self.rng.usize(..3));
            let mut new = self.walk(6);
            self.damage(&mut new);
            word.splice(at..end, new);
        }
        self.encode(&word)
    }

    fn looping_states(&self) -> Vec<usize> {
        let loops = |&state: &usize| self.states[state].edges.iter().any(|edge| edge.1 == state);
        (0..self.states.len()).filter(loops).collect()
    }

    /// A word of the patterns, from a random walk of up to `length` symbols and its completion.
    fn walk(&mut self, length: usize) -> Word {
        let length = self.rng.usize(1..=length.max(1));
        // A third of the walks start deep in the automaton, where chance would seldom lead.
        let mut index = if self.rng.u8(..3) == 0 {
            self.rng.usize(..self.states.len())
        } else {
            0
        };
        let mut word = self.states[index].access.clone();
        while let Some((ranges, to)) = self
            .rng
            .choice(&self.states[index].edges)
            .filter(|_| word.len() < length)
        {
            let times = if *to == index {
                self.rng.usize(1..=length - word.len())
            } else {
                1
            };
            word.extend((0..times).map(|_| member(ranges, &mut self.rng)));
            index = *to;
        }
        word.extend(&self.states[index].completion);
        word
    }

    /// Cuts the word short, or removes, replaces, alters or inserts one symbol.
    fn damage(&mut self, word: &mut Word) {
        let at = self.rng.usize(..=word.len());
        let intruder = self.intruder();
        match self.rng.u8(..5) {
            0 if at < word.len() => word.truncate(at),
            1 if at < word.len() => drop(word.remove(at)),
            2 if at < word.len() => word[at] = intruder,
            3 if at < word.len() => word[at] ^= 1 << self.rng.u8(..8),
            _ => word.insert(at, intruder),
        }
    }

    /// A symbol to put where it may not belong: one from some edge, or a foreign one.
    fn intruder(&mut self) -> u32 {
        let state = &self.states[self.rng.usize(..self.states.len())];
        match self.rng.choice(&state.edges) {
            Some(edge) if self.rng.bool() => member(&edge.0, &mut self.rng),
            _ if self.domain == Domain::Bytes && self.rng.bool() => {
                self.rng.choice(BROKEN_UTF8).unwrap().into()
            }
            _ => self.rng.choose_multiple(FOREIGN_CHARACTERS.chars(), 1)[0].into(),
        }
    }

    /// Among bytes, a symbol past 255 stands for its UTF-8.
    fn encode(&self, word: &[u32]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &symbol in word {
            match u8::try_from(symbol) {
                Ok(byte) if byte.is_ascii() || self.domain == Domain::Bytes => bytes.push(byte),
                _ => bytes.extend(
                    char::from_u32(symbol)
                        .unwrap_or('\u{E000}')
                        .encode_utf8(&mut [0; 4])
                        .bytes(),
                ),
            }
        }
        bytes
    }
}

/// `word`, and what a hash or a comparison could take for it: words that differ in one symbol, in
/// case or in length.
pub fn near_misses(word: &str) -> Vec<String> {
    let upper = word.to_uppercase();
    let mut words = vec![
        word.replace('s', "ſ"),
        upper.replace('K', "\u{212A}"),
        word.repeat(2),
        upper,
    ];
    for (at, old) in word.char_indices() {
        let before = &word[..at];
        let after = &word[at + old.len_utf8()..];
        let flipped =
            [1, 0x20, 0x40, 0x80].map(|bit| char::from_u32(u32::from(old) ^ bit).unwrap());
        words.extend(flipped.map(|new| format!("{before}{new}{after}")));
        words.extend([
            before.into(),
            format!("{before}{after}"),
            format!("{before}{old}{old}{after}"),
        ]);
    }
    words.extend(["", "\0", "_", "é"].map(|ending| format!("{word}{ending}")));
    words
}

/// The DFA of a pattern. One that begins or ends in `\B` has no word of its own, so it is given a
/// symbol on either side.
fn dfa_with_words(pattern: Pattern, domain: Domain) -> MinimalDfa {
    let dfa = |pattern: Pattern| pattern.to_dfa(domain, Limits::default()).unwrap();
    let alone = dfa(pattern.clone());
    if alone.is_empty() {
        dfa(Pattern::sequence([Pattern::any(), pattern, Pattern::any()]))
    } else {
        alone
    }
}

/// The product of the DFAs, by a breadth-first search. A state of it is a list of members: for each
/// DFA that is still alive, its index and its state.
fn product(dfas: &[MinimalDfa], domain: Domain) -> Vec<State> {
    let start: Vec<_> = dfas.iter().map(|dfa| dfa.start()).enumerate().collect();
    let mut numbers = HashMap::from([(start.clone(), 0)]);
    let mut queue = VecDeque::from([(start, Word::new())]);
    let mut states = Vec::new();
    let mut accepting = Vec::new();
    while let Some((members, access)) = queue.pop_front() {
        let labels: Vec<_> = members
            .iter()
            .flat_map(|&(index, state)| dfas[index].edges(state))
            .map(|(label, _)| label)
            .collect();
        let mut edges = Vec::<(Vec<_>, usize)>::new();
        for range in pieces(labels.iter()) {
            // All symbols of a piece lead to the same states, so its first stands for it.
            let symbol = range.0;
            let step = |&(index, state): &(usize, _)| match domain {
                Domain::Text => Some((index, dfas[index].step(state, char::from_u32(symbol)?)?)),
                _ => Some((index, dfas[index].step(state, symbol as u8)?)),
            };
            let next: Vec<_> = members.iter().filter_map(step).collect();
            if next.is_empty() {
                continue;
            }
            let new_number = numbers.len();
            let to = *numbers.entry(next.clone()).or_insert_with(|| {
                queue.push_back((next, [&access[..], &[symbol]].concat()));
                new_number
            });
            match edges.iter_mut().find(|(_, target)| *target == to) {
                Some((ranges, _)) => ranges.push(range),
                None => edges.push((vec![range], to)),
            }
        }
        let accepts = |&(index, state): &(usize, _)| dfas[index].is_accepting(state);
        accepting.push(members.iter().any(accepts));
        states.push(State {
            edges,
            access,
            completion: Word::new(),
        });
    }
    complete(&mut states, accepting);
    states
}

/// Ranges such that each of `sets` is a union of some.
fn pieces<'a>(sets: impl Iterator<Item = &'a SymbolSet>) -> Vec<(u32, u32)> {
    let bounds = sets
        .flat_map(SymbolSet::ranges)
        .flat_map(|&(first, last)| [first.into(), u32::from(last) + 1]);
    let mut bounds: Vec<u32> = bounds.collect();
    bounds.sort_unstable();
    bounds.dedup();
    bounds
        .windows(2)
        .map(|pair| (pair[0], pair[1] - 1))
        .collect()
}

/// Fills in the completions, by a search backwards from the states that are `done`.
fn complete(states: &mut [State], mut done: Vec<bool>) {
    let mut incoming = vec![Vec::new(); states.len()];
    for (from, state) in states.iter().enumerate() {
        state
            .edges
            .iter()
            .for_each(|(ranges, to)| incoming[*to].push((from, ranges[0].0)));
    }
    let mut queue: VecDeque<_> = (0..states.len()).filter(|&state| done[state]).collect();
    while let Some(to) = queue.pop_front() {
        for &(from, symbol) in &incoming[to] {
            if !std::mem::replace(&mut done[from], true) {
                states[from].completion = [&[symbol], &states[to].completion[..]].concat();
                queue.push_back(from);
            }
        }
    }
}

/// A symbol of `ranges`: mostly ASCII, as in real text, and often at the edge of a range.
fn member(ranges: &[(u32, u32)], rng: &mut Rng) -> u32 {
    let ascii = ranges.partition_point(|range| range.0 < 0x80);
    let is_ascii = ascii > 0 && rng.u8(..12) > 0;
    let (first, last) = ranges[rng.usize(..if is_ascii { ascii } else { ranges.len() })];
    let last = if is_ascii { last.min(0x7F) } else { last };
    match rng.u8(..6) {
        0 => first,
        1 => last,
        _ => rng.u32(first..=last),
    }
}

/// Every word over `alphabet` of up to `longest` symbols, shorter first.
pub fn all_words<T: Copy>(alphabet: &[T], longest: usize) -> Vec<Vec<T>> {
    let mut words = vec![Vec::new()];
    let mut done = 0;
    while let Some(word) = words.get(done).filter(|word| word.len() < longest).cloned() {
        words.extend(
            alphabet
                .iter()
                .map(|&symbol| [word.as_slice(), &[symbol]].concat()),
        );
        done += 1;
    }
    words
}

/// The same over characters.
pub fn all_texts(alphabet: &str, longest: usize) -> Vec<String> {
    all_words(&alphabet.chars().collect::<Vec<_>>(), longest)
        .iter()
        .map(String::from_iter)
        .collect()
}
