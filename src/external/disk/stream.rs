//! Sequences of records in the scratch file. Each block names the next, so a stream of any length
//! takes two words of memory.

use super::{Job, Space};
use crate::error::Result;

/// The number of the next block, and how many records this one has.
const HEADER: usize = 2;

/// Records that are read in order.
pub(in crate::external) trait Records<const N: usize> {
    fn peek(&self) -> Option<[u64; N]>;

    /// Passes the record that `peek` gives.
    fn advance(&mut self) -> Result<()>;

    #[inline(always)]
    fn next(&mut self) -> Result<Option<[u64; N]>> {
        self.next_if(|_| true)
    }

    #[inline(always)]
    fn next_if(&mut self, is_wanted: impl FnOnce(&[u64; N]) -> bool) -> Result<Option<[u64; N]>> {
        let record = self.peek().filter(is_wanted);
        if record.is_some() {
            self.advance()?;
        }
        Ok(record)
    }
}

/// One block of memory, and the records in it.
pub(in crate::external) struct Block<'m, const N: usize> {
    job: &'m Job<'m>,
    words: &'m mut [u64],
    pub len: usize,
}

impl<'m, const N: usize> Block<'m, N> {
    pub fn new(Space { job, words }: Space<'m>) -> Self {
        Block { job, words, len: 0 }
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        (self.words.len() - HEADER) / N
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> [u64; N] {
        self.words[HEADER..].as_chunks().0[index]
    }

    #[inline(always)]
    pub fn push(&mut self, record: [u64; N]) {
        self.words[HEADER..].as_chunks_mut().0[self.len] = record;
        self.len += 1;
    }

    /// Empties it into the block `at` of the scratch file.
    fn store(&mut self, at: u64, next: u64) -> Result<()> {
        self.words[..HEADER].copy_from_slice(&[next, self.len as u64]);
        self.len = 0;
        self.job.scratch.borrow_mut().write(at, self.words)?;
        self.job.count_write()
    }

    /// Fills it from the block `at`, and returns the number of the next.
    fn load(&mut self, at: u64) -> Result<u64> {
        self.job.scratch.borrow_mut().read(at, self.words)?;
        self.len = self.words[1] as usize;
        self.job.count_read()?;
        Ok(self.words[0])
    }

    fn allocate(&self) -> Result<u64> {
        self.job.scratch.borrow_mut().allocate()
    }
}

#[derive(Default)]
pub(in crate::external) struct Stream<const N: usize> {
    first: u64,
    len: u64,
}

impl<const N: usize> Stream<N> {
    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn read<'m>(&self, block: Space<'m>) -> Result<Reader<'m, N>> {
        Reader::new(Stream { ..*self }, block, false)
    }

    /// Reads it for the last time, and releases each block on the way.
    pub fn drain(self, block: Space<'_>) -> Result<Reader<'_, N>> {
        Reader::new(self, block, true)
    }

    /// Gives its blocks back to the scratch file.
    pub fn release(self, block: Space) -> Result<()> {
        let mut reader = self.drain(block)?;
        while !reader.rest.is_empty() {
            reader.load()?;
        }
        Ok(())
    }

    /// Moves the records of `block` to the front.
    pub fn prepend(&mut self, block: &mut Block<N>) -> Result<()> {
        if block.len > 0 {
            let next = std::mem::replace(&mut self.first, block.allocate()?);
            self.len += block.len as u64;
            block.store(self.first, next)?;
        }
        Ok(())
    }
}

pub(in crate::external) struct Writer<'m, const N: usize> {
    block: Block<'m, N>,
    stored: Stream<N>,
    /// Where `block` will go, once `stored` is not empty.
    at: u64,
}

