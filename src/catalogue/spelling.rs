//! The words that people write around a section's name, from `data/spellings.csv`.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::data::{SPELLINGS, SpellingRow};

/// What a word or a phrase says. `data/README.md` describes each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// The names of the families that it may stand for, separated by spaces.
    Families(&'static str),
    Suffix(&'static str),
    /// The title word of one kind of a family.
    Finish(&'static str),
    Round,
    Square,
    /// With the suffix of a double angle that stands so.
    Upright(&'static str),
    Flat(&'static str),
    Count(u8),
    Species(&'static str),
    Grade(&'static str),
    Unrated,
    Product(&'static str),
    Sawn,
    Rough(&'static str),
    Spacing,
    Standard,
    Silent,
    Remark,
    Foreign,
}

impl Spelling {
    /// Whatever its case and punctuation.
    pub fn of(text: &str) -> Option<Spelling> {
        static TABLE: LazyLock<HashMap<String, Spelling>> = LazyLock::new(|| {
            let entries = |row: &'static SpellingRow| {
                row.words.split('|').filter_map(move |words| Some((squashed(words), Spelling::from_row(row)?)))
            };
            SPELLINGS.iter().flat_map(entries).collect()
        });
        TABLE.get(&squashed(text)).copied()
    }

    fn from_row(row: &'static SpellingRow) -> Option<Spelling> {
        Some(match row.kind {
            "family" => Spelling::Families(row.meaning),
            "suffix" => Spelling::Suffix(row.meaning),
            "finish" => Spelling::Finish(row.meaning),
            "round" => Spelling::Round,
            "square" => Spelling::Square,
            "upright" => Spelling::Upright(row.meaning),
            "flat" => Spelling::Flat(row.meaning),
            "count" => Spelling::Count(row.meaning.parse().ok()?),
            "species" => Spelling::Species(row.meaning),
            "grade" => Spelling::Grade(row.meaning),
            "unrated" => Spelling::Unrated,
            "product" => Spelling::Product(row.meaning),
            "sawn" => Spelling::Sawn,
            "rough" => Spelling::Rough(row.meaning),
            "spacing" => Spelling::Spacing,
            "standard" => Spelling::Standard,
            "silent" => Spelling::Silent,
            "remark" => Spelling::Remark,
            "foreign" => Spelling::Foreign,
            _ => return None,
        })
    }
}

/// The letters and digits in lower case, with `no` for `#`. A decimal point stays: 1.3E is not 13E.
pub(super) fn squashed(text: &str) -> String {
    let characters: Vec<char> = text.replace('#', "no").to_lowercase().chars().collect();
    let is_digit_at = |at: usize| characters.get(at).is_some_and(char::is_ascii_digit);
    let is_decimal_point = |at: usize| characters[at] == '.' && at > 0 && is_digit_at(at - 1) && is_digit_at(at + 1);
    let kept = (0..characters.len()).filter(|&at| characters[at].is_alphanumeric() || is_decimal_point(at));
    kept.map(|at| characters[at]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::Family;

    #[test]
    fn every_word_of_the_table_has_one_meaning() {
        for row in SPELLINGS {
            let meaning = Spelling::from_row(row).expect(row.kind);
            row.words.split('|').for_each(|words| assert_eq!(Spelling::of(words), Some(meaning), "{words}"));
            if let Spelling::Families(names) = meaning {
                assert!(names.split(' ').all(|name| Family::named(name).is_some()), "{names}");
            }
        }
    }
}
