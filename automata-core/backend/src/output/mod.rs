//! The code for all the items of one `dfa!` or file, as tokens or as formatted text.

#[cfg(feature = "text")]
mod fragment;
#[cfg(feature = "text")]
mod layout;
#[cfg(feature = "text")]
mod text;
mod tokens;

pub use crate::emit::Audience;
#[cfg(feature = "text")]
pub use text::BadFragment;

use crate::emit::code::block;
use crate::emit::holes::Holes;
use crate::emit::{self, ALLOW_LINTS};
use crate::link::{LinkedEngine, SharedCode, Versions};
use crate::plan::{Choices, ItemPlan};
use crate::signature::Signature;

/// Where the items will stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// Directly in a module. They can then share code, in a module beside them.
    InModule,
    /// Perhaps in an `impl`, where no module can stand, or in a function, where the modules inside
    /// the items could not name one.
    Anywhere,
}

/// The code for some items.
pub struct Output {
    audience: Audience,
    placement: Placement,
    items: Vec<LinkedItem>,
    shared: SharedCode,
    /// A hash of what tells these items from any others in their module.
    identity: u32,
}

struct LinkedItem {
    choices: Choices,
    shell: Vec<String>,
    holes: Holes,
    engine: LinkedEngine,
    versions: Versions,
    path_to_outside: &'static str,
}

/// The code of an item, or of what items share, with nothing left to decide.
struct FinishedItem {
    #[cfg_attr(
        not(feature = "text"),
        expect(dead_code, reason = "only text has comments")
    )]
    choices: Option<Choices>,
    /// Its Rust items, which have holes.
    shell: Vec<String>,
    holes: Holes,
    /// What fills the engine's hole.
    engine: String,
}

impl Output {
    pub fn new(audience: Audience, placement: Placement) -> Self {
        Self {
            audience,
            placement,
            items: Vec::new(),
            shared: SharedCode::default(),
            identity: 0x811C_9DC5,
        }
    }

    pub fn add(&mut self, signature: &Signature, plan: &ItemPlan) {
        let draft = emit::draft(signature, plan, self.audience);
        let engine = draft.engine.link();
        let mut versions = Versions::default();
        if self.placement == Placement::InModule && can_share(signature) {
            versions = self.shared.add_user(&engine);
            // Two calls cannot both declare these names, each as the same kind of item. The hash is
            // FNV-1a, which stays the same from one Rust to the next.
            let is_function = matches!(signature.shape, crate::signature::Shape::Function { .. });
            for byte in format!("{} {is_function};", signature.name).bytes() {
                self.identity = (self.identity ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            }
        }
        self.items.push(LinkedItem {
            choices: plan.choices.clone(),
            shell: draft.items,
            holes: draft.holes,
            engine,
            versions,
            path_to_outside: draft.path_to_outside,
        });
    }

    /// The items in their order, and then the module of what they share.
    fn finish(mut self) -> Vec<FinishedItem> {
        let shared_modules = self.shared.finish();
        let shared_name = format!("dfa_shared_{:08x}", self.identity);
        let mut finished = Vec::new();
        for item in self.items {
            let path = format!("{}::{shared_name}", item.path_to_outside);
            finished.push(FinishedItem {
                engine: self
                    .shared
                    .write_engine(&item.engine, &item.versions, &path),
                choices: Some(item.choices),
                shell: item.shell,
                holes: item.holes,
            });
        }
        if !shared_modules.is_empty() {
            let head = format!(
                "// What several of the items above use.
                {ALLOW_LINTS}
                #[allow(private_interfaces, unnameable_types)]
                mod {shared_name}"
            );
            finished.push(FinishedItem {
                choices: None,
                shell: vec![block(&head, emit::holes::ENGINE_HOLE)],
                holes: Holes::default(),
                engine: shared_modules,
            });
        }
        finished
    }
}

/// Shared code stands outside the item, where the item's attributes do not hold. So an item keeps
/// its code to itself if they can remove it, or can make `unsafe` an error elsewhere but not in it.
fn can_share(signature: &Signature) -> bool {
    signature
        .attributes
        .iter()
        .all(|attribute| match attribute.name.as_str() {
            "cfg" | "cfg_attr" => false,
            "allow" | "expect" | "warn" => !attribute.content.to_string().contains("unsafe_code"),
            _ => true,
        })
}
