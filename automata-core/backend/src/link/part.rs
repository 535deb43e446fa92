//! What is kept of one library, and its code.

use super::feature::{Feature, Features};
use super::files::{FILES, FIRST_AFTER_GENERATED, Library, Platform};
use super::source::{Piece, Role, Source};
use crate::emit::code::{PRELUDE, block};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Entries,
    Generated,
    /// The index in [`FILES`].
    Runtime(usize),
}

impl Origin {
    /// Its place in the output: the entry points, the API, the generated code, and then the rest.
    fn rank(self) -> usize {
        match self {
            Self::Entries => 0,
            Self::Generated => {
                let next = FILES
                    .iter()
                    .position(|file| file.path == FIRST_AFTER_GENERATED);
                1 + 2 * next.unwrap_or(0)
            }
            Self::Runtime(file) => 2 + 2 * file,
        }
    }
}

/// A source, and which of its pieces are kept.
#[derive(Clone)]
pub(super) struct KeptSource {
    pub origin: Origin,
    pub source: Rc<Source>,
    pub is_kept: Vec<bool>,
}

impl KeptSource {
    pub fn platform(&self) -> Option<Platform> {
        match self.origin {
            Origin::Runtime(file) => FILES[file].platform,
            Origin::Entries | Origin::Generated => None,
        }
    }

    /// Whether it keeps the item `name`.
    pub fn keeps(&self, name: &str) -> bool {
        self.pieces().iter().any(|piece| piece.gives(name))
    }

    fn pieces(&self) -> Vec<&Piece> {
        let mut kept = Vec::new();
        for (index, piece) in self.source.pieces.iter().enumerate() {
            if self.is_kept[index] {
                kept.push(piece);
            }
        }
        kept
    }
}

/// Who can see the items that other files use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// All that uses them stands in the same module.
    Private,
    Public,
}

/// What an engine keeps of one library, or what several do.
#[derive(Clone)]
pub(super) struct LibraryPart {
    pub library: Library,
    features: Features,
    /// In the order of the output.
    sources: Vec<KeptSource>,
    /// The names that it takes from other libraries.
    pub imports: Vec<(Library, String)>,
}

impl LibraryPart {
    pub fn new(library: Library, features: Features) -> Self {
        Self {
            library,
            features: features.intersection(library.features()),
            sources: Vec::new(),
            imports: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.sources.is_empty()
    }

    pub fn add_import(&mut self, library: Library, name: &str) {
        if self.imports.iter().all(|(_, known)| known != name) {
            self.imports.push((library, name.to_owned()));
        }
    }

    /// Keeps the pieces that `more` does too. If the part has that source, it must be the same.
    pub fn add_source(&mut self, more: KeptSource) {
        let rank = more.origin.rank();
        let place = self
            .sources
            .partition_point(|known| known.origin.rank() < rank);
        match self.sources.get_mut(place) {
            Some(known) if known.origin == more.origin => {
                for (index, is_kept) in known.is_kept.iter_mut().enumerate() {
                    *is_kept |= more.is_kept[index];
                }
            }
            _ => self.sources.insert(place, more),
        }
    }

    /// Keeps all that `other` does too.
    pub fn merge(&mut self, other: &Self) {
        for source in &other.sources {
            self.add_source(source.clone());
        }
        for (library, name) in &other.imports {
            self.add_import(*library, name);
        }
    }

    /// Whether the two are cut from the same code, so that one module can serve for both.
    pub fn is_same_library(&self, other: &Self) -> bool {
        let ours = self.generated_pieces();
        let theirs = other.generated_pieces();
        self.library == other.library
            && self.features == other.features
            && ours.len() == theirs.len()
            && (0..ours.len()).all(|index| ours[index].code == theirs[index].code)
    }

    fn generated_pieces(&self) -> &[Piece] {
        let generated = self
            .sources
            .iter()
            .find(|kept| kept.origin == Origin::Generated);
        generated.map_or(&[], |kept| &kept.source.pieces)
    }

    /// Adds the code of the kept pieces to `items`.
    pub fn write(&self, reach: Reach, items: &mut Items) {
        for kept in &self.sources {
            let pieces = kept.pieces();
            let platform = kept
                .platform()
                .filter(|_| self.features.has(Feature::Intrinsics));
            match (platform, &pieces[..]) {
                (None, _) => items.add_pieces(&pieces, reach),
                (Some(platform), [only]) => {
                    let attributes = format!("{}\n#[", platform.attribute());
                    items.add(&visible(&only.code.replacen("#[", &attributes, 1), reach));
                }
                // The pieces for one platform stand in a module, which takes one attribute for all.
                (Some(platform), _) => {
                    let mut inner = Items::default();
                    inner.add(PRELUDE);
                    inner.add_pieces(&pieces, Reach::Public);
                    items.add(&visible("pub(crate) use self::vector::Vector;", reach));
                    let module = block("mod vector", &inner.code);
                    items.add(&format!("{}\n{module}", platform.attribute()));
                }
            }
        }
    }
}

/// `code` with the visibility that it needs in the output. In the runtime it is `pub(crate)`.
fn visible(code: &str, reach: Reach) -> String {
    code.replace(
        "pub(crate) ",
        if reach == Reach::Public { "pub " } else { "" },
    )
}

/// The items of a module, with blank lines between them.
#[derive(Default)]
pub(super) struct Items {
    pub code: String,
    /// Several files may hold the same `use` or `extern crate`.
    imports: Vec<String>,
}

impl Items {
    pub fn add(&mut self, item: &str) {
        let statement = item.strip_prefix("pub ").unwrap_or(item);
        if statement.starts_with("use ") || statement.starts_with("extern ") {
            if self.imports.iter().any(|known| known == item) {
                return;
            }
            self.imports.push(item.to_owned());
        }
        if !self.code.is_empty() {
            self.code += "\n\n";
        }
        self.code += item;
    }

    /// Members that follow each other under the same header get one `impl`.
    fn add_pieces(&mut self, pieces: &[&Piece], reach: Reach) {
        let mut rest = pieces;
        while let [first, ..] = rest {
            let Some(header) = impl_header(first) else {
                self.add(&visible(&first.code, reach));
                rest = &rest[1..];
                continue;
            };
            let mut members = Self::default();
            while let [member, others @ ..] = rest
                && impl_header(member) == Some(header)
            {
                members.add(&visible(&member.code, reach));
                rest = others;
            }
            self.add(&format!("{header}\n{}\n}}", members.code));
        }
    }
}

fn impl_header(piece: &Piece) -> Option<&str> {
    match &piece.role {
        Role::Member { header, .. } => Some(header),
        Role::Item(_) | Role::TraitImpl { .. } => None,
    }
}
