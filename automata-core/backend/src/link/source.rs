//! Code as the linker sees it: pieces that each give a name and mention others.

use super::configure::{configure, end_of_element, is_preamble};
use super::feature::{Feature, Features};
use super::files::{EXPORTS, FILES};
use super::mentions::{Mention, is_in_word, mentions};
use std::cell::RefCell;
use std::rc::Rc;

/// The least that the output holds or leaves out: an item, or a member of an inherent `impl`.
pub(super) struct Piece {
    pub role: Role,
    /// Its lines with their comments, not indented.
    pub code: String,
    pub mentions: Vec<Mention>,
}

pub(super) enum Role {
    /// An item, or an import from outside the runtime, and the names that it gives.
    Item(Vec<String>),
    /// An implementation of a trait. It is kept if its type is.
    TraitImpl { owner: String },
    /// A function or a constant in an `impl`.
    Member {
        owner: String,
        name: String,
        /// The first line of that `impl`.
        header: String,
        takes_self: bool,
        /// Whether it is part of the API, where its type is.
        is_public: bool,
    },
}

impl Piece {
    pub fn new(role: Role, code: String) -> Self {
        let mut mentions = mentions(&code);
        if let Role::Member { owner: own, .. } | Role::TraitImpl { owner: own } = &role {
            for mention in &mut mentions {
                if let Mention::Associated { owner, .. } = mention
                    && owner == "Self"
                {
                    owner.clone_from(own);
                }
            }
        }
        Self {
            role,
            code,
            mentions,
        }
    }

    pub fn gives(&self, name: &str) -> bool {
        matches!(&self.role, Role::Item(names) if names.iter().any(|given| given == name))
    }

    fn is_import(&self) -> bool {
        self.code.starts_with("use ")
    }

    /// The type that this piece names, if it is an alias.
    pub fn aliased_type(&self) -> Option<&str> {
        let (_, aliased) = self.code.strip_prefix("type ")?.split_once(" = ")?;
        aliased.strip_suffix(';')
    }
}

/// A name that a file declares it needs.
pub(super) struct Import {
    pub name: String,
    /// The module that gives it, with `/` for `::`. None if it is generated.
    pub module: Option<String>,
}

/// A runtime file as it is for some features, or some generated code.
#[derive(Default)]
pub(super) struct Source {
    pub pieces: Vec<Piece>,
    pub imports: Vec<Import>,
}

/// A file that has been read for the items that have `features` among those that it has `named`.
struct CachedSource {
    file: Option<usize>,
    named: Features,
    features: Features,
    source: Rc<Source>,
}

thread_local! {
    /// The compiler keeps a macro loaded, so a file is read once for all its calls in a crate.
    static CACHE: RefCell<Vec<CachedSource>> = const { RefCell::new(Vec::new()) };
}

impl Source {
    /// The file with this index in [`FILES`], or without one the exports.
    pub fn load(file: Option<usize>, features: Features) -> Rc<Self> {
        CACHE.with_borrow_mut(|cache| {
            for cached in cache.iter() {
                if cached.file == file && cached.features == features.intersection(cached.named) {
                    return cached.source.clone();
                }
            }
            let mut named = Features::default();
            let text = file.map_or(EXPORTS, |file| FILES[file].text);
            let mut source = Self::read(&configure(text, features, &mut named));
            if file.is_some_and(|file| FILES[file].path == "lexer/hook")
                && !features.has(Feature::Hooks)
            {
                source.make_methods_unreachable();
            }
            let source = Rc::new(source);
            cache.push(CachedSource {
                file,
                named,
                features: features.intersection(named),
                source: source.clone(),
            });
            source
        })
    }

    /// Cuts lines that rustfmt has formatted into pieces.
    fn read(lines: &[String]) -> Self {
        let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
        let mut source = Self::default();
        for element in elements(&lines) {
            let head = first_line(element);
            let statement = head.strip_prefix("pub(crate) ").unwrap_or(head);
            if statement.starts_with("use ") {
                source.add_use(element);
            } else if statement.starts_with("impl") {
                source.add_impl(element);
            } else {
                let role = Role::Item(vec![declared_name(head)]);
                source.pieces.push(Piece::new(role, joined(element)));
            }
        }
        source
    }

    fn add_use(&mut self, element: &[&str]) {
        let code = joined(element);
        let statement = code.replace('\n', "");
        let (path, list) = statement.rsplit_once("::").unwrap_or_default();
        let mut names = Vec::new();
        for name in list.split([' ', ',', '{', '}', ';']) {
            if !name.is_empty() {
                names.push(name.to_owned());
            }
        }
        let Some((_, module)) = path.split_once("use crate::") else {
            self.pieces.push(Piece::new(Role::Item(names), code));
            return;
        };
        let module = (!module.starts_with("generated")).then(|| module.replace("::", "/"));
        for name in names {
            let module = module.clone();
            self.imports.push(Import { name, module });
        }
    }

