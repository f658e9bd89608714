//! The operations on short vectors that the tableau is written in, and their portable form.

use super::word::Word;

pub(super) const LANES: usize = 16;
pub(super) type Lanes<W> = [W; LANES];

#[inline(always)]
pub(super) fn zeros<W: Word>() -> Lanes<W> {
    std::array::from_fn(|_| W::from(0))
}

/// Lane by lane, the operations of [`Word`]. A value of the type shows that the processor has them.
pub(super) trait Vectors<W: Word>: Copy {
    /// `sum += lanes * factor`
    fn add_product(self, sum: &mut Lanes<W>, lanes: &Lanes<W>, factor: &W);
    /// `lanes = (lanes * scale - other * factor) / divisor`
    fn eliminate(self, lanes: &mut Lanes<W>, scale: &W, factor: &W, other: &Lanes<W>, divisor: &W::Divisor);
    fn cover(self, sizes: &mut Lanes<W>, lanes: &Lanes<W>);
    fn largest(self, lanes: &Lanes<W>) -> W;
    /// One bit for each lane that is positive, and one for each that is negative.
    fn signs(self, lanes: &Lanes<W>) -> (u32, u32);
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl<W: Word> Vectors<W> for Portable {
    #[inline(always)]
    fn add_product(self, sum: &mut Lanes<W>, lanes: &Lanes<W>, factor: &W) {
        sum.iter_mut().zip(lanes).for_each(|(sum, lane)| sum.add_product(lane, factor));
    }

    #[inline(always)]
    fn eliminate(self, lanes: &mut Lanes<W>, scale: &W, factor: &W, other: &Lanes<W>, divisor: &W::Divisor) {
        lanes.iter_mut().zip(other).for_each(|(lane, other)| lane.eliminate(scale, factor, other, divisor));
    }

    #[inline(always)]
    fn cover(self, sizes: &mut Lanes<W>, lanes: &Lanes<W>) {
        sizes.iter_mut().zip(lanes).for_each(|(size, lane)| size.cover(lane));
    }

    #[inline(always)]
    fn largest(self, lanes: &Lanes<W>) -> W {
        lanes.iter().fold(&lanes[0], Ord::max).clone()
    }

    #[inline(always)]
    fn signs(self, lanes: &Lanes<W>) -> (u32, u32) {
        let zero = W::from(0);
        let mask = |test: fn(&W, &W) -> bool| {
            (0..LANES).fold(0, |mask, i| mask | u32::from(test(&lanes[i], &zero)) << i)
        };
        (mask(W::gt), mask(W::lt))
    }
}
