//! An array that grows by pages, and whose clones share each page until one of them writes to it.
//!
//! The items of a bulk load, or the first few thousand, lie in one flat *head*, where they are
//! quickest to read. The rest are found through a directory of pages. A write to a shared head
//! extends the directory over all of it, and copies just that page. When the last clone has gone, the
//! next write folds those pages back into the head.
//!
//! Arrays share pages only if they share the head, so an unshared head means that nothing is shared.

use super::{Shared, collected, or_unwind, shared, with_capacity};
use crate::error::Result;

/// A page has at most this many bytes. An edit of a shared map copies about a hundred of them.
const PAGE_BYTES: usize = 8192;
/// A head with fewer items grows by moving.
const LEAST_HEAD: usize = 4096;
/// A shared head of at most so many pages is copied whole, and so stays flat.
const SMALL: usize = 4;

/// With room for a whole page. `None` if the page lies in the head.
type Page<T> = Option<Shared<Vec<T>>>;

#[derive(Debug)]
pub(super) struct Pages<T> {
    /// The lesser of `len` and `flat_room`.
    flat: usize,
    len: usize,
    /// Where the directory begins. Without one, it is the capacity of the head.
    flat_room: usize,
    directory: Vec<Page<T>>,
    /// Last, so that a clone lets go of it after its pages.
    head: Option<Shared<Vec<T>>>,
}

impl<T> Default for Pages<T> {
    fn default() -> Self {
        Pages {
            flat: 0,
            len: 0,
            flat_room: 0,
            directory: Vec::new(),
            head: None,
        }
    }
}

impl<T> Clone for Pages<T> {
    /// O(1) for each page of the directory.
    fn clone(&self) -> Self {
        Pages {
            head: self.head.clone(),
            directory: or_unwind(collected(self.directory.iter().cloned())),
            ..*self
        }
    }
}

fn page<T>(items: Vec<T>) -> Result<Page<T>> {
    shared(items).map(Some)
}

impl<T> Pages<T> {
    /// Items in a page.
    pub(super) const PAGE: usize = 1 << (PAGE_BYTES / size_of::<T>()).ilog2();

    pub(super) fn new(head: Vec<T>) -> Result<Self> {
        Ok(Pages {
            flat: head.len(),
            len: head.len(),
            flat_room: head.capacity(),
            head: Some(shared(head)?),
            directory: Vec::new(),
        })
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        self.flat_room + self.directory.len() * Self::PAGE
    }

