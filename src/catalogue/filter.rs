//! Conditions on sections, and their order.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::Section;
use crate::property::{Key, UnknownKey};
use crate::remedy::Remedy;
use crate::shapes::{Shape, UnknownShape};
use crate::units::{Amount, LengthUnit, Quantity, QuantityError, Unit, UnitSystem};

/// A figure that equals a limit still does after both went through a change of unit.
pub(super) const SLACK: f64 = 1e-9;

/// Why a question about sections could not be put.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum QueryError {
    #[error("'{text}' is not one condition; write it like 'd<=12in', with one of <, <=, =, !=, >= and >")]
    NotACondition { text: String },
    #[error("'{text}' is not one condition on words; write it like 'name=W14*' or 'family!=HP,M', with = or !=")]
    NotAFilter { text: String },
    #[error(transparent)]
    Shape(#[from] UnknownShape),
    #[error(transparent)]
    Key(#[from] UnknownKey),
    #[error("{key}: {cause}")]
    Quantity { key: Key, cause: QuantityError },
    #[error(
        "{key} = {amount} needs a unit, because these tables use both {} and {}; write it like {amount}{}",
        .units[0], .units[1], .units[1]
    )]
    NeedsUnit { key: Key, amount: Amount, units: [Unit; 2] },
}

impl QueryError {
    /// What the user can do about it, beyond what the message says.
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            QueryError::NotACondition { .. } | QueryError::NotAFilter { .. } => Some(Remedy::SplitConditions),
            QueryError::NeedsUnit { .. } => Some(Remedy::ChooseUnits),
            _ => None,
        }
    }
}

/// The unit that `amount` of `key` is in if it has none: that of `chosen`, else the one that all the sections share.
pub fn bare_unit(
    key: Key,
    amount: Amount,
    sections: &[Section],
    chosen: Option<LengthUnit>,
) -> Result<Unit, QueryError> {
    let mut units = sections.iter().map(|section| key.unit(section.units()));
    let first = chosen.map(|length| key.unit(length)).or_else(|| units.next()).unwrap_or(key.unit(LengthUnit::Mm));
    match units.find(|&unit| unit != first).filter(|_| chosen.is_none() && amount.unit().is_none()) {
        Some(other) => Err(QueryError::NeedsUnit { key, amount, units: [first, other] }),
        None => Ok(first),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Comparison {
    symbol: &'static str,
    accepts: &'static [Ordering],
}

const AT_MOST: Comparison = Comparison { symbol: "<=", accepts: &[Ordering::Less, Ordering::Equal] };
const COMPARISONS: [Comparison; 6] = [
    AT_MOST,
    Comparison { symbol: ">=", accepts: &[Ordering::Greater, Ordering::Equal] },
    Comparison { symbol: "!=", accepts: &[Ordering::Less, Ordering::Greater] },
    Comparison { symbol: "<", accepts: &[Ordering::Less] },
    Comparison { symbol: ">", accepts: &[Ordering::Greater] },
    Comparison { symbol: "=", accepts: &[Ordering::Equal] },
];

/// A limit on one dimension or property, such as `d<=12in`.
///
/// ```
/// use sectio::{Condition, Store};
///
/// let (beam, limit) = (Store::in_memory()?.section("IPE300")?, "d<=12in".parse::<Condition>()?);
/// assert!(limit.holds(&beam));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition {
    key: Key,
    comparison: Comparison,
    limit: Amount,
    /// Whether it limits the overall width, for which the key is `b`.
    is_on_width: bool,
}

impl Condition {
    /// `key` must not exceed `limit`.
    pub fn at_most(key: Key, limit: impl Into<Amount>) -> Condition {
        Condition { key, comparison: AT_MOST, limit: limit.into(), is_on_width: false }
    }

    /// The overall width must not exceed `limit`. That is more than `b` for plies, a zed or a wider bottom flange.
    pub fn no_wider_than(limit: impl Into<Amount>) -> Condition {
        Condition { is_on_width: true, ..Condition::at_most(Key::B, limit) }
    }

    /// What it limits.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The condition with its unit settled, as [`bare_unit`] does, and checked.
    pub fn resolve(self, sections: &[Section], chosen: Option<LengthUnit>) -> Result<Condition, QueryError> {
        let unit = bare_unit(self.key, self.limit, sections, chosen)?;
        let limit = self.limit.resolve(unit).map_err(|cause| QueryError::Quantity { key: self.key, cause })?;
        Ok(Condition { limit: limit.into(), ..self })
    }

    /// Whether the section has the property and meets the limit. A limit with no unit is in the section's own.
    pub fn holds(&self, section: &Section) -> bool {
        self.accepts(self.value_in(section), section.units())
    }

    /// Whether a value in base units meets the limit, which is in `units` if it has none.
    pub(crate) fn accepts(&self, value: Option<f64>, units: UnitSystem) -> bool {
        value.zip(self.base_limit(units)).is_some_and(|(value, limit)| {
            let is_equal = (value - limit).abs() <= SLACK * limit.abs();
            self.comparison.accepts.contains(&if is_equal { Ordering::Equal } else { value.total_cmp(&limit) })
        })
    }

    /// How nearly it holds: 1 if it does, less the further it is from that.
    pub(super) fn nearness(&self, section: &Section) -> f64 {
        let pair = self.value_in(section).zip(self.base_limit(section.units()));
        let ratio = pair.map_or(0.0, |(value, limit)| (value / limit).min(limit / value));
        if self.holds(section) { 1.0 } else { ratio.min(1.0 - SLACK) }
    }

    fn value_in(&self, section: &Section) -> Option<f64> {
        // A round section is as wide as it is deep.
        let is_round = self.key == Key::B && section.shape().is_some_and(Shape::is_round);
        if self.is_on_width || is_round { section.width() } else { section.base(self.key) }
    }

    fn base_limit(&self, units: UnitSystem) -> Option<f64> {
        self.limit.resolve(self.key.unit(units)).map(Quantity::base).ok()
    }
}

impl FromStr for Condition {
    type Err = QueryError;

    fn from_str(text: &str) -> Result<Condition, QueryError> {
        let plain = text.replace('≤', "<=").replace('≥', ">=").replace("==", "=");
        if plain.contains(" and ") || plain.contains("&&") {
            return Err(QueryError::NotACondition { text: text.to_owned() });
        }
        let split = COMPARISONS.iter().find_map(|comparison| Some((*comparison, plain.split_once(comparison.symbol)?)));
        let (comparison, (key, limit)) = split.ok_or_else(|| QueryError::NotACondition { text: text.to_owned() })?;
        let key = key.parse()?;
        let limit = limit.parse().map_err(|cause| QueryError::Quantity { key, cause })?;
        Ok(Condition { key, comparison, limit, is_on_width: false })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.key, self.comparison.symbol, self.limit)
    }
}

/// Sorts by a property, keeping the order of equals. Sections without it go last.
pub fn sort_by(sections: &mut [Section], key: Key, descending: bool) {
    sections.sort_by(|a, b| match (a.base(key), b.base(key)) {
        (Some(a), Some(b)) if descending => b.total_cmp(&a),
        (Some(a), Some(b)) => a.total_cmp(&b),
        (a, b) => b.is_some().cmp(&a.is_some()),
    });
}
