//! Built-up sections. `build` places the parts, `analysis` works out what they add up to, and `reinforce` searches
//! with both.

mod analysis;
mod build;
mod error;
mod reinforce;
mod side;
#[cfg(test)]
mod tests;

pub use analysis::{
    AnalysedMaterial, AnalysedPart, Analysis, Basis, Bending, Bounded, Buckling, Contact, ContactLine, Cut, CutSide,
    CutStress, Fibre, Joint, Location, PlasticMoment, PlasticMoments, Share, ShearStress, Step, StressPlane, Stresses,
    Torsion, TorsionOptions, Twist, Warping,
};
pub use build::{Align, Composite, Concrete, Form, Mirror, Pairing, Part, PartOrigin, Plate, Position, Slab};
pub use error::{CompositeError, FileLine};
pub use reinforce::{Flanges, PlateLimits, Reinforcement, WeldFault, Welding, reinforce, reinforce_beam};
pub use side::Side;
