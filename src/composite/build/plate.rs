//! A flat plate, as it is written on a command line or a drawing.

use std::str::FromStr;

use crate::catalogue::Material;
use crate::composite::error::CompositeError;
use crate::composite::side::Side;
use crate::units::Amount;

/// What drawings write before a plate's sizes, the longest first. Offices differ on which size then comes first.
const PLATE_WORDS: [&str; 7] = ["plate", "flat", "plt", "flt", "pl", "fl", "fb"];

/// A flat plate, written `9x3/4` or `200x12mm@bottom`. Its width runs along the side that it is on. After `PL` or `FL`,
/// as on drawings, the smaller size is the thickness: `PL3/4x9`, `PL200x10`. `@both` and `@web` make it two plates.
#[derive(Clone, Copy, Debug)]
pub struct Plate {
    pub(super) width: Amount,
    pub(super) thickness: Amount,
    /// Whether the two sizes may be in either order.
    pub(super) is_thinner_than_wide: bool,
    pub(super) place: PlatePlace,
    pub(super) material: Option<Material>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PlatePlace {
    Side(Side),
    /// One on top and one at the bottom.
    BothFlanges,
    /// One on each face of the web.
    Web,
}

impl Plate {
    /// A steel plate.
    pub fn new(width: impl Into<Amount>, thickness: impl Into<Amount>, side: Side) -> Plate {
        let (width, thickness) = (width.into(), thickness.into());
        Plate { width, thickness, is_thinner_than_wide: false, place: PlatePlace::Side(side), material: None }
    }

    /// Two steel plates, one on each face of the web and centred on it.
    pub fn on_web(depth: impl Into<Amount>, thickness: impl Into<Amount>) -> Plate {
        Plate { place: PlatePlace::Web, ..Plate::new(depth, thickness, Side::Right) }
    }

    /// The same plate in another material.
    pub fn with_material(self, material: Material) -> Plate {
        Plate { material: Some(material), ..self }
    }
}

/// The width and the thickness in `200x12mm`, where the one unit is that of both. `None` if there are not two sizes.
pub(super) fn two_sizes(text: &str, noun: &str) -> Option<Result<[Amount; 2], CompositeError>> {
    let (width, thickness) = text.split_once(['x', 'X', '×', '*'])?;
    let parsed = || {
        let width: Amount = width.parse().map_err(CompositeError::of(&format!("the {noun}'s width")))?;
        let thickness: Amount = thickness.parse().map_err(CompositeError::of(&format!("the {noun}'s thickness")))?;
        Ok([thickness.unit().and_then(|unit| width.resolve(unit).ok()).map_or(width, Amount::from), thickness])
    };
    (!width.trim().is_empty() && !thickness.trim().is_empty()).then(parsed)
}

impl FromStr for Plate {
    type Err = CompositeError;

    fn from_str(text: &str) -> Result<Plate, CompositeError> {
        let (sizes, place) = text.split_once('@').unwrap_or((text, "top"));
        let sizes = sizes.trim().to_lowercase();
        let after_word = PLATE_WORDS.iter().find_map(|word| sizes.strip_prefix(word));
        let sizes = two_sizes(after_word.unwrap_or(&sizes), "plate");
        let [width, thickness] = sizes.ok_or_else(|| CompositeError::NotAPlate { text: text.to_owned() })??;
        let place = match place.trim().to_lowercase().as_str() {
            "both" => PlatePlace::BothFlanges,
            "web" => PlatePlace::Web,
            _ => PlatePlace::Side(place.parse().map_err(|_| CompositeError::NotAPosition {
                text: place.to_owned(),
                allowed: "top, bottom, left or right, or both or web for two plates",
            })?),
        };
        Ok(Plate { width, thickness, is_thinner_than_wide: after_word.is_some(), place, material: None })
    }
}
