//! Symbols and sets of them, as people read and type them.

use super::errors::refusal;
use super::text::{joined, shortened, visible};
use dfagen_core::Language;
use dfagen_syntax::error::Error;
use dfagen_theory::{Domain, Limits, Pattern, Symbol, SymbolSet, TooLarge, Vocabulary, Word};
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

/// The most characters of a name or an output that is only shown, and not written to a file.
pub const LONGEST_SHOWN: usize = 200;
const LONGEST_LABEL: usize = 40;
/// A class with no more ranges than this is written out, and never as a named class.
const FEW_RANGES: usize = 8;

/// What the symbols of an automaton are called.
#[derive(Clone)]
pub struct Symbols {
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

/// A symbol of a word that the user typed.
pub struct TypedSymbol {
    pub symbol: Symbol,
    /// How a message shows it. A name that is not in the vocabulary keeps its own spelling.
    pub spelling: String,
}

/// Whether `c` can be seen, and has no role in course notation.
pub fn is_plain(c: char) -> bool {
    c.is_ascii_graphic() || (c.is_alphanumeric() && !"εϵλΛΕ".contains(c))
}

impl Symbols {
    /// Characters or bytes, which have no names.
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
        if set.len() > most {
            return None;
        }
        set.iter().map(|symbol| self.character(symbol)).collect()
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

    /// The shortest of the ways to write `set`: as its ranges, as the negation of the rest, or as
    /// a named class with some ranges added and taken away.
    fn shortest_class(&self, set: &SymbolSet) -> String {
        let is_bytes = self.domain == Domain::Bytes;
        let is_ascii = set.ranges().last().is_none_or(|(_, last)| last.0 < 0x80);
        let plain = format!("[{}]", self.ranges(set));
        if is_bytes && is_ascii {
            return plain;
        }
        let rest = self.domain.symbols().difference(set);
        let negated = if rest.is_empty() {
            r"[\s\S]".into()
        } else {
            format!("[^{}]", self.ranges(&rest))
        };
        let mut choices = vec![plain, negated];
        if !is_bytes && set.ranges().len() > FEW_RANGES {
            for (name, named) in NAMED_CLASSES.iter() {
                for (negation, wanted) in [("", set), ("^", &rest)] {
                    let added = self.ranges(&wanted.difference(named));
                    let removed = self.ranges(&named.difference(wanted));
                    choices.push(if removed.is_empty() {
                        format!("[{negation}{name}{added}]")
                    } else {
                        format!("[{negation}{name}{added}--[{removed}]]")
                    });
                }
            }
        }
        let shortest = choices.into_iter().min_by_key(String::len);
        let class = shortest.unwrap_or_default();
        if is_bytes {
            format!("(?-u:{class})")
        } else {
            class
        }
    }

    /// The inside of a class, such as `0-9a-f`.
    fn ranges(&self, set: &SymbolSet) -> String {
        const SPECIAL: &str = "\\[]^-&~,|:";
        // A range across the surrogates is written as one. Given two, `regex-syntax` would take the
        // surrogates for a gap, and negating the class would add their neighbors to it.
        let (before, after) = (Symbol(0xD7FF), Symbol(0xE000));
        let bridge = (set.contains(before) && set.contains(after)).then_some((before, after));
        let bridged = SymbolSet::from_ranges(set.ranges().iter().copied().chain(bridge));
        let mut text = String::new();
        for &(first, last) in bridged.ranges() {
            self.escape(first, SPECIAL, &mut text);
            if last.0 > first.0 + 1 {
                text.push('-');
            }
            if last > first {
                self.escape(last, SPECIAL, &mut text);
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
        let whole = if self.vocabulary.is_some() {
            let names = set.iter().map(|symbol| self.name(symbol));
            joined(names.take(LONGEST_LABEL), ",")
        } else {
            self.heading(set)
        };
        shortened(&whole, LONGEST_LABEL)
    }

    /// The set as a terminal of a rule: one symbol by its name, and several as a class.
    pub fn terminal(&self, set: &SymbolSet) -> String {
        match (set.ranges(), &self.vocabulary) {
            ([(first, last)], _) if first == last => self.name(*first),
            (_, Some(_)) => format!("{{{}}}", self.label(set)),
            (_, None) => shortened(&self.class(set), LONGEST_LABEL),
        }
    }

    /// The bytes with which `word` is typed.
    pub fn spell(&self, word: &[Symbol]) -> Vec<u8> {
        match &self.vocabulary {
            Some(vocabulary) => vocabulary.spell(word, vocabulary.separator()).into(),
            None => Word {
                domain: self.domain,
                symbols: word.into(),
            }
            .to_bytes(),
        }
    }

    /// What stands between the symbols of a typed word.
    pub fn separator(&self) -> &'static str {
        self.vocabulary
            .as_ref()
            .map_or("", |vocabulary| vocabulary.separator())
    }

    /// The symbols of a typed word.
    pub fn word(&self, word: &[u8]) -> Result<Vec<Symbol>, Error> {
        Ok(self.split(word)?.iter().map(|typed| typed.symbol).collect())
    }

    /// The symbols of a typed word, each with its spelling. Named ones are parted by spaces, which
    /// may be left out where every name is one character.
    pub fn split(&self, word: &[u8]) -> Result<Vec<TypedSymbol>, Error> {
        let plain = |symbol: Symbol| TypedSymbol {
            symbol,
            spelling: self.name(symbol),
        };
        if self.domain == Domain::Bytes {
            return Ok(word.iter().map(|&byte| plain(byte.into())).collect());
        }
        let Ok(text) = str::from_utf8(word) else {
            return Err(refusal(
                "the word is not UTF-8",
                "convert it, or match it with a function on `&[u8]`",
            ));
        };
        let Some(vocabulary) = &self.vocabulary else {
            return Ok(text.chars().map(|c| plain(c.into())).collect());
        };
        let named = |spelling: String| TypedSymbol {
            symbol: vocabulary.symbol(&spelling),
            spelling,
        };
        let parts = text.split_ascii_whitespace();
        Ok(if vocabulary.is_spaced() {
            parts.map(String::from).map(named).collect()
        } else {
            parts
                .flat_map(str::chars)
                .map(String::from)
                .map(named)
                .collect()
        })
    }
}
