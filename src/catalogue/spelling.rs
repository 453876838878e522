//! The words that people write around a section's name, from `data/spellings.csv`.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::data::{SPELLINGS, SpellingRow};

/// The kinds of row that say more of words which another row defines.
const METRIC: &str = "metric";
const DOUBT: &str = "doubt";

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
    /// A remark that only steel has.
    Steel,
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
            "steel" => Spelling::Steel,
            "foreign" => Spelling::Foreign,
            _ => return None,
        })
    }
}

/// Whether the words belong to timber that is sized in millimetres or centimetres.
pub(super) fn is_metric(text: &str) -> bool {
    row_of(METRIC, text).is_some()
}

/// What a reader must be told of these words, since they have another meaning too.
pub(super) fn doubt_about(text: &str) -> Option<&'static str> {
    row_of(DOUBT, text).map(|row| row.meaning)
}

fn row_of(kind: &str, text: &str) -> Option<&'static SpellingRow> {
    let wanted = squashed(text);
    SPELLINGS.iter().find(|row| row.kind == kind && row.words.split('|').any(|words| squashed(words) == wanted))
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
        let (further, defining): (Vec<_>, Vec<_>) = SPELLINGS.iter().partition(|it| [METRIC, DOUBT].contains(&it.kind));
        for words in further.iter().flat_map(|row| row.words.split('|')) {
            assert!(Spelling::of(words).is_some(), "{words}");
        }
        for row in defining {
            let meaning = Spelling::from_row(row).expect(row.kind);
            row.words.split('|').for_each(|words| assert_eq!(Spelling::of(words), Some(meaning), "{words}"));
            if let Spelling::Families(names) = meaning {
                assert!(names.split(' ').all(|name| Family::named(name).is_some()), "{names}");
            }
        }
    }
}
