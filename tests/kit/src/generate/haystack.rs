//! Random haystacks: matches of a pattern, damaged matches, and filler.

use regex_compile::syntax::{Class, Node};

use super::{Rng, pick};

const FILLER: &str = "a|a|a|b|b|ab|é|Я|я|K|\u{212A}|ſ|1|٣| | |\n|\r\n|😀|中|z|-|_|\0";
const ILL_FORMED: [&[u8]; 5] = [b"\xFF", b"\x80", b"\xC3", b"\xE2\x84", b"\xED\xA0\x80"];

/// About `len` bytes, not all of which are UTF-8.
pub fn draw(tree: &Node, len: usize, rng: &mut Rng) -> Vec<u8> {
    let mut text = Vec::new();
    if len > 0 && rng.u32(..6) == 0 {
        sample(tree, rng, &mut text);
        return text;
    }
    while text.len() < len {
        let start = text.len();
        match rng.u32(..16) {
            0..=3 => sample(tree, rng, &mut text),
            4..=7 => {
                sample(tree, rng, &mut text);
                let place = rng.u32(start as u32..=text.len() as u32) as usize;
                let end = if rng.bool() { text.len() } else { text.len().min(place + 1) };
                text.splice(place..end, pick(rng, FILLER, '|').bytes());
            }
            8 => text
                .extend(pick(rng, FILLER, '|').repeat(rng.u32(..=len as u32 / 3) as usize).bytes()),
            9 => text.extend(ILL_FORMED[rng.u32(..5) as usize]),
            _ => text.extend(pick(rng, FILLER, '|').bytes()),
        }
    }
    text
}

/// Text that matches if its assertions happen to hold.
pub fn sample(node: &Node, rng: &mut Rng, text: &mut Vec<u8>) {
    match node {
        Node::Class(class) => member(class, rng, text),
        Node::Alternate(parts) | Node::And(parts) => {
            sample(&parts[rng.u32(..parts.len() as u32) as usize], rng, text)
        }
        &Node::Repeat { ref body, min, max, .. } => {
            let most = max.unwrap_or(
                min + if matches!(**body, Node::Class(_)) && rng.u32(..8) == 0 { 90 } else { 3 },
            );
            let count = if rng.u32(..4) == 0 { most } else { rng.u32(min..=most) };
            (0..count).for_each(|_| sample(body, rng, text));
        }
        Node::Look { .. } | Node::Not { .. } if rng.u32(..3) == 0 => {}
        _ => node.children().iter().for_each(|child| sample(child, rng, text)),
    }
}

fn member(class: &Class, rng: &mut Rng, text: &mut Vec<u8>) {
    let holds =
        |code: &u32| class.ranges.iter().any(|&(first, last)| (first..=last).contains(code));
    let familiar =
        (0..4).find_map(|_| pick(rng, FILLER, '|').chars().next().map(u32::from).filter(holds));
    let Some(&(first, last)) =
        class.ranges.get(rng.u32(..class.ranges.len().max(1) as u32) as usize)
    else {
        return;
    };
    let code = familiar.unwrap_or([first, last, rng.u32(first..=last)][rng.u32(..3) as usize]);
    match char::from_u32(code) {
        Some(letter) if !class.raw => text.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
        _ => text.push(code as u8),
    }
}
