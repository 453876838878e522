//! Parts to placed parts, to properties, stresses and worked steps.

mod analysis;
mod attach;
mod contact;
mod cut;
mod error;
mod file;
mod file_shape;
mod fillet;
mod joint;
mod loads;
mod materials;
mod net;
mod part;
mod placement;
mod reinforce;

pub use analysis::{Analysis, Basis, Step};
pub use attach::{Plate, Position};
pub use cut::{Cut, CutSide, CutStress};
pub use error::CompositeError;
pub use joint::Joint;
pub use loads::{Buckling, Fibre, Stresses};
pub(crate) use part::Part;
pub use placement::Side;
pub use reinforce::{Flanges, PlateLimits, Reinforcement, reinforce};

use crate::catalogue::Section;
use crate::caveat::Caveat;
use crate::units::UnitSystem;

/// A section built up from catalogue sections, plates and other shapes.
///
/// ```
/// use sectio::{Basis, Composite, Key, Store};
///
/// let beam = Store::in_memory()?.section("W14x38")?;
/// let plated = Composite::new(&beam)?.with_plate("9x3/4@top".parse()?)?.analyse(Basis::Published)?;
/// assert_eq!(plated.get(Key::Ix).unwrap().to_string(), "617.5 in4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Composite {
    pub(crate) parts: Vec<Part>,
    units: UnitSystem,
    /// The file that it was read from.
    pub(crate) file: Option<String>,
    /// The material that the others are transformed to, if not the first part's.
    reference: Option<part::Substance>,
    /// The outermost part added on each side.
    stacks: [Option<usize>; 4],
    /// What gains are over, if that is not the first part: the plies of a flitch beam as one piece.
    bare: Option<Part>,
    /// What may not be as the user meant.
    caveats: Vec<Caveat>,
}

impl Composite {
    fn of(parts: Vec<Part>, units: UnitSystem) -> Composite {
        Composite { parts, units, file: None, reference: None, stacks: [None; 4], bare: None, caveats: Vec::new() }
    }

    /// The units of bare numbers and of the results.
    pub fn units(&self) -> UnitSystem {
        self.units
    }

    /// The same parts, with other units for the results and for whatever is added next.
    pub fn in_units(self, units: impl Into<UnitSystem>) -> Composite {
        Composite { units: units.into(), ..self }
    }

    /// The catalogue sections among its parts.
    pub fn sections(&self) -> impl Iterator<Item = &Section> {
        self.parts.iter().filter_map(|part| part.section.as_deref())
    }

    /// Each catalogue section once, however many parts it is.
    pub(crate) fn distinct_sections(&self) -> Vec<&Section> {
        let mut seen = std::collections::HashSet::new();
        self.sections().filter(|section| seen.insert((section.catalogue(), section.name()))).collect()
    }
}
