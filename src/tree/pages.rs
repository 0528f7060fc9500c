//! An array that grows by pages, and whose clones share each page until one of them writes to it.
//!
//! The items of a bulk load, or the first few thousand, lie in one flat *head*, where a bounds check
//! is all that they cost. The rest are found through a directory of pages. A write to a shared head
//! extends the directory over all of it, and copies just that page. When the last clone has gone, the
//! next write folds those pages back into the head.
//!
//! Arrays share pages only if they share the head, so an unshared head means that nothing is shared.

#![allow(
    unsafe_code,
    reason = "measured: reading through the shared pointers instead makes queries on Eurasia slower"
)]

use std::ptr::NonNull;

use super::{Shared, collected, or_unwind, shared, with_capacity};
use crate::error::Result;

/// A page has at most this many bytes. An edit of a shared map copies about a hundred of them.
const PAGE_BYTES: usize = 8192;
/// A head with fewer items grows by moving.
const LEAST_HEAD: usize = 4096;
/// A shared head of at most so many pages is copied whole, and so stays flat.
const SMALL: usize = 4;

/// The address of the first item of a vector, or of a page in it, that the holder keeps alive.
#[derive(Debug)]
struct Start<T>(NonNull<T>);

// SAFETY: it is only ever read through, like a `&T`.
unsafe impl<T: Sync> Send for Start<T> {}
// SAFETY: likewise.
unsafe impl<T: Sync> Sync for Start<T> {}

impl<T> Start<T> {
    #[allow(clippy::ptr_arg, reason = "the address must not come from a slice")]
    fn of(items: &Vec<T>, offset: usize) -> Self {
        // `Vec::as_ptr` makes no reference, so this outlasts writes that do not move the items.
        let address = items.as_ptr().wrapping_add(offset).cast_mut();
        Start(NonNull::new(address).expect("a vector is never at address 0"))
    }
}

#[derive(Debug)]
struct Page<T> {
    start: Start<T>,
    /// With room for a whole page. `None` if the page lies in the head.
    items: Option<Shared<Vec<T>>>,
}

impl<T> Page<T> {
    fn of(items: Vec<T>) -> Result<Self> {
        let (start, items) = (Start::of(&items, 0), Some(shared(items)?));
        Ok(Page { start, items })
    }
}

#[derive(Debug)]
pub(super) struct Pages<T> {
    start: Start<T>,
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
            start: Start(NonNull::dangling()),
            flat: 0,
            head: None,
            len: 0,
            flat_room: 0,
            directory: Vec::new(),
        }
    }
}

impl<T> Clone for Pages<T> {
    /// O(1) for each page of the directory.
    fn clone(&self) -> Self {
        let pages = self.directory.iter().map(|page| Page {
            start: Start(page.start.0),
            items: page.items.clone(),
        });
        Pages {
            start: Start(self.start.0),
            head: self.head.clone(),
            directory: or_unwind(collected(pages)),
            ..*self
        }
    }
}

impl<T> Pages<T> {
    /// Items in a page.
    pub(super) const PAGE: usize = 1 << (PAGE_BYTES / size_of::<T>()).ilog2();

    pub(super) fn new(head: Vec<T>) -> Result<Self> {
        Ok(Pages {
            start: Start::of(&head, 0),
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
        if start + len <= self.flat {
            // SAFETY: the head holds the first `flat` items. Only its sole owner writes to it, by `&mut self`.
            unsafe { std::slice::from_raw_parts(self.start.0.as_ptr().wrapping_add(start), len) }
        } else {
            assert!(start % Self::PAGE + len <= Self::PAGE && start + len <= self.len);
            // SAFETY: they are in one page, which holds all its items below `len`. Writes are as above.
            unsafe { std::slice::from_raw_parts(self.paged(start), len) }
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> &T {
        // SAFETY: as in `run`.
        unsafe {
            if index < self.flat {
                &*self.start.0.as_ptr().wrapping_add(index)
            } else {
                &*self.paged(index)
            }
        }
    }

    // Out of line, to keep the many places that index a table short.
    #[cold]
    #[inline(never)]
    fn paged(&self, index: usize) -> *const T {
        assert!(index < self.len);
        let page = &self.directory[(index - self.flat_room) / Self::PAGE];
        page.start.0.as_ptr().wrapping_add(index % Self::PAGE)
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
                    (self.start, self.flat_room) = (Start::of(head, 0), head.capacity());
                }
                None => *self = Pages::new(self.copied(0, len.max(2 * self.len))?)?,
            }
            return Ok(());
        }
        if self.directory.is_empty() {
            self.open_directory()?;
        }
        self.directory.try_reserve(1)?;
        self.directory.push(Page::of(with_capacity(Self::PAGE)?)?);
        Ok(())
    }

    /// Moves what the head has beyond its whole pages into the first page of a directory.
    fn open_directory(&mut self) -> Result<()> {
        let whole = self.head_room();
        self.directory.try_reserve(1)?;
        let page = match self.is_shared() {
            true => Page::of(self.copied(whole, Self::PAGE)?)?,
            // Cloning an item may need memory, and nothing catches that here.
            false => {
                let mut page = Page::of(with_capacity(Self::PAGE)?)?;
                let vectors = [&mut self.head, &mut page.items];
                if let [Some(head), Some(items)] = vectors.map(|it| Shared::get_mut(it.as_mut()?)) {
                    items.extend(head.drain(whole.min(head.len())..));
                }
                page
            }
        };
        self.directory.push(page);
        self.set_flat_room(whole);
        Ok(())
    }

    fn set_flat_room(&mut self, room: usize) {
        (self.flat_room, self.flat) = (room, room.min(self.len));
    }

    #[inline]
    pub(super) fn get_mut(&mut self, index: usize) -> &mut T {
        if index < self.flat && !self.is_shared() {
            // SAFETY: the head holds this item, and nothing else can reach it.
            unsafe { &mut *self.start.0.as_ptr().wrapping_add(index) }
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
            Some(past) => (
                &mut self.directory[past / Self::PAGE].items,
                index % Self::PAGE,
            ),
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
            let (head, pages) = (self.head.as_deref(), self.flat_room / Self::PAGE);
            let head = head.expect("a shared array has a head");
            let mut directory = with_capacity(pages + self.directory.capacity())?;
            directory.extend((0..pages).map(|page| Page {
                start: Start::of(head, page * Self::PAGE),
                items: None,
            }));
            directory.append(&mut self.directory);
            self.directory = directory;
            self.set_flat_room(0);
        }
        let page = (index - self.flat_room) / Self::PAGE;
        if !self.directory[page]
            .items
            .as_ref()
            .is_some_and(Shared::is_unique)
        {
            let first = index - index % Self::PAGE;
            self.directory[page] = Page::of(self.copied(first, Self::PAGE)?)?;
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
        for (page, Page { items, .. }) in self.directory.drain(..room / Self::PAGE).enumerate() {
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
