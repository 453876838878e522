//! What a key means in a section whose strong axis is not x.

use super::key::Key;

impl Key {
    /// As [`words`](Self::words), but naming the axes x and y and not calling them strong and weak.
    pub fn words_by_axis(self) -> &'static str {
        match self {
            Key::Ix => "Second moment, about x",
            Key::Iy => "Second moment, about y",
            Key::Sx => "Elastic modulus, about x",
            Key::Sy => "Elastic modulus, about y",
            Key::Zx => "Plastic modulus, about x",
            Key::Zy => "Plastic modulus, about y",
            Key::Rx => "Radius of gyration, about x",
            Key::Ry => "Radius of gyration, about y",
            Key::EIx => "Bending stiffness, about x",
            Key::EIy => "Bending stiffness, about y",
            _ => self.words(),
        }
    }
}

#[test]
fn no_axis_is_called_strong_or_weak() {
    for words in Key::ALL.iter().map(|key| key.words_by_axis()) {
        assert!(!words.contains("strong") && !words.contains("weak"), "{words}");
    }
}
