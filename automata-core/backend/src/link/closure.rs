//! Finding the pieces that an engine's entry points reach.
//!
//! A name resolves as it does for the compiler: in the same file, or else where the file imports it
//! from. The type of a method's receiver is not known, so a method is kept if its type is kept and
//! anything that is kept calls a method of its name. A test that denies dead code in the output
//! shows where that keeps too much, and the cure is a more distinct name.

use super::Engine;
use super::feature::{Feature, Features};
use super::files::{FILES, Library, Platform};
use super::mentions::Mention;
use super::part::{KeptSource, LibraryPart, Origin};
use super::source::{Role, Source};
use dfagen_theory::id::Numbering;
use std::rc::Rc;

/// The pieces that an engine keeps.
pub(crate) struct LinkedEngine {
    /// One for each library that it keeps something of, in the order of [`Library::ALL`].
    pub(super) parts: Vec<LibraryPart>,
}

/// A source in the course of linking.
struct Loaded {
    kept: KeptSource,
    library: Library,
    /// The members that its own kept pieces mention, if it is one of the files for a platform.
    /// Those must not keep each other's helpers.
    private_mentions: Vec<Mention>,
}

struct Linker {
    features: Features,
    promised: Vec<&'static str>,
    exports: Rc<Source>,
    sources: Vec<Loaded>,
    /// The pieces that are kept and not yet followed, each by its source and its index there.
    pending: Vec<(usize, usize)>,
    /// The methods and associated items that kept pieces mention.
    member_mentions: Numbering<usize, Mention>,
    parts: Vec<LibraryPart>,
}

/// The index of the source that holds the entry points.
const ENTRIES: usize = 0;

impl Engine {
    pub fn link(self) -> LinkedEngine {
        let mut linker = Linker {
            features: self.features,
            promised: self.promised,
            exports: Source::load(None, self.features),
            sources: Vec::new(),
            pending: Vec::new(),
            member_mentions: Numbering::new(),
            parts: Vec::new(),
        };
        linker.add_source(Origin::Entries, Library::Own, Rc::new(self.entries));
        for (index, source) in self.generated.into_iter().enumerate() {
            let library = Library::ALL[index];
            linker.parts.push(LibraryPart::new(library, self.features));
            linker.add_source(Origin::Generated, library, Rc::new(source));
        }

        for piece in 0..linker.sources[ENTRIES].kept.is_kept.len() {
            linker.keep(ENTRIES, piece);
        }
        for (index, file) in FILES.iter().enumerate() {
            if self.extensions.contains(&file.path) {
                linker.load(index);
            }
        }
        for mention in &self.exports {
            linker.follow(ENTRIES, mention);
        }
        while !linker.pending.is_empty() {
            while let Some((source, piece)) = linker.pending.pop() {
                let code = linker.sources[source].kept.source.clone();
                for mention in &code.pieces[piece].mentions {
                    linker.follow(source, mention);
                }
            }
            linker.keep_members();
        }
        linker.finish()
    }
}

impl Linker {
    fn add_source(&mut self, origin: Origin, library: Library, source: Rc<Source>) {
        self.sources.push(Loaded {
            kept: KeptSource {
                origin,
                is_kept: vec![false; source.pieces.len()],
                source,
            },
            library,
            private_mentions: Vec::new(),
        });
    }

    fn keep(&mut self, source: usize, piece: usize) {
        let is_kept = &mut self.sources[source].kept.is_kept[piece];
        if !std::mem::replace(is_kept, true) {
            self.pending.push((source, piece));
        }
    }

    /// Keeps what a piece of the source `from` means by `mention`.
    fn follow(&mut self, from: usize, mention: &Mention) {
        match mention {
            Mention::Name(name) => self.follow_name(from, name),
            _ if self.sources[from].kept.platform().is_some() => {
                self.sources[from].private_mentions.push(mention.clone());
            }
            _ => {
                self.member_mentions.id(mention.clone());
            }
        }
    }

    fn follow_name(&mut self, from: usize, name: &str) {
        if self.keep_item(from, from, name) {
            return;
        }
        let Origin::Runtime(_) = self.sources[from].kept.origin else {
            if !self.keep_generated(from, name) {
                let exports = self.exports.clone();
                self.follow_import(from, &exports, name);
            }
            return;
        };
        let importer = self.sources[from].kept.source.clone();
        self.follow_import(from, &importer, name);
    }

