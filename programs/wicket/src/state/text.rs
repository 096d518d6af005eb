//! Text in fixed-size fields, padded with zero bytes.

/// `None` when the text is empty, too long or holds a zero byte.
pub fn padded<const N: usize>(text: &str) -> Option<[u8; N]> {
    if text.is_empty() || text.contains('\0') {
        return None;
    }
    let mut bytes = [0; N];
    bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    Some(bytes)
}

pub fn unpadded(bytes: &[u8]) -> &str {
    let length = bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len());
    std::str::from_utf8(&bytes[..length]).unwrap_or_default()
}
