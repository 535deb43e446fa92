//! Symbols and sets of them, as people read and type them.

use super::text::{shortened, visible};
use dfagen_core::compile::Language;
use dfagen_core::compile::reading::Reading;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::{Domain, Limits, Pattern, Symbol, SymbolSet, TooLarge, Vocabulary};
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

/// In characters: of a name or an output that is only shown, and not written to a file.
pub(super) const LONGEST_SHOWN: usize = 200;
const LONGEST_LABEL: usize = 40;
/// A class of no more is written out, and needs no name.
const FEW_RANGES: usize = 8;

/// What the symbols of an automaton are called.
#[derive(Clone)]
pub(crate) struct Symbols {
    pub domain: Domain,
    pub vocabulary: Option<Arc<Vocabulary>>,
    /// The type of which they are values.
    pub rust_type: Option<String>,
    /// For each named symbol, its label in a spec, if that is written in Rust.
    pub labels: Arc<[Option<String>]>,
    /// The large classes that have been spelt, since many edges share one.
    classes: Rc<RefCell<HashMap<SymbolSet, String>>>,
}

/// Classes that have a short name, and hundreds of ranges without it.
static NAMED_CLASSES: LazyLock<Vec<(&str, SymbolSet)>> = LazyLock::new(|| {
    let names = [
        r"\d",
        r"\w",
        r"\s",
        r"\pL",
        r"\pN",
        r"\p{Lu}",
        r"\p{Ll}",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
    ];
    let set = |name| {
        let dfa = Pattern::regex(name, Domain::Text)
            .ok()?
            .to_dfa(Domain::Text, Limits::default())
            .ok()?;
        Some((name, dfa.edges(dfa.start()).pop()?.0))
    };
    names.into_iter().filter_map(set).collect()
});

/// Whether `c` can be seen, and has no role in course notation.
pub(super) fn is_plain(c: char) -> bool {
    c.is_ascii_graphic() || (c.is_alphanumeric() && !"εϵλΛΕ".contains(c))
}

impl Symbols {
    pub fn new(reading: &Reading, item: &Item) -> Self {
        let labels = if let Reading::Named(names) = reading {
            names.labels()
        } else {
            Vec::new()
        };
        let rust_type = item
            .element
            .as_ref()
            .map(|element| element.text.clone())
            .or_else(|| (item.domain == Domain::Bytes).then(|| "u8".into()));
        Self {
            vocabulary: reading.vocabulary().cloned(),
            rust_type,
            labels: labels.into(),
            ..Self::plain(reading.domain())
        }
    }

    pub fn plain(domain: Domain) -> Self {
        Self {
            domain,
            vocabulary: None,
            rust_type: None,
            labels: Arc::new([]),
            classes: Rc::default(),
        }
    }

    /// The words of `language` as they are typed in `domain`, if its symbols are names.
    pub fn typed(
        &self,
        language: &Language,
        domain: Domain,
        limits: Limits,
    ) -> Result<Option<Language>, TooLarge> {
        let typed = |vocabulary: &Vocabulary| {
            Language::new(
                &vocabulary.to_text(language.minimal(), domain),
                domain,
                limits,
            )
        };
        self.vocabulary.as_deref().map(typed).transpose()
    }

    /// The character that `symbol` is, unless it has a name or is a byte beyond ASCII.
    pub fn character(&self, symbol: Symbol) -> Option<char> {
        char::from_u32(symbol.0).filter(|c| {
            self.domain == Domain::Text || (self.domain == Domain::Bytes && c.is_ascii())
        })
    }

    /// The members of `set`, if they are characters and no more than `most`.
    pub fn characters(&self, set: &SymbolSet, most: usize) -> Option<Vec<char>> {
        (set.len() <= most).then(|| set.iter().map(|symbol| self.character(symbol)).collect())?
    }

    /// The symbol as it is shown.
    pub fn name(&self, symbol: Symbol) -> String {
        match (&self.vocabulary, self.character(symbol)) {
            (Some(vocabulary), _) => visible(&shortened(vocabulary.name(symbol), LONGEST_SHOWN)),
            (_, Some(c)) if is_plain(c) => c.into(),
            (_, Some(c)) => format!("{c:?}"),
            (None, None) => format!("\\x{:02X}", symbol.0),
        }
    }

    /// The set as a class of a regex, in brackets. It holds no space, quote or bare comma.
    pub fn class(&self, set: &SymbolSet) -> String {
        if set.ranges().len() <= FEW_RANGES {
            return self.shortest_class(set);
        }
        self.classes
            .borrow_mut()
            .entry(set.clone())
            .or_insert_with(|| self.shortest_class(set))
            .clone()
    }

