//! The features of an item, which decide what the runtime holds for it.
//!
//! A runtime file marks what only some items need with `#[cfg(name)]`, `#[cfg(not(name))]` or
//! `#[cfg(any(name, …))]`, and likewise with `cfg_attr`. The linker evaluates those, so the output
//! shows neither the mark nor what it leaves out. Any other predicate is left to the user's
//! compiler.

macro_rules! features {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Feature {
            $($(#[$doc])* $variant,)*
        }

        const NAMES: &[&str] = &[$($name),*];
    };
}

features! {
    /// The input is `str`, and not bytes.
    Text = "text",
    /// The code may use the processor's vector instructions, which takes `unsafe`.
    Intrinsics = "intrinsics",

    /// A walk tells wide characters apart.
    Decodes = "decodes",
    /// Some state of a walk skips runs on long input.
    Skips = "skips",
    /// A walk takes long input in lanes.
    WalkLanes = "walk_lanes",

    /// A rule has an anchor or a word boundary.
    LookAround = "look_around",
    /// A word boundary has to know the word characters beyond ASCII.
    UnicodeWords = "unicode_words",
    /// A rule has a `next`.
    Guards = "guards",
    /// A rule has a `prev`.
    LooksBack = "looks_back",
    /// The text beside a match can decide which rule holds.
    Conditions = "conditions",
    /// Scans can backtrack without bound, and there are many of them.
    Memo = "memo",
    /// The fast scan can end with an outcome that needs more work.
    Retries = "retries",

    /// A search has a prefilter.
    Prefilter = "prefilter",
    /// The prefilter tests buckets where the processor can.
    Buckets = "buckets",
    /// A match can start at several distances before its candidate.
    Retreats = "retreats",
    /// Some bytes start no match.
    NonStarters = "non_starters",
    /// After a failed scan, a run of some bytes is passed over.
    Doomed = "doomed",
    /// The pattern of a search matches the empty word.
    MatchesEmpty = "matches_empty",
    /// It matches only where the input starts.
    AtStart = "at_start",
    /// A search can be told to stop as soon as it is sure of a match.
    StopsEarly = "stops_early",

    /// A lexer has its whole API, and is not `minimal`.
    Full = "full",
    /// A lexer takes input in chunks.
    Chunks = "chunks",
    /// A lexer holds a value of the user's, if only `()`.
    UserState = "user_state",
    /// That value has a type of the user's, which need not be `Clone`.
    OwnState = "own_state",
    /// It may borrow from the source.
    Borrows = "borrows",
    /// A checkpoint can be taken after hooks have changed it ahead of time.
    Stateful = "stateful",
    /// A lexer says why a token is an error.
    Explains = "explains",
    /// An error token runs as far as the failed match did.
    LongErrors = "long_errors",
    /// A lexer has `values`.
    Values = "values",
    /// Their errors have a type of the user's.
    UserError = "user_error",
    /// A rule can match the empty word.
    Empties = "empties",
    /// A parser can change the mode.
    Steers = "steers",
    /// A parser or a rule can change the mode.
    Modes = "modes",
    /// A rule has one of the four effects below.
    Actions = "actions",
    Pushes = "pushes",
    Pops = "pops",
    Gotos = "gotos",
    Hooks = "hooks",
    /// A lexer has a stack of modes.
    Stack = "stack",
    /// The scan is so short that each caller may get a copy.
    SmallScan = "small_scan",
    /// A lexer lexes ahead in lanes.
    Lanes = "lanes",
    /// They keep their list of tokens on the heap.
    Heap = "heap",
    /// Lanes leave some keywords to the hash.
    LaneWords = "lane_words",
}

/// A set of features.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Features(u64);

impl Features {
    pub const ALL: Self = Self(u64::MAX);

    pub fn of(features: &[Feature]) -> Self {
        let mut set = Self::default();
        for &feature in features {
            set.set(feature, true);
        }
        set
    }

    /// Adds `feature` if it `holds`.
    pub fn set(&mut self, feature: Feature, holds: bool) {
        self.0 |= u64::from(holds) << feature as u32;
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u32 & 1 == 1
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether the predicate of a `cfg` holds, if it speaks of features. Those that it names are
    /// added to `named`.
    pub fn evaluate(self, predicate: &str, named: &mut Self) -> Option<bool> {
        let arguments = |function: &str| predicate.strip_prefix(function)?.strip_suffix(')');
        if let Some(inner) = arguments("not(") {
            return Some(!self.evaluate(inner, named)?);
        }
        let mut holds = false;
        for name in arguments("any(").unwrap_or(predicate).split(", ") {
            let bit = 1 << NAMES.iter().position(|&known| known == name)?;
            named.0 |= bit;
            holds |= self.0 & bit != 0;
        }
        Some(holds)
    }
}