    /// A trait of the runtime's own only checks that its implementations agree. Their methods
    /// become inherent ones, so that each can be left out by itself.
    fn add_impl(&mut self, element: &[&str]) {
        let mut header = first_line(element).to_owned();
        let (_, after_generics) = header
            .split_once(if header.starts_with("impl<") {
                "> "
            } else {
                " "
            })
            .unwrap_or_default();
        let mut owner = leading_word(after_generics);
        if let Some((trait_name, implementor)) = after_generics.split_once(" for ") {
            owner = leading_word(implementor);
            // What implements a trait of the same file is kept if that trait is, and a conversion
            // from a type of the file if that type is.
            let own_trait = leading_word(trait_name.trim_start_matches("From<"));
            let declares = |piece: &Piece| piece.gives(&own_trait) && !piece.is_import();
            if self.pieces.iter().any(declares) {
                owner = own_trait;
            }
            if self.imports.iter().all(|import| import.name != trait_name) {
                self.pieces
                    .push(Piece::new(Role::TraitImpl { owner }, joined(element)));
                return;
            }
            header = format!("impl {implementor}");
        }
        for member in elements(&element[1..element.len() - 1]) {
            let code = joined(member);
            let head = first_line(member);
            let (_, parameters) = code.split_once(head).unwrap_or_default();
            let first_parameter = parameters.lines().nth(1).unwrap_or_default();
            let takes_self = head.contains("self") || first_parameter.ends_with("self,");
            let role = Role::Member {
                owner: owner.clone(),
                name: declared_name(head),
                header: header.clone(),
                takes_self,
                is_public: head.starts_with("pub "),
            };
            let mut piece = Piece::new(role, code);
            piece.mentions.append(&mut mentions(&header));
            self.pieces.push(piece);
        }
    }

    /// For a type that has no values: each method keeps its signature, and says that it cannot run.
    /// There is then nothing to tell of it.
    fn make_methods_unreachable(&mut self) {
        for piece in std::mem::take(&mut self.pieces) {
            self.pieces
                .push(match (&piece.role, piece.code.split_once(" {\n")) {
                    (Role::Member { .. }, Some((head, _))) => {
                        let signature = head.lines().last().unwrap_or_default();
                        let code = format!("#[doc(hidden)] {signature} {{ match self.0 {{}} }}");
                        Piece::new(piece.role, code)
                    }
                    _ => piece,
                });
        }
    }
}

/// The lines of each item or member, with its comments.
fn elements<'a>(lines: &'a [&'a str]) -> Vec<&'a [&'a str]> {
    let mut elements = Vec::new();
    let mut start = 0;
    while start < lines.len() {
        if lines[start].is_empty() {
            start += 1;
            continue;
        }
        let end = end_of_element(lines, start);
        elements.push(&lines[start..end]);
        start = end;
    }
    elements
}

/// The first line that is no comment and no attribute.
fn first_line<'a>(element: &[&'a str]) -> &'a str {
    let line = element.iter().find(|line| !is_preamble(line));
    line.map_or("", |line| line.trim_start())
}

fn joined(lines: &[&str]) -> String {
    let mut code = String::new();
    for line in lines {
        code += line.trim_start();
        code.push('\n');
    }
    code.pop();
    code
}

/// The name that the first line of an item declares.
fn declared_name(head: &str) -> String {
    const KEYWORDS: [&str; 13] = [
        "pub",
        "pub(crate)",
        "const",
        "unsafe",
        "static",
        "fn",
        "type",
        "struct",
        "enum",
        "trait",
        "mod",
        "extern",
        "crate",
    ];
    let name = head.split(' ').find(|word| !KEYWORDS.contains(word));
    leading_word(name.unwrap_or_default())
}

fn leading_word(text: &str) -> String {
    let length = text.bytes().position(|byte| !is_in_word(byte));
    text[..length.unwrap_or(text.len())].to_owned()
}

#[cfg(test)]
mod tests {
    use super::super::files::Platform;
    use super::*;

    /// The files of a lexer, or of a search, become one module.
    #[test]
    fn no_two_files_of_one_engine_declare_the_same_name() {
        for left_out in [
            &["search/", "regex/", "walk/"][..],
            &["lexer/", "lanes/", "walk/"],
        ] {
            let mut declared: Vec<(String, &str)> = Vec::new();
            for (index, file) in FILES.iter().enumerate() {
                let is_left_out = left_out.iter().any(|folder| file.path.starts_with(folder));
                if is_left_out || matches!(file.platform, Some(Platform::Sse2 | Platform::Neon)) {
                    continue;
                }
                for piece in &Source::load(Some(index), Features::ALL).pieces {
                    if let Role::Item(names) = &piece.role
                        && !piece.is_import()
                        && !piece.code.contains("extern crate")
                    {
                        let mut others = declared.iter().filter(|other| other.1 != file.path);
                        let rival = others.find(|other| other.0 == names[0]);
                        assert_eq!(rival, None, "also in {}", file.path);
                        declared.push((names[0].clone(), file.path));
                    }
                }
            }
        }
    }
}
