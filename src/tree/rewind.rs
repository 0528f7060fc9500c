//! Taking a structure back to an earlier state, at the cost of what has been written since.

/// What to do with a [mark](Rewind::mark). The first three close it, and it must be the latest that is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// Returns to the mark. It allocates nothing.
    RollBack,
    /// Keeps the changes as part of those since the mark before.
    Merge,
    /// Keeps the changes, and moves the record of them into the mark, which is the only open one.
    Seal,
    /// Unshares what an exchange with a sealed mark will write to.
    Claim,
    /// Trades states with a sealed mark. That undoes its changes, and the next time makes them again.
    Exchange,
}

/// Whether the user gets to see the states after a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Audience {
    /// The mark is only rolled back to if an edit fails.
    Nobody,
    User,
}

pub(crate) trait Rewind {
    /// Starts to log what is written. The mark has the plain values of the structure and the lengths
    /// of its tables, but none of their items, so it is good for nothing but [`Rewind::act`].
    fn mark(&mut self, audience: Audience) -> Self;

    fn act(&mut self, mark: &mut Self, action: Action);
}

impl Action {
    /// Acts on a value that a mark holds a clone of.
    pub(crate) fn on_value<T>(self, value: &mut T, marked: &mut T) {
        if matches!(self, Action::RollBack | Action::Exchange) {
            std::mem::swap(value, marked);
        }
    }
}

impl<T: Rewind, const N: usize> Rewind for [T; N] {
    fn mark(&mut self, audience: Audience) -> Self {
        self.each_mut().map(|part| part.mark(audience))
    }

    fn act(&mut self, marks: &mut Self, action: Action) {
        self.iter_mut()
            .zip(marks)
            .for_each(|(part, mark)| part.act(mark, action));
    }
}

/// Implements [`Rewind`] field by field. `parts` implement it themselves, `values` are cheap to clone,
/// and those that are `kept` stay as they are. A field that is left out does not compile.
macro_rules! rewind {
    ($name:ident $(<$($parameter:ident),+>)?,
     parts: [$($part:tt),*] $(, values: [$($value:ident),*])? $(, kept: [$($kept:ident),*])?) => {
        impl $(<$($parameter: Clone),+>)? $crate::tree::Rewind for $name $(<$($parameter),+>)? {
            fn mark(&mut self, audience: $crate::tree::Audience) -> Self {
                // A clone may run out of memory, so no log starts before them.
                $name {
                    $($($value: Clone::clone(&self.$value),)*)?
                    $($($kept: Default::default(),)*)?
                    $($part: self.$part.mark(audience),)*
                }
            }

            fn act(&mut self, mark: &mut Self, action: $crate::tree::Action) {
                $($(action.on_value(&mut self.$value, &mut mark.$value);)*)?
                $(self.$part.act(&mut mark.$part, action);)*
            }
        }
    };
}
pub(crate) use rewind;
