//! Mapping over two items.

/// `array::map` goes through closures that are often left as calls, even in hot loops.
pub(crate) trait Pair<T> {
    fn both<U>(self, convert: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> Pair<T> for [T; 2] {
    #[inline(always)]
    fn both<U>(self, mut convert: impl FnMut(T) -> U) -> [U; 2] {
        let [first, second] = self;
        [convert(first), convert(second)]
    }
}