impl<'m, const N: usize> Writer<'m, N> {
    pub fn new(block: Space<'m>) -> Self {
        Writer {
            block: Block::new(block),
            stored: Stream::default(),
            at: 0,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, record: [u64; N]) -> Result<()> {
        if self.block.len == self.block.capacity() {
            self.store(false)?;
        }
        self.block.push(record);
        Ok(())
    }

    /// Adds all that is left of `records`, and finishes.
    pub fn copy(mut self, mut records: impl Records<N>) -> Result<Stream<N>> {
        while let Some(record) = records.next()? {
            self.push(record)?;
        }
        self.finish()
    }

    pub fn finish(mut self) -> Result<Stream<N>> {
        if self.block.len > 0 {
            self.store(true)?;
        }
        Ok(self.stored)
    }

    #[cold]
    fn store(&mut self, is_last: bool) -> Result<()> {
        if self.stored.is_empty() {
            self.at = self.block.allocate()?;
            self.stored.first = self.at;
        }
        let next = if is_last { 0 } else { self.block.allocate()? };
        self.stored.len += self.block.len as u64;
        let at = std::mem::replace(&mut self.at, next);
        self.block.store(at, next)
    }
}

pub(in crate::external) struct Reader<'m, const N: usize> {
    block: Block<'m, N>,
    position: usize,
    /// What follows `block`.
    rest: Stream<N>,
    releases: bool,
}

impl<'m, const N: usize> Reader<'m, N> {
    fn new(rest: Stream<N>, block: Space<'m>, releases: bool) -> Result<Self> {
        let mut reader = Reader {
            block: Block::new(block),
            position: 0,
            rest,
            releases,
        };
        reader.load()?;
        Ok(reader)
    }

    #[cold]
    fn load(&mut self) -> Result<()> {
        if !self.rest.is_empty() {
            let at = self.rest.first;
            self.rest.first = self.block.load(at)?;
            self.rest.len -= self.block.len as u64;
            self.position = 0;
            if self.releases {
                self.block.job.scratch.borrow_mut().release(at)?;
            }
        }
        Ok(())
    }

    /// For one of many readers that take turns, which the processor cannot foresee.
    #[inline(always)]
    pub fn prefetch(&self) {
        if let Some(word) = self.block.words.get(HEADER + self.position * N + 8) {
            crate::tree::prefetch(std::slice::from_ref(word));
        }
    }

    /// What a draining reader has not reached, so that its memory can go to other work.
    pub fn into_rest(mut self) -> Result<Stream<N>> {
        for index in self.position..std::mem::take(&mut self.block.len) {
            self.block.push(self.block.get(index));
        }
        self.rest.prepend(&mut self.block)?;
        Ok(self.rest)
    }
}

impl Reader<'_, 2> {
    /// The value of a key among sorted pairs of key and value. Keys are asked for in order.
    #[inline]
    pub fn find(&mut self, key: u64) -> Result<Option<u64>> {
        while self.next_if(|pair| pair[0] < key)?.is_some() {}
        Ok((self.peek().filter(|pair| pair[0] == key)).map(|pair| pair[1]))
    }
}

impl<const N: usize> Records<N> for Reader<'_, N> {
    #[inline(always)]
    fn peek(&self) -> Option<[u64; N]> {
        (self.position < self.block.len).then(|| self.block.get(self.position))
    }

    #[inline(always)]
    fn advance(&mut self) -> Result<()> {
        self.position += 1;
        if self.position == self.block.len {
            self.load()?;
        }
        Ok(())
    }
}

/// Two sequences that are sorted by their first words, as one.
pub(in crate::external) fn interleave<const N: usize>(
    a: impl Records<N>,
    b: impl Records<N>,
) -> impl Records<N> {
    Interleaved(a, b)
}

struct Interleaved<A, B>(A, B);

impl<const N: usize, A: Records<N>, B: Records<N>> Records<N> for Interleaved<A, B> {
    #[inline(always)]
    fn peek(&self) -> Option<[u64; N]> {
        match (self.0.peek(), self.1.peek()) {
            (Some(a), Some(b)) => Some(if b[0] < a[0] { b } else { a }),
            (a, b) => a.or(b),
        }
    }

    #[inline(always)]
    fn advance(&mut self) -> Result<()> {
        match (self.0.peek(), self.1.peek()) {
            (Some(a), Some(b)) if b[0] < a[0] => self.1.advance(),
            (Some(_), _) => self.0.advance(),
            (None, _) => self.1.advance(),
        }
    }
}
