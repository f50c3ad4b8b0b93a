//! Seeded texts, with matches and near misses at every alignment.

use fastrand::Rng;
use regex_aot::__private::{force_isa, supported_isas};

const FILLERS: [&str; 3] = [" ", "- ", "so it is. "];

fn text(pieces: &[&str], len: usize, rng: &mut Rng) -> String {
    let (mut text, filler) = (String::new(), FILLERS[rng.usize(..FILLERS.len())]);
    let longest_gap = [2, 20, 400][rng.usize(..3)].min(len);
    while text.len() < len {
        let piece = pieces[rng.usize(..pieces.len())];
        match rng.u8(..4) {
            0 => text.extend(filler.chars().cycle().take(rng.usize(..=longest_gap))),
            1 => text.extend(piece.chars().take(rng.usize(..=piece.len()))),
            _ => text += piece,
        }
    }
    text
}

/// Gives `test` texts that are made of `pieces`, with each instruction set. It says how many matches
/// it saw.
pub fn each_text(pieces: &str, mut test: impl FnMut(&str) -> usize) {
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    std::panic::set_hook(Box::new(|panic| print(&panic.to_string())));
    let (pieces, mut rng) = (Vec::from_iter(pieces.split(',')), Rng::with_seed(27));
    for &isa in supported_isas() {
        assert!(force_isa(isa));
        let lengths = (0..300).chain((300..3000).step_by(97));
        let matches: usize = lengths.map(|len| test(&text(&pieces, len, &mut rng))).sum();
        assert!(matches > 50, "{matches} matches in {pieces:?}");
    }
}

/// This target has no standard output, so `.ci/node.mjs` lends a function.
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
fn print(text: &str) {
    #[link(wasm_import_module = "runner")]
    unsafe extern "C" {
        safe fn print(bytes: *const u8, len: usize);
    }
    print(text.as_ptr(), text.len());
}
