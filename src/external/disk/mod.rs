//! Blocks, streams and sorting. A record is an array of words, and sorts by its first one or two.

mod draft;
mod files;
mod job;
mod merge;
mod progress;
mod scratch;
mod sort;
mod space;
mod stream;

use std::fmt::Display;
use std::io::{self, ErrorKind};

use crate::error::Error;

pub(super) use draft::Draft;
pub(super) use files::{Input, InputReader, Output};
pub(super) use job::Job;
pub(super) use sort::{Runs, Sorter, sort};
pub(super) use space::{Space, allocate};
pub(super) use stream::{Block, Reader, Records, Stream, Writer, interleave};

/// The error of an attempt to `act`, as in "read a.bin".
#[cold]
fn failure(error: &io::Error, act: impl Display) -> Error {
    match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            Error::DiskFull(format!("no room on the disk to {act}: {error}"))
        }
        _ => Error::Io(format!("cannot {act}: {error}")),
    }
}

/// A bijection whose values look random: the finaliser of SplitMix64.
#[inline]
pub(super) fn scrambled(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

/// A number below `bound` that looks random.
#[inline]
pub(super) fn scrambled_below(word: u64, bound: u64) -> u64 {
    ((u128::from(scrambled(word)) * u128::from(bound)) >> 64) as u64
}
