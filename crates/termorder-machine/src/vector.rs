//! The choice of vector instructions at run time.
//!
//! A kernel is written in plain loops and passed to [`Instructions::run`], or matches on [`Instructions`] and
//! calls the intrinsics of the token inside. The tokens are those of the crate `pulp`: one exists only if the
//! processor has its instructions, so no kernel needs `unsafe`.

#[cfg(target_arch = "x86_64")]
pub use pulp::{
    bytemuck::{cast, cast_mut},
    x86::{V3 as Avx2, V4 as Avx512},
};

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum Instructions {
    /// Those of every processor of the target, which include SSE2 or NEON.
    Portable,
    /// The level x86-64-v3, with AVX2 and the instructions that count bits.
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    /// The level x86-64-v4, with AVX-512.
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Instructions {
    /// All sets of this processor, from the portable one to the best. Tests run each kernel on each.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Avx2::try_new().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::try_new().map(Self::Avx512),
        ];
        sets.into_iter().flatten()
    }

    /// The widest set of this processor.
    #[inline]
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Runs `body`, compiled for these instructions. It must be marked `#[inline(always)]`.
    ///
    /// Do not call a token's own `vectorize`. Its bound leaves a closure `FnMut`, which is then called through a
    /// shim that is not always inlined, and each intrinsic becomes a call.
    #[inline(always)]
    pub fn run<T>(self, body: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => body(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(token) => token.vectorize(body),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(token) => token.vectorize(body),
        }
    }
}
