// Passing over text in which no match can start.

/// The first position from `$from` on at which `$is_hit` holds, given the bytes at some offsets from
/// there. The last of those is `$last`.
///
/// It tests 16 positions without a branch, which the optimiser does with vectors where it has any.
macro_rules! scan {
    ($text:ident, $from:ident, $last:literal, |$($byte:ident @ $offset:literal),+| $is_hit:expr) => {'scan: {
        let (mut next, len) = ($from, $text.len());
        if len >= 16 + $last && next < len - $last {
            let last_block = len - (16 + $last);
            loop {
                // The last block overlaps the one before it. Each offset is clamped on its own: if
                // the optimiser saw that their loads overlap, it would share them byte by byte.
                $(let $byte = least(next + $offset, len - (16 + $last - $offset));)+
                let mut lanes = [0_u8; 16];
                // This always holds, and spares each load a check.
                if $($byte < len && $byte + 16 <= len)&&+ {
                    let mut lane = 0;
                    while lane < 16 {
                        $(let $byte = $text[$byte + lane];)+
                        lanes[lane] = if $is_hit { 0xFF } else { 0 };
                        lane += 1;
                    }
                }
                let hits = u128::from_le_bytes(lanes);
                if hits != 0 {
                    let passed = next.saturating_sub(last_block);
                    let lane = passed + (hits >> (8 * passed)).trailing_zeros() as usize / 8;
                    // Reading the lane again keeps the optimiser from reordering the lanes.
                    let is_hit = lane < 16 && lanes[lane] != 0;
                    break 'scan if is_hit { Some(next - passed + lane) } else { None };
                }
                if next >= last_block {
                    break 'scan None;
                }
                next += 16;
            }
        }
        while next < len && next + $last < len {
            $(let $byte = $text[next + $offset];)+
            if $is_hit {
                break 'scan Some(next);
            }
            next += 1;
        }
        None
    }};
}

#[inline]
pub const fn least(one: usize, other: usize) -> usize {
    if one < other {
        one
    } else {
        other
    }
}

pub(super) use scan;

/// Goes back from `at`, though not before `floor`, over at most `most` characters made of `bytes`.
#[inline]
pub const fn walk_back(
    text: &[u8],
    floor: usize,
    mut at: usize,
    bytes: &ByteSet,
    mut most: usize,
) -> usize {
    while at > floor && most > 0 && is_among(text[at - 1], bytes) {
        at -= 1;
        most -= !is_trailing(text, at) as usize;
    }
    at
}
