//! How much the anchors and word boundaries of a scan need to know of the text around a match.

use crate::plan::code_points::{CODE_POINTS, CodePointMap, CodePointRun};
use dfagen_theory::id::Id;
use dfagen_theory::{ClassId, GroupId, Neighbor, Scanner, word_characters};

pub(crate) enum LookAround {
    /// No rule has an anchor or a word boundary.
    None,
    /// All characters beyond ASCII are alike.
    Ascii,
    /// With the map in which word characters have class 1, and all others class 0.
    Unicode(CodePointMap),
}

impl LookAround {
    pub(super) fn new(scanner: &Scanner, groups: usize) -> Self {
        let matters = |neighbor: Neighbor| is_told_apart(scanner, groups, neighbor);
        if matters(Neighbor::WideWord) || matters(Neighbor::Invalid) {
            Self::Unicode(word_character_map())
        } else if Neighbor::ALL.iter().any(|&neighbor| matters(neighbor)) {
            Self::Ascii
        } else {
            Self::None
        }
    }

    /// The kinds of neighbor for which a group has an entry each.
    pub fn neighbors(&self) -> &'static [Neighbor] {
        match self {
            Self::None => &[Neighbor::Other],
            Self::Ascii | Self::Unicode(_) => &Neighbor::ALL,
        }
    }
}

/// Whether `neighbor` makes a difference, before a match or after one, against an ordinary byte.
fn is_told_apart(scanner: &Scanner, groups: usize, neighbor: Neighbor) -> bool {
    for group in 0..groups {
        let group = GroupId::new(group);
        if scanner.entry(group, neighbor) != scanner.entry(group, Neighbor::Other) {
            return true;
        }
    }
    for list in scanner.lists.iter() {
        for candidate in list {
            if candidate.after.contains(neighbor) != candidate.after.contains(Neighbor::Other) {
                return true;
            }
        }
    }
    false
}

pub(crate) fn word_character_map() -> CodePointMap {
    let mut runs = Vec::new();
    let mut next = 0x80;
    let mut add_up_to = |end: u32, class: u32| {
        if next < end {
            runs.push(CodePointRun::new(next..end, ClassId(class)));
            next = end;
        }
    };
    for (first, last) in word_characters() {
        add_up_to(first.into(), 0);
        add_up_to(u32::from(last) + 1, 1);
    }
    add_up_to(CODE_POINTS, 0);
    CodePointMap::new(&runs)
}
