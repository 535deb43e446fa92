//! The table of lanes in few words. Most rows are nearly that of a lost state or of an identifier,
//! so each is given by how it differs from such a *model*.

use super::{LanePlan, LaneStateId};
use crate::plan::byte_set::ByteRange;
use dfagen_theory::id::Id;

/// A state that stays on a letter may be that of an identifier.
const LETTER: usize = b'z' as usize;

/// The row of `state` is that of `model` with the `changes`.
pub(crate) struct RowChanges {
    pub state: LaneStateId,
    pub model: LaneStateId,
    pub changes: Vec<(ByteRange, LaneStateId)>,
}

/// Every row, after its model. One that is its own model starts from all zeros.
pub(crate) fn by_changes(plan: &LanePlan) -> Vec<RowChanges> {
    let mut models = Vec::new();
    let mut others = Vec::new();
    for (id, state) in plan.states.entries() {
        if id.index() < plan.modes || (!state.is_first && state.row[LETTER] == id) {
            models.push(id);
        } else {
            others.push(id);
        }
    }
    let mut rows = Vec::new();
    for (index, &state) in models.iter().enumerate() {
        rows.push(closest(plan, state, &models[..index]));
    }
    for state in others {
        rows.push(closest(plan, state, &models));
    }
    rows
}

fn closest(plan: &LanePlan, state: LaneStateId, models: &[LaneStateId]) -> RowChanges {
    let row = &plan.states[state].row;
    let mut best = RowChanges {
        state,
        model: state,
        changes: Vec::new(),
    };
    best.changes = changes(&[LaneStateId(0); 256], row, usize::MAX);
    for &model in models {
        let changes = changes(&plan.states[model].row, row, best.changes.len());
        if changes.len() < best.changes.len() {
            best.model = model;
            best.changes = changes;
        }
    }
    best
}

/// The ranges of bytes to set in `model` to get `row`, or the first `limit` of them.
fn changes(
    model: &[LaneStateId],
    row: &[LaneStateId],
    limit: usize,
) -> Vec<(ByteRange, LaneStateId)> {
    let mut changes = Vec::new();
    let mut byte = 0;
    while byte < row.len() && changes.len() < limit {
        let (first, next) = (byte, row[byte]);
        byte += 1;
        if next.0 == model[first].0 {
            continue;
        }
        while byte < row.len() && row[byte].0 == next.0 {
            byte += 1;
        }
        let (first, last) = (first as u8, (byte - 1) as u8);
        changes.push((ByteRange { first, last }, next));
    }
    changes
}