    /// Items that lie in one page.
    #[inline(always)]
    pub(super) fn run(&self, start: usize, len: usize) -> &[T] {
        match &self.head {
            Some(head) if start < self.flat => &head[start..start + len],
            _ => &self.paged(start)[..len],
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> &T {
        match &self.head {
            Some(head) if index < self.flat => &head[index],
            _ => self.get_paged(index),
        }
    }

    // Out of line, to keep the many places that index a table short.
    #[cold]
    #[inline(never)]
    fn get_paged(&self, index: usize) -> &T {
        &self.paged(index)[0]
    }

    /// The items from one that is not flat to the end of its page, or farther.
    #[inline]
    fn paged(&self, index: usize) -> &[T] {
        match (
            &self.directory[(index - self.flat_room) / Self::PAGE],
            &self.head,
        ) {
            (Some(page), _) => &page[index % Self::PAGE..],
            (None, Some(head)) => &head[index..],
            (None, None) => &[],
        }
    }

    fn is_shared(&self) -> bool {
        self.head.as_ref().is_some_and(|head| !head.is_unique())
    }

    /// The items for which the head has whole pages.
    fn head_room(&self) -> usize {
        let capacity = self.head.as_ref().map_or(0, |head| head.capacity());
        capacity - capacity % Self::PAGE
    }
}

impl<T: Clone> Pages<T> {
    /// A clone that shares nothing.
    pub(super) fn duplicate(&self) -> Result<Self> {
        Pages::new(self.copied(0, self.len)?)
    }

    /// The items from `start` on, as far as there are any, in a vector of this capacity.
    fn copied(&self, start: usize, capacity: usize) -> Result<Vec<T>> {
        let (mut items, end) = (with_capacity(capacity)?, self.len.min(start + capacity));
        for first in (start..end).step_by(Self::PAGE) {
            items.extend_from_slice(self.run(first, Self::PAGE.min(end - first)));
        }
        Ok(items)
    }

    /// After this, growing to `len` items allocates nothing unless the array is shared.
    #[inline]
    pub(super) fn reserve(&mut self, len: usize) -> Result<()> {
        while self.capacity() < len {
            self.grow(len)?;
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, len: usize) -> Result<()> {
        if self.directory.is_empty() && self.len < LEAST_HEAD {
            match self.head.as_mut().and_then(Shared::get_mut) {
                Some(head) => {
                    head.try_reserve(len - self.len)?;
                    self.flat_room = head.capacity();
                }
                None => *self = Pages::new(self.copied(0, len.max(2 * self.len))?)?,
            }
            return Ok(());
        }
        if self.directory.is_empty() {
            self.open_directory()?;
        }
        self.directory.try_reserve(1)?;
        self.directory.push(page(with_capacity(Self::PAGE)?)?);
        Ok(())
    }

    /// Moves what the head has beyond its whole pages into the first page of a directory.
    fn open_directory(&mut self) -> Result<()> {
        let whole = self.head_room();
        self.directory.try_reserve(1)?;
        let first = match self.is_shared() {
            true => page(self.copied(whole, Self::PAGE)?)?,
            // Cloning an item may need memory, and nothing catches that here.
            false => {
                let mut first = page(with_capacity(Self::PAGE)?)?;
                let vectors = [&mut self.head, &mut first];
                if let [Some(head), Some(items)] = vectors.map(|it| Shared::get_mut(it.as_mut()?)) {
                    items.extend(head.drain(whole.min(head.len())..));
                }
                first
            }
        };
        self.directory.push(first);
        self.set_flat_room(whole);
        Ok(())
    }

    fn set_flat_room(&mut self, room: usize) {
        (self.flat_room, self.flat) = (room, room.min(self.len));
    }

    #[inline]
    pub(super) fn get_mut(&mut self, index: usize) -> &mut T {
        if index < self.flat && !self.is_shared() {
            let head = self.head.as_mut().and_then(Shared::get_mut);
            &mut head.expect("the head is not shared")[index]
        } else {
            self.get_mut_slowly(index)
        }
    }

    #[cold]
    #[inline(never)]
    fn get_mut_slowly(&mut self, index: usize) -> &mut T {
        let (items, place) = or_unwind(self.claim(index));
        &mut items[place]
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) -> Result<()> {
        let len = self.len;
        match self.head.as_mut().and_then(Shared::get_mut) {
            Some(head) if len < self.flat_room => head.push(item),
            _ => {
                self.reserve(len + 1)?;
                self.claim(len)?.0.push(item);
            }
        }
        self.len += 1;
        self.flat = self.len.min(self.flat_room);
        Ok(())
    }

    /// The vector that has room for an index, now unshared, and the index in it. Claiming it again
    /// allocates nothing unless the array has been cloned since.
    #[inline(never)]
    fn claim(&mut self, index: usize) -> Result<(&mut Vec<T>, usize)> {
        if self.is_shared() {
            self.unshare(index)?;
        } else if self.flat_room < self.head_room() {
            self.fold();
        }
        let (items, place) = match index.checked_sub(self.flat_room) {
            None => (&mut self.head, index),
            Some(past) => (&mut self.directory[past / Self::PAGE], index % Self::PAGE),
        };
        let items = items.as_mut().and_then(Shared::get_mut);
        Ok((items.expect("it has just been unshared"), place))
    }

    fn unshare(&mut self, index: usize) -> Result<()> {
        if self.directory.is_empty() {
            if self.flat_room <= SMALL * Self::PAGE {
                *self = Pages::new(self.copied(0, self.flat_room)?)?;
                return Ok(());
            }
            self.open_directory()?;
        }
        if index < self.flat_room {
            let pages = self.flat_room / Self::PAGE;
            let mut directory = with_capacity(pages + self.directory.capacity())?;
            directory.resize(pages, None);
            directory.append(&mut self.directory);
            self.directory = directory;
            self.set_flat_room(0);
        }
        let place = (index - self.flat_room) / Self::PAGE;
        if !self.directory[place]
            .as_ref()
            .is_some_and(Shared::is_unique)
        {
            let first = index - index % Self::PAGE;
            self.directory[place] = page(self.copied(first, Self::PAGE)?)?;
        }
        Ok(())
    }

    /// Moves the pages that stand in for parts of the head back into it.
    #[cold]
    fn fold(&mut self) {
        let (room, unshared) = (self.head_room(), "no clone is left");
        let head = self
            .head
            .as_mut()
            .and_then(Shared::get_mut)
            .expect(unshared);
        for (page, items) in self.directory.drain(..room / Self::PAGE).enumerate() {
            let Some(items) = items else { continue };
            let items = Shared::try_unwrap(items).ok().expect(unshared);
            for (index, item) in (page * Self::PAGE..).zip(items) {
                match head.get_mut(index) {
                    Some(old) => *old = item,
                    None => head.push(item),
                }
            }
        }
        self.set_flat_room(room);
    }
}
