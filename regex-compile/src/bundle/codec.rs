//! Plans as bytes. Nothing else knows that the encoding is bincode.

use std::sync::LazyLock;

use bincode::config::standard;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Identifies the code and the Unicode tables that plans are made with.
pub fn fingerprint() -> u32 {
    static FINGERPRINT: LazyLock<u32> = LazyLock::new(|| {
        // The tables come from a dependency. Every version of Unicode assigns more characters.
        let unassigned = regex_syntax::parse(r"\p{Unassigned}").map(|class| class.to_string());
        let names = cfg!(feature = "unicode-names");
        crc32fast::hash(&encode(&(env!("COMPILER_FINGERPRINT"), unassigned.ok(), names)))
    });
    *FINGERPRINT
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, standard()).expect("plain data can be encoded")
}

/// `None` unless `bytes` is exactly one `T`. It allocates in proportion to `bytes`, whatever
/// lengths they claim.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    // The limit must be a constant, and counts a one-byte integer at its full width of up to 16.
    match bytes.len() {
        ..0x1_0000 => decode_within::<T, 0x10_0000>(bytes),
        0x1_0000..0x10_0000 => decode_within::<T, 0x100_0000>(bytes),
        0x10_0000..0x100_0000 => decode_within::<T, 0x1000_0000>(bytes),
        _ => decode_within::<T, 0x7FFF_FFFF>(bytes),
    }
}

fn decode_within<T: DeserializeOwned, const LIMIT: usize>(bytes: &[u8]) -> Option<T> {
    let config = standard().with_limit::<LIMIT>();
    let (value, used) = bincode::serde::decode_from_slice(bytes, config).ok()?;
    (used == bytes.len()).then_some(value)
}

/// Appends a CRC-32.
pub fn seal(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// What was sealed, if it is undamaged.
pub fn unseal(bytes: &[u8]) -> Option<&[u8]> {
    let (body, checksum) = bytes.split_last_chunk()?;
    (crc32fast::hash(body) == u32::from_le_bytes(*checksum)).then_some(body)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claimed_length_is_not_allocated() {
        let claim = encode(&(u64::MAX / 4));
        assert_eq!(decode::<String>(&claim), None);
        assert_eq!(decode::<Vec<u64>>(&claim), None);
    }

    #[test]
    fn the_limit_admits_the_densest_data() {
        let zeros = vec![0u64; 0xFFF0];
        assert_eq!(decode(&encode(&zeros)), Some(zeros));
    }
}
