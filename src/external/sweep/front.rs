//! The columns that the sweep line cuts. A column is one vertical segment, or those of a slab.

use super::Contacts;
use super::bits::Bits;
use crate::error::Result;
use crate::external::disk::Space;

pub(super) struct Front<'m> {
    /// A column that has ended stays until a horizontal segment finds it so.
    active: Bits<'m>,
    /// For nets: the active columns that are not known to be one net with the one before. Between
    /// them a horizontal segment adds nothing, and each insertion makes only two.
    loose: Bits<'m>,
}

impl<'m> Front<'m> {
    pub fn new(space: &mut Space<'m>, columns: usize) -> Self {
        Front {
            active: Bits::new(space, columns),
            loose: Bits::new(space, columns),
        }
    }

    /// A vertical segment starts in `column`.
    #[inline(always)]
    pub fn insert<C: Contacts>(&mut self, column: usize) {
        self.active.insert(column);
        if !C::WANTS_ALL {
            self.loose.insert(column);
            self.loosen_after(column);
        }
    }

    fn loosen_after(&mut self, column: usize) {
        if let Some(next) = self.active.at_or_after(column + 1) {
            self.loose.insert(next);
        }
    }

    /// Takes a horizontal segment through the columns from `from` on that it `reaches`. `visit`
    /// adds its contacts in a column, and says whether there were any.
    #[inline(always)]
    pub fn cross<C: Contacts>(
        &mut self,
        mut from: usize,
        reaches: impl Fn(usize) -> bool,
        mut visit: impl FnMut(usize) -> Result<bool>,
    ) -> Result<()> {
        let mut has_met = false;
        while let Some(column) = self.active.at_or_after(from).filter(|&c| reaches(c)) {
            crate::work::tick();
            from = column + 1;
            if !visit(column)? {
                self.active.remove(column);
                if !C::WANTS_ALL && self.loose.contains(column) {
                    self.loose.remove(column);
                    self.loosen_after(column);
                }
            } else if !C::WANTS_ALL {
                if has_met {
                    self.loose.remove(column);
                }
                has_met = true;
                match self.loose.at_or_after(from) {
                    Some(next) => from = next,
                    None => break,
                }
            }
        }
        Ok(())
    }
}
