//! The catalogues that are compiled in. They go through the same importer as a user's.

use crate::catalogue::{Catalogue, Designation, Standard};
use crate::data::CATALOGUES;
use crate::import::{ImportError, ImportOptions, Table};

/// Changes whenever the tables or the code that reads them does.
pub(super) const FINGERPRINT: &str = env!("BUNDLED_FINGERPRINT");

/// A name with this many sizes is no Australian one (310UB40.4), although its family's letters may be the same.
const SIZES_IN_FULL: usize = 3;

/// The standard that a name seems to belong to, if its catalogue is not bundled.
pub(super) fn missing_standard(name: &str) -> Option<Standard> {
    let name = Designation::parse(name);
    let family = name.family.filter(|_| name.sizes.len() >= SIZES_IN_FULL)?;
    family.namesakes().filter_map(|it| it.standard).find(|standard| Bundled::named(standard.name()).is_none())
}

#[derive(Clone, Copy)]
pub(super) struct Bundled {
    /// That of its standard.
    pub name: &'static str,
    csv: &'static [u8],
}

impl Bundled {
    /// In the order of `data/standards.csv`.
    pub fn all() -> impl Iterator<Item = Bundled> {
        CATALOGUES.iter().map(|&(name, csv)| Bundled { name, csv })
    }

    pub fn named(name: &str) -> Option<Bundled> {
        Bundled::all().find(|bundled| bundled.name.eq_ignore_ascii_case(name))
    }

    pub fn read(self) -> Result<Catalogue, ImportError> {
        Table::parse(self.csv, &format!("data/{}.csv", self.name), &ImportOptions::default())?.into_catalogue()
    }
}
