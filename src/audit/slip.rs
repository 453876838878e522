//! The figures that a typing slip could have turned into a printed one.

use crate::units::{power_of_ten, without_noise};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slip {
    Transposed,
    WrongDigit,
    PowerOfTen,
    DigitDropped,
    DigitAdded,
}

impl Slip {
    pub fn words(self) -> &'static str {
        match self {
            Slip::Transposed => "Digits transposed",
            Slip::WrongDigit => "One wrong digit",
            Slip::PowerOfTen => "Decimal point misplaced",
            Slip::DigitDropped => "A digit dropped",
            Slip::DigitAdded => "A digit too many",
        }
    }

    /// Minus the logarithm of how likely the slip is, beside a wrong digit.
    pub fn cost(self) -> f64 {
        match self {
            Slip::Transposed | Slip::PowerOfTen => -0.5,
            Slip::WrongDigit => 0.0,
            Slip::DigitDropped | Slip::DigitAdded => 1.0,
        }
    }
}

/// Every text that one slip turns into `text`, a plain decimal with or without an exponent.
pub(super) fn originals(text: &str) -> Vec<(String, Slip)> {
    let (digits, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let Some(value) = text.parse::<f64>().ok().filter(|_| digits.len() < 20) else { return Vec::new() };
    let places: Vec<usize> = digits.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
    let splice =
        |at: usize, removed: usize, new: &str| format!("{}{new}{}{exponent}", &digits[..at], &digits[at + removed..]);
    let mut found = Vec::new();
    for pair in places.windows(2) {
        let mut bytes = text.as_bytes().to_vec();
        bytes.swap(pair[0], pair[1]);
        found.push((String::from_utf8_lossy(&bytes).into_owned(), Slip::Transposed));
    }
    found.extend(
        [-3, -2, -1, 1, 2, 3].map(|power| (without_noise(value * power_of_ten(power)).to_string(), Slip::PowerOfTen)),
    );
    let each_digit = || ('0'..='9').map(String::from);
    for &at in &places {
        found.extend(each_digit().map(|digit| (splice(at, 1, &digit), Slip::WrongDigit)));
    }
    // A digit that became a zero may have been dropped with the zeros, at either end.
    let point = if digits.contains('.') { "" } else { "." };
    found.extend(each_digit().map(|digit| (splice(digits.len(), 0, &format!("{point}{digit}")), Slip::WrongDigit)));
    for &at in
        places.iter().filter(|&&at| !digits[..at].contains(|c| ('1'..='9').contains(&c)) || !digits[..at].contains('.'))
    {
        found.extend(each_digit().map(|digit| (splice(at, 0, &digit), Slip::DigitDropped)));
        found.push((splice(at, 1, ""), Slip::DigitAdded));
    }
    found.retain(|(original, _)| original.parse::<f64>().is_ok_and(|it| it > 0.0 && it != value));
    found
}

/// `value` rounded to a multiple of `step`, which is a power of ten.
pub(super) fn rounded(value: f64, step: f64) -> String {
    let places = (-step.log10()).round().clamp(0.0, 20.0) as usize;
    format!("{:.places$}", (value / step).round() * step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_the_common_slips() {
        let slip =
            |typed: &str, meant: &str| originals(typed).into_iter().find(|(text, _)| text == meant).map(|it| it.1);
        assert_eq!(slip("358", "385"), Some(Slip::Transposed));
        assert_eq!(slip("7740", "7440"), Some(Slip::WrongDigit));
        assert_eq!(slip("2.5", "25"), Some(Slip::PowerOfTen));
        assert_eq!(slip("1.4E+06", "1.7E+06"), Some(Slip::WrongDigit));
        assert_eq!(slip("358", "412"), None);
    }
}
