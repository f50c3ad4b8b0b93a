// Passing over text in which no match can start.

/// The first position from `$from` on at which `$is_hit` holds, which reads `$width` bytes.
///
/// It tests 16 positions without a branch, which the optimiser does with vectors where it has any.
macro_rules! scan {
    ($text:ident, $from:expr, $width:expr, |$at:ident| $is_hit:expr) => {
        'scan: {
            let (mut next, len) = ($from, $text.len());
            if len >= 15 + $width && next + $width <= len {
                // The last block overlaps the one before it.
                let last = len - (15 + $width);
                loop {
                    let block = if next < last { next } else { last };
                    let mut lanes = [0_u8; 16];
                    // This always holds, and spares each load a check.
                    if block < len && block + (15 + $width) <= len {
                        let mut lane = 0;
                        while lane < 16 {
                            let $at = block + lane;
                            lanes[lane] = if $is_hit { 0xFF } else { 0 };
                            lane += 1;
                        }
                    }
                    let hits = u128::from_le_bytes(lanes);
                    if hits != 0 && hits >> (8 * (next - block)) != 0 {
                        break 'scan Some(
                            next + (hits >> (8 * (next - block))).trailing_zeros() as usize / 8,
                        );
                    }
                    if block == last {
                        break 'scan None;
                    }
                    next += 16;
                }
            }
            while next < len && next + $width <= len {
                let $at = next;
                if $is_hit {
                    break 'scan Some(next);
                }
                next += 1;
            }
            None
        }
    };
}

pub(super) use scan;

/// Goes back from `at`, though not before `floor`, over at most `most` characters whose bytes all
/// have a bit in `bytes`.
#[inline]
pub const fn walk_back(
    text: &[u8],
    floor: usize,
    mut at: usize,
    bytes: &[u64; 4],
    mut most: usize,
) -> usize {
    while at > floor
        && most > 0
        && (bytes[text[at - 1] as usize / 64] >> (text[at - 1] % 64)) & 1 != 0
    {
        at -= 1;
        most -= !is_trailing(text, at) as usize;
    }
    at
}
