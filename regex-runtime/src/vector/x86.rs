//! AVX2 and SSSE3, detected at run time.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, Ordering};

use super::{BIT_OF_LANE, Isa, LANES, Simd, Vectorised};
use regex_core::format::gram;
use regex_core::text::ByteSet;

pub(super) const HAS_VECTORS: bool = true;

/// The instruction set in use, or 0 before detection. It only ever holds a supported one.
static CHOSEN: AtomicU8 = AtomicU8::new(0);

/// The instruction sets that this processor can run.
#[allow(unused_unsafe, reason = "`cpuid` is safe only in newer releases of Rust")]
pub fn supported_isas() -> &'static [Isa] {
    let has = |register: u32, bits: u32| register & bits == bits;
    // SAFETY: every x86-64 processor has `cpuid`, and answers an unknown leaf harmlessly.
    let (leaves, basic, structured, extended) =
        unsafe { (__cpuid(0).eax, __cpuid(1), __cpuid_count(7, 0), __cpuid(0x8000_0001)) };
    let [ssse3, sse4, popcnt, xsave, avx] = [1 << 9, 3 << 19, 1 << 23, 3 << 26, 1 << 28];
    let [bmi, avx2, lzcnt] = [1 << 3 | 1 << 8, 1 << 5, 1 << 5];
    if !has(basic.ecx, ssse3) {
        return &[Isa::Portable];
    }
    let has_avx2 = leaves >= 7
        && has(basic.ecx, sse4 | popcnt | xsave | avx)
        && has(structured.ebx, bmi | avx2)
        && has(extended.ecx, lzcnt)
        // SAFETY: the `xsave` bits say that the system has enabled `xgetbv`.
        && unsafe { _xgetbv(0) } & 6 == 6;
    if has_avx2 { &[Isa::Portable, Isa::Ssse3, Isa::Avx2] } else { &[Isa::Portable, Isa::Ssse3] }
}

/// Makes every search use `isa`, for tests, and says whether the processor has it.
pub fn force_isa(isa: Isa) -> bool {
    let is_supported = supported_isas().contains(&isa);
    if is_supported {
        CHOSEN.store(isa as u8, Ordering::Relaxed);
    }
    is_supported
}

#[cold]
fn detect() -> u8 {
    let best = supported_isas().last().map_or(Isa::Portable, |&isa| isa) as u8;
    CHOSEN.store(best, Ordering::Relaxed);
    best
}

#[inline]
pub(crate) fn dispatch<K: Vectorised>(
    kernel: &K,
    bytes: &[u8],
    from: usize,
    limit: usize,
    out: &mut K::Output,
) {
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    fn avx2<K: Vectorised>(
        kernel: &K,
        bytes: &[u8],
        from: usize,
        limit: usize,
        out: &mut K::Output,
    ) {
        kernel.run(Avx2(()), bytes, from, limit, out);
    }
    #[target_feature(enable = "ssse3")]
    fn ssse3<K: Vectorised>(
        kernel: &K,
        bytes: &[u8],
        from: usize,
        limit: usize,
        out: &mut K::Output,
    ) {
        kernel.run(Ssse3(()), bytes, from, limit, out);
    }
    let chosen = match CHOSEN.load(Ordering::Relaxed) {
        0 => detect(),
        chosen => chosen,
    };
    if chosen == Isa::Avx2 as u8 {
        // SAFETY: `CHOSEN` only holds what `supported_isas` found, which checks each feature.
        unsafe { avx2(kernel, bytes, from, limit, out) }
    } else if chosen == Isa::Ssse3 as u8 {
        // SAFETY: likewise.
        unsafe { ssse3(kernel, bytes, from, limit, out) }
    } else {
        kernel.run_plainly(bytes, from, limit, out);
    }
}