    fn shortest_class(&self, set: &SymbolSet) -> String {
        let rest = self.domain.symbols().difference(set);
        let mut choices = vec![format!("[{}]", self.ranges(set))];
        choices.push(if rest.is_empty() {
            r"[\s\S]".into()
        } else {
            format!("[^{}]", self.ranges(&rest))
        });
        let is_ascii = set.ranges().last().is_none_or(|range| range.1.0 < 0x80);
        if self.domain == Domain::Bytes {
            choices.truncate(if is_ascii { 1 } else { 2 });
        } else if set.ranges().len() > FEW_RANGES {
            for (name, named) in NAMED_CLASSES.iter() {
                for (mark, wanted) in [("", set), ("^", &rest)] {
                    let (more, less) = (
                        self.ranges(&wanted.difference(named)),
                        self.ranges(&named.difference(wanted)),
                    );
                    let minus = if less.is_empty() {
                        less
                    } else {
                        format!("--[{less}]")
                    };
                    choices.push(format!("[{mark}{name}{more}{minus}]"));
                }
            }
        }
        let class = choices
            .into_iter()
            .min_by_key(String::len)
            .unwrap_or_default();
        if self.domain == Domain::Bytes && !is_ascii {
            format!("(?-u:{class})")
        } else {
            class
        }
    }

    fn ranges(&self, set: &SymbolSet) -> String {
        let mut text = String::new();
        // In two parts, `regex-syntax` would take the surrogates for a gap, and negate it to their
        // neighbors.
        let (before, after) = (Symbol(0xD7FF), Symbol(0xE000));
        let bridge = (set.contains(before) && set.contains(after)).then_some((before, after));
        for &(first, last) in
            SymbolSet::from_ranges(set.ranges().iter().copied().chain(bridge)).ranges()
        {
            self.escape(first, "\\[]^-&~,|:", &mut text);
            text.extend((last.0 > first.0 + 1).then_some('-'));
            if last > first {
                self.escape(last, "\\[]^-&~,|:", &mut text);
            }
        }
        text
    }

    /// Adds `symbol` to a regex in which `special` characters have a meaning.
    pub fn escape(&self, symbol: Symbol, special: &str, text: &mut String) {
        let _ = match self.character(symbol) {
            Some('\n') => write!(text, "\\n"),
            Some('\r') => write!(text, "\\r"),
            Some('\t') => write!(text, "\\t"),
            Some(c) if special.contains(c) => write!(text, "\\{c}"),
            Some(c) if is_plain(c) && c != '"' => write!(text, "{c}"),
            _ if symbol.0 <= 0xFF => write!(text, "\\x{:02X}", symbol.0),
            _ => write!(text, "\\x{{{:X}}}", symbol.0),
        };
    }

    /// The set as the heading of a table has it: `a`, `+,-`, `0-9` or a class.
    pub fn heading(&self, set: &SymbolSet) -> String {
        let is_listed =
            |c: &char| is_plain(*c) && (set.len() == 1 || !",'\"`$\\[]{}(".contains(*c));
        let Some(characters) = self
            .characters(set, 80)
            .filter(|characters| characters.iter().all(is_listed))
        else {
            return self.class(set);
        };
        let follows = |a: &char, b: &char| {
            a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && *a as u32 + 1 == *b as u32
        };
        let mut items = Vec::new();
        for run in characters.chunk_by(follows) {
            match run {
                [first, _, _, .., last] => items.push(format!("{first}-{last}")),
                _ => items.extend(run.iter().map(char::to_string)),
            }
        }
        items.join(",")
    }

    /// The heading, or the list of names, cut short for the eye.
    pub fn label(&self, set: &SymbolSet) -> String {
        let names = || {
            set.iter()
                .take(LONGEST_LABEL)
                .map(|symbol| self.name(symbol))
                .collect::<Vec<_>>()
                .join(",")
        };
        shortened(
            &if self.vocabulary.is_some() {
                names()
            } else {
                self.heading(set)
            },
            LONGEST_LABEL,
        )
    }

    /// What stands between the symbols of a typed word.
    pub fn gap(&self) -> &'static str {
        self.vocabulary
            .as_ref()
            .map_or("", |vocabulary| vocabulary.gap())
    }

    /// The symbols of a typed word.
    pub fn word(&self, word: &[u8]) -> Result<Vec<Symbol>, Error> {
        Ok(self
            .split(word)?
            .into_iter()
            .map(|(symbol, _)| symbol)
            .collect())
    }

    /// The symbols of a typed word, each with its spelling. Named ones are parted by spaces, which
    /// may be left out where every name is one character.
    pub fn split(&self, word: &[u8]) -> Result<Vec<(Symbol, String)>, Error> {
        let spelt = |symbol: Symbol| (symbol, self.name(symbol));
        if self.domain == Domain::Bytes {
            return Ok(word.iter().map(|&byte| spelt(byte.into())).collect());
        }
        let text = std::str::from_utf8(word).map_err(|_| {
            super::refusal(
                "the word is not UTF-8",
                "convert it, or match it with a function on `&[u8]`",
            )
        })?;
        Ok(match &self.vocabulary {
            None => text.chars().map(|c| spelt(c.into())).collect(),
            Some(vocabulary) => {
                let mut names: Vec<_> = text.split_ascii_whitespace().collect();
                if !vocabulary.is_spaced() {
                    names = names
                        .iter()
                        .flat_map(|name| name.split_inclusive(|_| true))
                        .collect();
                }
                names
                    .into_iter()
                    .map(|name| (vocabulary.symbol(name), name.into()))
                    .collect()
            }
        })
    }
}
