//! The files of the runtime.

use super::feature::{Feature, Features};

/// Where a piece of code can stand. All but an item's own code can be shared with other items.
/// A library needs only those before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Library {
    /// What needs nothing generated.
    Helpers,
    /// The classes of wide characters.
    Unicode,
    /// The word characters, for `\b`.
    WordCharacters,
    /// The functions that walk one layout of table.
    Walk,
    Own,
}

impl Library {
    pub const ALL: [Self; 5] = [
        Self::Helpers,
        Self::Unicode,
        Self::WordCharacters,
        Self::Walk,
        Self::Own,
    ];

    /// The features that its code depends on. Items that differ only in others can share it.
    pub fn features(self) -> Features {
        use Feature::{Decodes, Intrinsics, Skips, WalkLanes};
        match self {
            Self::Helpers => Features::of(&[Intrinsics]),
            Self::Unicode | Self::WordCharacters => Features::default(),
            Self::Walk => Features::of(&[Intrinsics, Decodes, Skips, WalkLanes]),
            Self::Own => Features::ALL,
        }
    }

    /// What its module is called, where it is shared.
    pub fn name(self) -> &'static str {
        match self {
            Self::Helpers => "helpers",
            Self::Unicode => "unicode",
            Self::WordCharacters => "word_characters",
            Self::Walk => "walk",
            Self::Own => "engine",
        }
    }
}

/// The processors that a file is for. Such files come in threes that give the same names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Platform {
    Sse2,
    Neon,
    /// Any other, and all of them where there are no intrinsics.
    Portable,
}

impl Platform {
    /// The attribute that picks it from the three.
    pub fn attribute(self) -> String {
        const SSE2: &str = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;
        const NEON: &str =
            r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#;
        match self {
            Self::Sse2 => format!("#[cfg({SSE2})]"),
            Self::Neon => format!("#[cfg({NEON})]"),
            Self::Portable => format!("#[cfg(not(any({SSE2},\t{NEON})))]"),
        }
    }
}

pub(super) struct RuntimeFile {
    pub path: &'static str,
    pub platform: Option<Platform>,
    pub library: Library,
    pub text: &'static str,
}

impl RuntimeFile {
    /// Its path as other files import it, with `/` for `::`. The files for platforms go by that of
    /// their folder.
    pub fn module(&self) -> &'static str {
        match (self.platform, self.path.split_once('/')) {
            (Some(_), Some((folder, _))) => folder,
            _ => self.path,
        }
    }
}

macro_rules! runtime_file {
    ($library:ident, $path:literal) => {
        runtime_file!($library, $path, None)
    };
    ($library:ident, $path:literal, $platform:expr) => {
        RuntimeFile {
            path: $path,
            platform: $platform,
            library: Library::$library,
            text: include_str!(concat!("../runtime/", $path, ".rs")),
        }
    };
}

/// The file through which generated code finds the runtime. It holds nothing but imports.
pub(super) const EXPORTS: &str = include_str!("../runtime/exports.rs");

/// Files before this one come before the generated code in the output, since they hold the API.
pub(super) const FIRST_AFTER_GENERATED: &str = "scan/table";

/// In the order of the output.
pub(super) static FILES: &[RuntimeFile] = &[
    runtime_file!(Own, "lexer/iterator"),
    runtime_file!(Own, "lexer/steering"),
    runtime_file!(Own, "lexer/matcher"),
    runtime_file!(Own, "lexer/token"),
    runtime_file!(Own, "lexer/values"),
    runtime_file!(Own, "lexer/position"),
    runtime_file!(Own, "lexer/checkpoint"),
    runtime_file!(Own, "lexer/recall"),
    runtime_file!(Own, "lexer/spanned"),
    runtime_file!(Own, "lexer/cause"),
    runtime_file!(Own, "lexer/chunked"),
    runtime_file!(Own, "lexer/reader"),
    runtime_file!(Own, "lexer/hook"),
    runtime_file!(Own, "lexer/conversion"),
    runtime_file!(Own, "lexer/message"),
    runtime_file!(Own, "lexer/cursor"),
    runtime_file!(Own, "lexer/action"),
    runtime_file!(Own, "lexer/empty"),
    runtime_file!(Own, "lexer/lookahead"),
    runtime_file!(Own, "lexer/peek"),
    runtime_file!(Own, "lexer/trial"),
    runtime_file!(Own, "lexer/loan"),
    runtime_file!(Own, "lexer/emitted"),
    runtime_file!(Own, "lexer/hook_error"),
    runtime_file!(Own, "lexer/modes"),
    runtime_file!(Own, "lexer/trail"),
    runtime_file!(Own, "lexer/direct"),
    runtime_file!(Own, "lanes/driver"),
    runtime_file!(Own, "lanes/bulk"),
    runtime_file!(Own, "lanes/budget"),
    runtime_file!(Own, "lanes/queue"),
    runtime_file!(Own, "lanes/window"),
    runtime_file!(Own, "lanes/list"),
    runtime_file!(Own, "lanes/shuffles"),
    runtime_file!(Own, "lanes/room"),
    runtime_file!(Own, "lanes/heap_room"),
    runtime_file!(Own, "lanes/entry"),
    runtime_file!(Own, "regex/methods"),
    runtime_file!(Own, "regex/found"),
    runtime_file!(Own, "regex/captures"),
    runtime_file!(Own, "regex/replace"),
    runtime_file!(Own, "group_fields"),
    runtime_file!(Own, "source"),
    runtime_file!(Own, "lexer/buffer"),
    runtime_file!(Own, "search/matches"),
    runtime_file!(Own, "search/prefix"),
    runtime_file!(Own, "search/prefilter"),
    runtime_file!(Own, "search/buckets"),
    runtime_file!(Own, "scan/table"),
    runtime_file!(Own, "scan/memo"),
    runtime_file!(Own, "scan/decide"),
    runtime_file!(Own, "scan/look_back"),
    runtime_file!(Own, "scan/look_around"),
    runtime_file!(Own, "tape"),
    runtime_file!(Walk, "walk/text"),
    runtime_file!(Walk, "walk/bytes"),
    runtime_file!(Walk, "walk/long"),
    runtime_file!(Helpers, "predictive"),
    runtime_file!(Helpers, "earley"),
    runtime_file!(Helpers, "scan/word"),
    runtime_file!(Helpers, "decode"),
    runtime_file!(Helpers, "ends"),
    runtime_file!(Helpers, "block"),
    runtime_file!(Helpers, "fill"),
    runtime_file!(Helpers, "skip"),
    runtime_file!(Helpers, "processor"),
    runtime_file!(Helpers, "run_end/sse2", Some(Platform::Sse2)),
    runtime_file!(Helpers, "run_end/neon", Some(Platform::Neon)),
    runtime_file!(Helpers, "run_end/portable", Some(Platform::Portable)),
    runtime_file!(Helpers, "vector/sse2", Some(Platform::Sse2)),
    runtime_file!(Helpers, "vector/neon", Some(Platform::Neon)),
    runtime_file!(Helpers, "vector/portable", Some(Platform::Portable)),
];