/// Asks for the cache line at `address`.
#[inline(always)]
#[allow(unused_unsafe, reason = "a prefetch is safe only in newer releases of Rust")]
pub(super) fn prefetch_line(address: *const u8) {
    // SAFETY: a prefetch reads nothing and cannot fault, whatever the address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

/// Hides that a mask came from a vector. LLVM otherwise combines masks lane by lane, many times
/// slower.
#[inline(always)]
fn opaque(mut mask: i32) -> u32 {
    // SAFETY: the assembly is only a comment.
    unsafe {
        core::arch::asm!("/* {0:e} */", inout(reg) mask, options(pure, nomem, nostack, preserves_flags))
    };
    mask as u32
}

/// The first 16 bytes of `value`.
#[inline(always)]
fn load_16<T>(value: &[T]) -> __m128i
where
    T: Copy + Into<u64>,
{
    assert!(size_of_val(value) >= 16);
    // SAFETY: the bytes are there and are those of integers, and the load needs no alignment.
    unsafe { _mm_loadu_si128(value.as_ptr().cast()) }
}

/// The offset of the first byte from number `from` that is in none of `ranges`, or 16.
#[inline(always)]
pub(super) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16], from: usize) -> usize {
    // SAFETY: this file is compiled only for targets with SSE2.
    let mask = unsafe {
        let (vector, mut outside) = (load_16(bytes), _mm_set1_epi8(-1));
        for &(first, span) in ranges {
            // The range is moved to the bottom of the signed order.
            let moved = _mm_add_epi8(vector, _mm_set1_epi8(0x80_u8.wrapping_sub(first) as i8));
            outside =
                _mm_and_si128(outside, _mm_cmpgt_epi8(moved, _mm_set1_epi8((span ^ 0x80) as i8)));
        }
        _mm_movemask_epi8(outside) as u32
    };
    from + ((mask | 1 << 16) >> from).trailing_zeros() as usize
}

/// SSE2, which every target that compiles this file has.
#[derive(Clone, Copy)]
pub(super) struct Baseline(__m128i);

impl Baseline {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: any sixteen bytes are a vector. A debug build does this with no call.
        Self(unsafe { transmute::<[u8; 16], __m128i>(*bytes) })
    }

    #[inline(always)]
    pub fn from_words(low: u64, high: u64) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set_epi64x(high as i64, low as i64) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// Which bytes are `first` or one of the `span` after it.
    #[inline(always)]
    pub fn within(self, first: Self, span: Self) -> Self {
        // SAFETY: the target has SSE2.
        unsafe {
            let moved = _mm_sub_epi8(self.0, first.0);
            Self(_mm_cmpeq_epi8(_mm_min_epu8(moved, span.0), moved))
        }
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn high_bits(self) -> u32 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

/// Made only where AVX2 has been detected.
#[derive(Clone, Copy)]
struct Avx2(());

impl Avx2 {
    /// Looks each lane's low nibble up in `table`; a lane with its high bit set gives zero.
    #[inline(always)]
    fn shuffle(self, table: __m128i, indices: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), indices) }
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const IS_USUAL: bool = true;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> __m256i {
        // SAFETY: `self` proves AVX2, the array has 32 bytes, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn gram_cells(self, firsts: &[u8; LANES], seconds: &[u8; LANES]) -> [u16; LANES / 2] {
        let [[first_mask, first_factor], [second_mask, second_factor]] = gram::HALVES;
        // SAFETY: `self` proves AVX2, and any 32 bytes are sixteen `u16`s.
        unsafe {
            let first = _mm256_and_si256(self.load(firsts), _mm256_set1_epi16(first_mask as i16));
            let second =
                _mm256_and_si256(self.load(seconds), _mm256_set1_epi16(second_mask as i16));
            let sum = _mm256_add_epi16(
                _mm256_mullo_epi16(first, _mm256_set1_epi16(first_factor as i16)),
                _mm256_mullo_epi16(second, _mm256_set1_epi16(second_factor as i16)),
            );
            transmute::<__m256i, [u16; LANES / 2]>(_mm256_srli_epi16::<{ gram::SHIFT as i32 }>(sum))
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn nonzero(self, vector: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2.
        opaque(!unsafe { _mm256_movemask_epi8(self.equal(vector, self.splat(0))) })
    }

    #[inline(always)]
    fn in_leaf(self, leaf: u64, vector: Self::Vector) -> u32 {
        let bit = self.by_low_nibble(&BIT_OF_LANE, vector);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let row = _mm256_shuffle_epi8(
                _mm256_set1_epi64x(leaf as i64),
                self.and(_mm256_srli_epi16::<3>(vector), self.splat(15)),
            );
            opaque(_mm256_movemask_epi8(self.equal(self.and(row, bit), bit)))
        }
    }

    #[inline(always)]
    fn join(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set_m128i(load_16(high), load_16(low)) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        self.shuffle(load_16(table), self.and(vector, self.splat(15)))
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        self.by_low_nibble(table, unsafe { _mm256_srli_epi16::<4>(vector) })
    }

    #[inline(always)]
    fn members(self, set: &ByteSet, vector: __m256i) -> u32 {
        let bit = self.by_low_nibble(&BIT_OF_LANE, vector);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let index = self.and(_mm256_srli_epi16::<3>(vector), self.splat(15));
            let row = _mm256_blendv_epi8(
                self.shuffle(load_16(&set.0), index),
                self.shuffle(load_16(&set.0[2..]), index),
                vector,
            );
            opaque(_mm256_movemask_epi8(self.equal(self.and(row, bit), bit)))
        }
    }
}

