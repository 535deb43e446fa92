//! The linker: it makes an item's engine from generated code and the runtime, with nothing spare.
//!
//! The runtime is the code in `runtime/`, which is the same in many outputs. Its files are plain
//! Rust modules, and each declares what it needs by its imports: from other such files, or from
//! `generated`. They are compiled and tested as they stand by the package in `tests/runtime`.
//!
//! Linking has three steps.
//!
//! 1. [`configure`] leaves out what is for [`Feature`]s that the item lacks.
//! 2. [`closure`] starts from the entry points, and keeps each piece that a kept one mentions.
//! 3. [`share`] moves what several items keep to a module that they all import from.

mod closure;
mod configure;
mod feature;
mod files;
mod generics;
mod mentions;
mod part;
mod share;
mod source;

pub(crate) use closure::LinkedEngine;
pub(crate) use feature::{Feature, Features};
pub(crate) use files::Library;
pub(crate) use share::{SharedCode, Versions};

use mentions::Mention;
use source::{Piece, Role, Source};

/// The code that does the work of one item, before it is linked.
///
/// The emitter may define more than the item uses. Generated code can mention any name that it
/// defines or that `runtime/exports.rs` lists. What a shared library gives must be `pub(crate)`.
#[derive(Default)]
pub(crate) struct Engine {
    pub features: Features,
    /// What is kept whether or not it is mentioned. It comes first in the output.
    entries: Source,
    /// The generated code of each of [`Library::ALL`].
    generated: [Source; 5],
    /// What the code around the engine uses.
    exports: Vec<Mention>,
    /// The types of the runtime whose public methods are all kept.
    promised: Vec<&'static str>,
    /// The files that add methods to the types of others.
    extensions: Vec<&'static str>,
}

impl Engine {
    /// Adds code that is always kept.
    pub fn add_entry(&mut self, code: String) {
        self.entries
            .pieces
            .push(Piece::new(Role::Item(Vec::new()), code));
    }

    /// Adds the item `name`, which is kept if something that is kept mentions it.
    pub fn define(&mut self, name: &str, code: String) {
        self.define_in(Library::Own, name, code);
    }

    /// The same, for an item that others can share.
    pub fn define_in(&mut self, library: Library, name: &str, code: String) {
        let piece = Piece::new(Role::Item(vec![name.to_owned()]), code);
        self.generated[library as usize].pieces.push(piece);
    }

    /// Makes an item of the runtime part of the API, with all its public methods.
    pub fn promise(&mut self, name: &'static str) {
        self.export(name);
        self.promised.push(name);
    }

    /// Takes in a file of the runtime that adds methods to a type which it imports.
    pub fn extend_with(&mut self, file: &'static str) {
        self.extensions.push(file);
    }

    /// Keeps the item `name`, which the code around the engine uses.
    pub fn export(&mut self, name: &str) {
        self.exports.push(Mention::Name(name.to_owned()));
    }

    /// Keeps `owner::name`, which the code around the engine calls.
    pub fn export_associated(&mut self, owner: &str, name: &str) {
        let (owner, name) = (owner.to_owned(), name.to_owned());
        self.exports.push(Mention::Associated { owner, name });
    }

    /// Keeps the methods called `name`, which the code around the engine calls.
    pub fn export_method(&mut self, name: &str) {
        self.exports.push(Mention::Method(name.to_owned()));
    }
}
