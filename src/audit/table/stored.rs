//! A [`Calibration`] as the store keeps it in JSON.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::calibration::Calibration;
use super::column_fault::ColumnFault;
use crate::audit::model::{Exactness, NameRule, TableReading};
use crate::catalogue::Precisions;
use crate::property::Key;
use crate::shapes::{Convention, Shape, TorsionFormula};

/// Users' databases hold this: a field may be added with a default, and none may be renamed.
#[derive(Serialize, Deserialize)]
struct Stored {
    shape: Option<Shape>,
    convention: Convention,
    torsion: TorsionFormula,
    density: Option<f64>,
    is_symmetric: bool,
    precisions: Precisions,
    truncated: Vec<Key>,
    likely_exactness: Exactness,
    certain_exactness: Exactness,
    is_joint: bool,
    faults: Vec<ColumnFault>,
    #[serde(rename = "claims")]
    name_rules: Vec<NameRule>,
}

impl Serialize for Calibration {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Calibration { reading, faults } = self.clone();
        let stored = Stored {
            shape: reading.shape,
            convention: reading.convention,
            torsion: reading.torsion,
            density: reading.density,
            is_symmetric: reading.is_symmetric,
            precisions: reading.precisions,
            truncated: reading.truncated,
            likely_exactness: reading.likely_exactness,
            certain_exactness: reading.certain_exactness,
            is_joint: reading.is_joint,
            faults,
            name_rules: reading.name_rules,
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Calibration {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Calibration, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        let reading = TableReading {
            shape: stored.shape,
            convention: stored.convention,
            torsion: stored.torsion,
            density: stored.density,
            is_symmetric: stored.is_symmetric,
            precisions: stored.precisions,
            truncated: stored.truncated,
            likely_exactness: stored.likely_exactness,
            certain_exactness: stored.certain_exactness,
            is_joint: stored.is_joint,
            name_rules: stored.name_rules,
            // The user's allowance belongs to one audit, and is not stored.
            tolerance: 0.0,
        };
        Ok(Calibration { reading, faults: stored.faults })
    }
}
