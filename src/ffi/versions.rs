//! Copies of a map, transactions, and undo.

use std::mem::MaybeUninit;

use super::handle::{answer, create, edit, readable};
use super::map::taut_map;
use super::status::taut_status;

/// What a map can go back and forth to.
#[repr(C)]
pub struct taut_history {
    /// The transactions that are open.
    pub depth: usize,
    /// The steps that can be undone.
    pub undo_count: usize,
    /// The steps that can be redone.
    pub redo_count: usize,
    pub undo_limit: usize,
}

/// ---- Copies, transactions and undo ----
///
/// Makes a map of its own with the same content and ids, but no transaction and no steps to undo.
/// The two share their memory, and an edit of either copies only the pages that it writes to. So one
/// thread can edit a map while others read its copies, with no lock.
/// Cost: O(1) after a load, and then O(1) for each page of 8 KiB. In a transaction, O(n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_copy(
    map: Option<&taut_map>,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || Ok(readable(map)?.copy()?))
}

/// Opens a transaction, which taut_map_commit or taut_map_rollback ends. Transactions nest. Queries
/// see its edits at once, and an edit that is refused leaves it open.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_begin(map: Option<&mut taut_map>) -> taut_status {
    edit(map, |map| Ok(map.begin()?))
}

/// Ends the innermost transaction and keeps its edits. They become part of the transaction round it,
/// or else one step to undo. It needs no memory.
/// Cost: at most that of the edits. Errors: INVALID_ARGUMENT (none is open).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_commit(map: Option<&mut taut_map>) -> taut_status {
    edit(map, |map| Ok(map.commit()?))
}

/// Ends the innermost transaction and takes back its edits. Every id, value, layer and site is as it
/// was, and the ids that it handed out stay stale. It needs no memory.
/// Cost: at most that of the edits. Errors: INVALID_ARGUMENT (none is open).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_rollback(map: Option<&mut taut_map>) -> taut_status {
    edit(map, |map| Ok(map.rollback()?))
}

/// Keeps up to so many steps to undo and redo, and forgets any more: first the oldest to undo. A step
/// is a committed transaction, or an edit outside one. At first the limit is 0.
/// Cost: that of freeing the steps that go. Errors: INVALID_ARGUMENT (a transaction is open).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_set_undo_limit(map: Option<&mut taut_map>, steps: usize) -> taut_status {
    edit(map, |map| Ok(map.set_undo_limit(steps)?))
}

/// Takes back the last step, as a rollback would.
/// Cost: at most that of the step. Errors: INVALID_ARGUMENT (there is none, or a transaction is open).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_undo(map: Option<&mut taut_map>) -> taut_status {
    edit(map, |map| Ok(map.undo()?))
}

/// Makes the last step that was undone again, with the ids that it had. A new step leaves none to redo.
/// Cost: at most that of the step. Errors: INVALID_ARGUMENT (there is none, or a transaction is open).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_redo(map: Option<&mut taut_map>) -> taut_status {
    edit(map, |map| Ok(map.redo()?))
}

/// Counts the open transactions, and the steps to undo and redo.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_history(
    map: Option<&taut_map>,
    out: Option<&mut MaybeUninit<taut_history>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        Ok(taut_history {
            depth: map.transaction_depth(),
            undo_count: map.undo_count(),
            redo_count: map.redo_count(),
            undo_limit: map.undo_limit(),
        })
    })
}