/// Made only where SSSE3 has been detected.
#[derive(Clone, Copy)]
struct Ssse3(());

impl Ssse3 {
    /// Looks bits `SHIFT..SHIFT + 4` of each lane up in `table`.
    #[inline(always)]
    fn look_up<const SHIFT: i32>(self, table: __m128i, vector: [__m128i; 2]) -> [__m128i; 2] {
        // SAFETY: `self` proves SSSE3.
        unsafe {
            let [a, b] = self.and(
                [_mm_srli_epi16::<SHIFT>(vector[0]), _mm_srli_epi16::<SHIFT>(vector[1])],
                self.splat(15),
            );
            [_mm_shuffle_epi8(table, a), _mm_shuffle_epi8(table, b)]
        }
    }

    #[inline(always)]
    fn high_bits(self, [a, b]: [__m128i; 2]) -> u32 {
        // SAFETY: `self` proves SSSE3.
        unsafe { opaque(_mm_movemask_epi8(a)) | opaque(_mm_movemask_epi8(b)) << 16 }
    }
}

impl Simd for Ssse3 {
    type Vector = [__m128i; 2];
    const IS_USUAL: bool = false;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Vector {
        [load_16(bytes), load_16(&bytes[16..])]
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Vector {
        // SAFETY: `self` proves SSSE3.
        [unsafe { _mm_set1_epi8(byte as i8) }; 2]
    }

    #[inline(always)]
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves SSSE3.
        unsafe { [_mm_and_si128(a[0], b[0]), _mm_and_si128(a[1], b[1])] }
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves SSSE3.
        unsafe { [_mm_or_si128(a[0], b[0]), _mm_or_si128(a[1], b[1])] }
    }

    #[inline(always)]
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves SSSE3.
        unsafe { [_mm_cmpeq_epi8(a[0], b[0]), _mm_cmpeq_epi8(a[1], b[1])] }
    }

    #[inline(always)]
    fn nonzero(self, vector: Self::Vector) -> u32 {
        !self.high_bits(self.equal(vector, self.splat(0)))
    }

    #[inline(always)]
    fn in_leaf(self, leaf: u64, vector: Self::Vector) -> u32 {
        let row = self.look_up::<3>(load_16(&[leaf; 2]), vector);
        self.nonzero(self.and(row, self.by_low_nibble(&BIT_OF_LANE, vector)))
    }

    #[inline(always)]
    fn join(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        [load_16(low), load_16(high)]
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        self.look_up::<0>(load_16(table), vector)
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        self.look_up::<4>(load_16(table), vector)
    }

    #[inline(always)]
    fn members(self, set: &ByteSet, vector: Self::Vector) -> u32 {
        let bit = self.look_up::<0>(load_16(&BIT_OF_LANE), vector);
        let low = self.nonzero(self.and(self.look_up::<3>(load_16(&set.0), vector), bit));
        let high = self.nonzero(self.and(self.look_up::<3>(load_16(&set.0[2..]), vector), bit));
        let is_high = self.high_bits(vector);
        low & !is_high | high & is_high
    }
}
