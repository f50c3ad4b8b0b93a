//! Each instruction set's operations against their definitions.

use core::array;

use regex_core::format::NibbleTables;

use super::*;

struct Operations;

impl Vectorised for Operations {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], seed: usize, _: usize, checked: &mut usize) {
        let scramble =
            |index: usize| ((index + 1) * (2 * seed + 1)).wrapping_mul(0x9E37_79B9) >> 13;
        let set: ByteSet = (0..=255).filter(|&byte| scramble(byte.into()) % 3 == 0).collect();
        let tables: NibbleTables = array::from_fn(|half| {
            array::from_fn(|index| (scramble(half * 16 + index) & scramble(index + 99)) as u8)
        });
        for lanes in bytes.windows(LANES) {
            let mask = |test: &dyn Fn(u8) -> bool| {
                lanes.iter().rfold(0, |mask, &byte| mask << 1 | u32::from(test(byte)))
            };
            let (vector, byte) = (simd.load(lanes.try_into().unwrap()), lanes[seed % LANES]);
            assert_eq!(simd.nonzero(vector), mask(&|it| it != 0));
            assert_eq!(simd.nonzero(simd.equal(vector, simd.splat(byte))), mask(&|it| it == byte));
            assert_eq!(
                simd.nonzero(simd.and(vector, simd.splat(byte))),
                mask(&|it| it & byte != 0)
            );
            assert_eq!(
                simd.nonzero(simd.equal(simd.or(vector, simd.splat(1)), vector)),
                mask(&|it| it & 1 != 0)
            );
            assert_eq!(simd.any(simd.equal(vector, simd.splat(7))), lanes.contains(&7));
            assert_eq!(simd.members(&set, vector), mask(&|it| set.contains(it)));
            let shared = |it: u8| tables[0][usize::from(it & 15)] & tables[1][usize::from(it >> 4)];
            assert_eq!(
                simd.nonzero(simd.and(
                    simd.by_low_nibble(&tables[0], vector),
                    simd.by_high_nibble(&tables[1], vector)
                )),
                mask(&|it| shared(it) != 0)
            );
            let joined = simd.join(lanes.first_chunk().unwrap(), lanes.last_chunk().unwrap());
            assert_eq!(simd.nonzero(simd.equal(joined, vector)), u32::MAX);
            assert_eq!(simd.in_leaf(set.0[1], vector), mask(&|it| set.contains(64 | it & 63)));
            let (firsts, seconds) =
                (lanes.first_chunk().unwrap(), &array::from_fn(|index| scramble(index) as u8));
            let half = |bytes: &[u8], index: usize| u16::from_le_bytes(bytes.as_chunks().0[index]);
            assert_eq!(
                simd.gram_cells(firsts, seconds),
                array::from_fn(|index| gram::cell(half(firsts, index), half(seconds, index)))
            );
            *checked += 1;
        }
    }

    fn run_plainly(&self, _: &[u8], _: usize, _: usize, _: &mut usize) {}
}

#[test]
fn every_operation_treats_every_byte_in_every_lane_as_defined() {
    let bytes: [u8; 256 + LANES] = array::from_fn(|index| (index * 37) as u8);
    for &isa in supported_isas() {
        assert!(force_isa(isa));
        let mut checked = 0;
        (0..LANES).for_each(|seed| dispatch(&Operations, &bytes, seed, 0, &mut checked));
        assert_eq!(checked, if isa == Isa::Portable { 0 } else { LANES * 257 });
    }
}

#[test]
fn a_skip_stops_at_the_first_other_byte_at_every_length_and_offset() {
    let cases: [&[(u8, u8)]; 3] = [
        &[(b'a', b'z')],
        &[(0, 9), (11, 255)],
        &[(0, 1), (b'0', b'9'), (b'a', b'a'), (0x7F, 0x80), (0xFE, 0xFF)],
    ];
    for ranges in cases {
        let is_inside =
            |byte: u8| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte));
        for len in 16..52 {
            for (place, byte) in (0..len).flat_map(|place| {
                (0..=255).step_by(if len == 17 { 1 } else { 10 }).map(move |byte| (place, byte))
            }) {
                let mut text = [b'a'; 52];
                text[place] = byte;
                for at in [0, 1, place, place + 1, len] {
                    let expected = if at <= place && !is_inside(byte) { place } else { len };
                    assert_eq!(
                        Skip::of(ranges).skip(&text[..len], at),
                        expected,
                        "{ranges:?} {len} {place} {byte}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_skip_to_the_last_character_goes_back_no_further_than_one() {
    let all_but_newline = Skip::of(&[(0, 9), (11, 255)]);
    assert_eq!(all_but_newline.skip_to_last("sixteen bytes on😀\n".as_bytes(), 0), 16);
    assert_eq!(all_but_newline.skip_to_last(&[0x80; 40], 0), 36);
}

#[test]
fn the_first_passing_position_is_found_at_every_length_and_offset() {
    let bytes: [u8; 70] = array::from_fn(|index| (index * 37) as u8);
    for (len, wanted) in (0..bytes.len()).flat_map(|len| (0..60).map(move |at| (len, at))) {
        let (text, [first, second]) = (&bytes[..len], [bytes[wanted], bytes[wanted + 9]]);
        let range = (second.saturating_sub(3), second.saturating_add(3));
        for from in [0, 1, wanted, wanted + 1] {
            let both = first_passing(text, from, [0, 9], 10, |[at0, at9]| {
                (at0.is(first) & at9.within(range.0, range.1)).mask()
            });
            assert_eq!(both.first(), Some(wanted).filter(|_| from <= wanted && wanted + 10 <= len));
            // A needle that is shorter than the loads reach.
            let either = first_passing(text, from, [0, 9], 1, |[at0, _]| {
                (at0.folded().is(first | 0x20) | at0.is(0)).mask()
            });
            let passes = |&at: &usize| text[at] | 0x20 == first | 0x20 || text[at] == 0;
            assert_eq!(either.first(), (from..len).find(passes), "{len} {wanted} {from}");
        }
    }
}
