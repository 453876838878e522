//! The names in a drawing, in whatever code page it has.

use encoding_rs::{Encoding, WINDOWS_1252};

/// DXF allows no longer name. A damaged one is cut, so that it cannot fill the memory or a message.
const LONGEST_NAME: usize = 1024;

/// The encoding that a `$DWGCODEPAGE` such as `ANSI_1251` means.
pub(super) fn code_page(name: &[u8]) -> &'static Encoding {
    let number: String = name.iter().filter(|byte| byte.is_ascii_digit()).map(|&byte| char::from(byte)).collect();
    let label = match number.as_str() {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        "866" => "ibm866".to_owned(),
        _ => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes()).unwrap_or(WINDOWS_1252)
}

/// Files are in UTF-8 from 2007 on, and many programs write it into older ones too, so it is tried first. A character
/// that the code page lacks is written as `\U+00E9`.
pub(super) fn decoded(bytes: &[u8], code_page: &'static Encoding) -> String {
    let bytes = &bytes[..bytes.len().min(LONGEST_NAME)];
    let text = str::from_utf8(bytes).map_or_else(|_| code_page.decode_without_bom_handling(bytes).0, Into::into);
    let mut stretches = text.split("\\U+");
    let mut units: Vec<u16> = stretches.next().unwrap_or_default().encode_utf16().collect();
    for stretch in stretches {
        match stretch.split_at_checked(4).and_then(|(digits, rest)| Some((u16::from_str_radix(digits, 16).ok()?, rest)))
        {
            Some((unit, rest)) => units.extend(std::iter::once(unit).chain(rest.encode_utf16())),
            None => units.extend("\\U+".encode_utf16().chain(stretch.encode_utf16())),
        }
    }
    String::from_utf16_lossy(&units)
}

/// Names of layers, blocks and line types are the same in either case.
pub(super) fn folded(name: &str) -> String {
    name.to_lowercase()
}
