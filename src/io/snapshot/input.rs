//! Little-endian numbers from bytes that nothing vouches for.

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::geom::Point;
use crate::tree::with_capacity;

pub(super) fn damaged(cause: impl Display) -> Error {
    Error::BadSnapshot(format!("the snapshot is damaged: {cause}"))
}

pub(super) struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Input(bytes)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        crate::work::checkpoint()?;
        let split = self.0.split_first_chunk();
        let (first, rest) = split.ok_or_else(|| damaged("its content ends early"))?;
        self.0 = rest;
        Ok(*first)
    }

    pub(super) fn u32(&mut self) -> Result<u32> {
        self.take().map(u32::from_le_bytes)
    }

    pub(super) fn u64(&mut self) -> Result<u64> {
        self.take().map(u64::from_le_bytes)
    }

    /// A size in bytes, and then that many.
    pub(super) fn sized(&mut self) -> Result<Input<'a>> {
        let size = usize::try_from(self.u64()?).unwrap_or(usize::MAX);
        let split = self.0.split_at_checked(size);
        let (content, rest) = split.ok_or_else(|| damaged("a section ends early"))?;
        self.0 = rest;
        Ok(Input(content))
    }

    pub(super) fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.sized()?.0).map_err(|_| damaged("its text is not UTF-8"))
    }

    pub(super) fn point(&mut self) -> Result<Point> {
        let (x, y) = (f64::from_bits(self.u64()?), f64::from_bits(self.u64()?));
        Point::new(x, y).validated("the point")
    }

    /// A count and then that many items, each of at least four bytes.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = self.u32()? as usize;
        if count > self.0.len() / 4 {
            return Err(damaged(format_args!("it has no room for {count} items")));
        }
        let mut items = with_capacity(count)?;
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