    /// A name that `importer` does not import is none of ours, such as `Option`.
    fn follow_import(&mut self, from: usize, importer: &Source, name: &str) {
        let Some(import) = importer.imports.iter().find(|import| import.name == name) else {
            return;
        };
        let Some(module) = &import.module else {
            self.keep_generated(from, name);
            return;
        };
        for (file, runtime) in FILES.iter().enumerate() {
            let is_native = matches!(runtime.platform, Some(Platform::Sse2 | Platform::Neon));
            if runtime.module() == module && (!is_native || self.features.has(Feature::Intrinsics))
            {
                let source = self.load(file);
                self.keep_item(from, source, name);
            }
        }
    }

    /// The index of the source for a runtime file.
    fn load(&mut self, file: usize) -> usize {
        let origin = Origin::Runtime(file);
        if let Some(known) = self
            .sources
            .iter()
            .position(|source| source.kept.origin == origin)
        {
            return known;
        }
        let library = FILES[file].library;
        let features = self.features.intersection(library.features());
        self.add_source(origin, library, Source::load(Some(file), features));
        self.sources.len() - 1
    }

    fn keep_generated(&mut self, from: usize, name: &str) -> bool {
        (1..=Library::ALL.len()).any(|source| self.keep_item(from, source, name))
    }

    /// Keeps the items called `name` in the source `within`, and tells whether there is one.
    fn keep_item(&mut self, from: usize, within: usize, name: &str) -> bool {
        let code = self.sources[within].kept.source.clone();
        let mut is_found = false;
        for (index, piece) in code.pieces.iter().enumerate() {
            // No one can tell which names a glob import gives, so any use of its file keeps it.
            if piece.gives(name) || (piece.gives("*") && from != within) {
                self.keep(within, index);
                is_found = true;
            }
        }
        let (user, giver) = (self.sources[from].library, self.sources[within].library);
        if is_found && user != giver {
            self.parts[user as usize].add_import(giver, name);
        }
        is_found
    }

    /// Keeps the members and trait implementations of the types that are kept, as far as they are
    /// mentioned or promised.
    fn keep_members(&mut self) {
        for source in 0..self.sources.len() {
            let code = self.sources[source].kept.source.clone();
            for (index, piece) in code.pieces.iter().enumerate() {
                if !self.sources[source].kept.is_kept[index] && self.is_needed(source, &piece.role)
                {
                    self.keep(source, index);
                }
            }
        }
    }

    fn is_needed(&self, source: usize, role: &Role) -> bool {
        let loaded = &self.sources[source];
        let (owner, name, takes_self, is_public) = match role {
            Role::Item(_) => return false,
            Role::TraitImpl { owner } => return self.keeps_type(loaded, owner),
            Role::Member {
                owner,
                name,
                takes_self,
                is_public,
                ..
            } => (owner, name, *takes_self, *is_public),
        };
        if !self.keeps_type(loaded, owner) {
            return false;
        }
        let is_mentioned = |mention: Mention| {
            self.member_mentions.find(&mention).is_some()
                || loaded.private_mentions.contains(&mention)
        };
        let is_mentioned_on = |owner: &String| {
            is_mentioned(Mention::Associated {
                owner: owner.clone(),
                name: name.clone(),
            })
        };
        (is_public && self.promised.contains(&owner.as_str()))
            || (takes_self && is_mentioned(Mention::Method(name.clone())))
            || is_mentioned_on(owner)
            || self.aliases_of(owner).iter().any(is_mentioned_on)
    }

    /// Whether the type is kept that `user` declares or imports as `name`.
    fn keeps_type(&self, user: &Loaded, name: &str) -> bool {
        let mut imports = user.kept.source.imports.iter();
        if imports.any(|import| import.name == name) {
            return self.sources.iter().any(|source| source.kept.keeps(name));
        }
        user.kept.keeps(name)
    }

    /// The other names that generated code gives to a type of the runtime.
    fn aliases_of(&self, owner: &str) -> Vec<String> {
        let mut aliases = Vec::new();
        for piece in &self.sources[1 + Library::Own as usize].kept.source.pieces {
            if let Role::Item(names) = &piece.role
                && piece.aliased_type() == Some(owner)
            {
                aliases.extend_from_slice(names);
            }
        }
        aliases
    }

    fn finish(mut self) -> LinkedEngine {
        for loaded in self.sources {
            if loaded.kept.is_kept.contains(&true) {
                self.parts[loaded.library as usize].add_source(loaded.kept);
            }
        }
        self.parts.retain(|part| !part.is_empty());
        LinkedEngine { parts: self.parts }
    }
}
