//! Sharing code among the items of one `dfa!` or file.
//!
//! Each library comes in versions: the helpers with intrinsics and without, a Unicode table for
//! each way to class characters, a walk for each layout of table. A version that several items use
//! stands once, in a module that holds what any of them keeps. One that a single item uses stays
//! inside that item, which then stands alone.

use super::closure::LinkedEngine;
use super::files::Library;
use super::part::{Items, LibraryPart, Reach};
use crate::emit::code::{PRELUDE, flat_block, list};
use dfagen_theory::id::{IdVec, id};
use dfagen_theory::order::Order;

id!(VersionId);

/// A walk that is inlined in its item is about a tenth faster on short input, and takes a tenth of
/// a second to optimise. Beyond this many items, the shared walks are called instead.
const MAX_INLINED_WALKS: usize = 16;

/// For each library that an item uses, its version.
#[derive(Clone, Default)]
pub(crate) struct Versions([Option<VersionId>; Library::ALL.len()]);

/// One version of a library.
struct Version {
    part: LibraryPart,
    /// The versions of the libraries that it imports from.
    dependencies: Versions,
    users: usize,
    /// The name of its module, if it is shared.
    module: Option<String>,
}

/// The libraries of all the items that can share.
#[derive(Default)]
pub(crate) struct SharedCode {
    /// Each comes after those that it depends on.
    versions: IdVec<VersionId, Version>,
}

impl SharedCode {
    /// Notes what `engine` uses.
    pub fn add_user(&mut self, engine: &LinkedEngine) -> Versions {
        let mut used = Versions::default();
        for part in &engine.parts {
            if part.library != Library::Own {
                used.0[part.library as usize] = Some(self.add_part(part, &used));
            }
        }
        used
    }

    fn add_part(&mut self, part: &LibraryPart, used: &Versions) -> VersionId {
        let mut dependencies = Versions::default();
        for (library, _) in &part.imports {
            dependencies.0[*library as usize] = used.0[*library as usize];
        }
        for id in self.versions.ids() {
            let version = &mut self.versions[id];
            if version.dependencies.0 == dependencies.0 && version.part.is_same_library(part) {
                version.part.merge(part);
                version.users += 1;
                return id;
            }
        }
        self.versions.push(Version {
            part: part.clone(),
            dependencies,
            users: 1,
            module: None,
        })
    }

    /// Decides what is shared, once all users are known, and gives the modules for that. A version
    /// has at least the users of any that depends on it, so no module needs what is not shared.
    pub fn finish(&mut self) -> String {
        let mut modules = Items::default();
        let mut counts = [0; Library::ALL.len()];
        let has_many_walks = self.users_of(Library::Walk) > MAX_INLINED_WALKS;
        for id in self.versions.ids() {
            let version = &self.versions[id];
            if version.users < 2 {
                continue;
            }
            let library = version.part.library;
            counts[library as usize] += 1;
            let name = format!("{}_{}", library.name(), counts[library as usize]);
            let mut items = Items::default();
            items.add(PRELUDE);
            self.write_imports(
                &version.part.imports,
                &version.dependencies,
                "super",
                &mut items,
            );
            version.part.write(Reach::Public, &mut items);
            if library == Library::Walk && has_many_walks {
                items.code = without_forced_inlining(&items.code);
            }
            modules.add(&flat_block(&format!("pub mod {name}"), &items.code));
            self.versions[id].module = Some(name);
        }
        modules.code
    }

    fn users_of(&self, library: Library) -> usize {
        let mut users = 0;
        for version in self.versions.iter() {
            if version.part.library == library {
                users += version.users;
            }
        }
        users
    }

    /// The items of an engine's module. It finds the modules of the shared `versions` under `path`.
    pub fn write_engine(&self, engine: &LinkedEngine, versions: &Versions, path: &str) -> String {
        let mut own_parts = Vec::new();
        let mut imports = Vec::new();
        // A reader wants the item's own code first, and the helpers last.
        for part in engine.parts.iter().rev() {
            if self.module(versions, part.library).is_none() {
                own_parts.push(part);
                imports.extend_from_slice(&part.imports);
            }
        }
        let mut items = Items::default();
        items.add(PRELUDE);
        self.write_imports(&imports, versions, path, &mut items);
        for part in own_parts {
            part.write(Reach::Private, &mut items);
        }
        items.code
    }

    fn module(&self, versions: &Versions, library: Library) -> Option<&String> {
        self.versions[versions.0[library as usize]?].module.as_ref()
    }

    /// The imports are `pub`, since the code around an engine may name what the engine uses.
    fn write_imports(
        &self,
        imports: &[(Library, String)],
        versions: &Versions,
        path: &str,
        items: &mut Items,
    ) {
        for library in Library::ALL {
            let Some(module) = self.module(versions, library) else {
                continue;
            };
            let mut names = Vec::new();
            for (from, name) in imports {
                if *from == library && !names.contains(name) {
                    names.push(name.clone());
                }
            }
            names.order();
            match &names[..] {
                [] => {}
                [name] => items.add(&format!("pub use {path}::{module}::{name};")),
                _ => items.add(&format!("pub use {path}::{module}::{{{}}};", list(&names))),
            }
        }
    }
}

/// The `code` of a walk, in which the compiler decides whether to inline the entry points.
fn without_forced_inlining(code: &str) -> String {
    code.replace(
        "#[cfg_attr(not(debug_assertions), inline(always))]\npub const fn walk_",
        "#[inline]\npub const fn walk_",
    )
}
