//! What the reader of a figure or a result must know before relying on it.

use std::fmt;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::dxf::DrawingNote;
use crate::property::Key;
use crate::units::{LengthUnit, Quantity, significant};
use crate::words::{counted, listed, listed_briefly};

/// A reserve of this many times the requirement, in the lightest of all, suggests a slip of unit: cm4 for in4 is 42.
pub(crate) const SUSPICIOUS_RESERVE: f64 = 50.0;
/// A message names this many subjects, and counts the rest.
pub(crate) const MOST_NAMED: usize = 3;

/// A reservation about some figures. Every result that uses those figures carries it.
///
/// ```
/// use sectio::{Cause, Key, Store};
///
/// let store = Store::in_memory()?;
/// let angle = store.section("L4x4x1/2")?;
/// assert_eq!(store.caveats([&angle], &[Key::Ix])[0].cause, Cause::SkewAxes);
/// assert!(store.caveats([&angle], &[Key::A]).is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Caveat {
    /// The sections (as `catalogue:name`) or the parts that it is about. Empty if it is about the whole result.
    pub subjects: Vec<String>,
    /// What is the matter.
    pub cause: Cause,
}

/// A dimension that a table leaves open, and the size that the outline has.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct OpenSize {
    /// Which dimension.
    pub key: Key,
    /// Its size in the outline.
    pub value: Quantity,
    /// Whether it was fitted to the published properties; otherwise it is the family's usual size.
    pub is_fitted: bool,
}

/// Why a search could not judge a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lack {
    /// This figure is neither published nor computable.
    Figure(Key),
    /// This figure needs an E or a density, and the section has no material that gives it.
    MaterialFor(Key),
    /// It is graded as a timber, and the species and grade of this name has an E for dimension lumber only.
    TimbersModulus(&'static str),
    /// It has no weight, because the material of this name has no density.
    Density(&'static str),
}

/// The reason for a [`Caveat`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment and message describe its fields")]
pub enum Cause {
    /// Computed figures rest on sizes that the table does not give. The list is empty for many sections at once.
    OpenSizes(Vec<OpenSize>),
    /// The table lacks a dimension or the shape.
    NoOutline,
    /// The shape is [`Shape::Other`](crate::Shape::Other), so nothing is computed from the sizes.
    PublishedOnly,
    /// The table gives dimensions that the shape does not have, and the outline leaves them out.
    UnusedSizes { keys: Vec<Key> },
    /// The name gives a number of plies that the outline does not have.
    PliesUnlikeName { named: u8, width: Quantity },
    /// No section has the table's dimensions.
    ImpossibleOutline { reason: &'static str },
    /// Figures about y, and J, take timber plies as one solid piece.
    PliesAsOne,
    /// x and y are not principal axes.
    SkewAxes,
    /// The member is thick enough to be graded as a timber, which has a lower E than dimension lumber.
    GradedAsTimber { modulus: Option<Quantity> },
    /// The name of a timber class is also that of a concrete grade.
    NotConcrete { class: &'static str },
    /// The figures of a bundled catalogue are not those of the table that most of its users know.
    Edition { remark: &'static str },
    /// The audit rejects a figure that the result uses.
    Rejected { keys: Vec<Key>, finding: String },
    /// A section is missing from the result because of a figure that the audit rejects.
    KeptOut { keys: Vec<Key>, finding: String },
    /// So many rows fail the audit that these were not looked into.
    MoreRejected { rows: usize },
    /// I or S is compared between two materials.
    MixedMaterials { first: &'static str, other: &'static str },
    /// No section has a weight.
    RankedByArea,
    /// Some sections lack a weight or a required property.
    LeftOut { count: usize, of: usize, lack: Lack },
    /// A requirement is so small that its unit may be wrong.
    TinyRequirement { key: Key, least: Quantity },
    /// A beam's figures are elastic mechanics, and no check to a design code.
    MechanicsOnly,
    /// A beam is so short for its depth that shear matters.
    ShortSpan,
    /// The figures are those of a section transformed to one material. `modulus` is `None` if `to` spells it out.
    Transformed { to: String, modulus: Option<Quantity> },
    /// Stresses and shear flows are those of a member that is free to move sideways.
    FreeBending,
    /// A plate is thicker than it is wide.
    ThickPlate { width: Quantity, thickness: Quantity },
    /// A plate is so large beside its section that its unit may be wrong.
    OutsizePlate { width: Quantity, thickness: Quantity },
    /// A plate is so much smaller than its section that it is probably in the wrong unit.
    TinyPlate { width: Quantity, thickness: Quantity },
    /// A part stands clear of the one that it was placed against.
    LoosePart { support: String },
    /// A tee was added as it stands in its table, with no word of how it is joined.
    UprightTee { joined_by: &'static str },
    /// The two sections of a pair are taken to act as one.
    PairAsOne { gap: Quantity },
    /// The E of concrete follows from its strength.
    ConcreteModulus { strength: Quantity, modulus: Quantity, formula: &'static str },
    /// A modular ratio gives concrete an E that none has.
    UnlikelyConcrete { modulus: Quantity },
    /// A slab's sizes are so unlike its beam's that their unit or their order may be wrong.
    UnlikelySlab { width: Quantity, thickness: Quantity },
    /// A deck's height is probably in the wrong unit.
    UnlikelyDeck { height: Quantity },
    /// No structural steel has this strength, so it is probably in the wrong unit.
    UnlikelySteel { strength: Quantity },
    /// Several steel parts were given one strength, although their grades may differ.
    SharedStrength { strength: Quantity },
    /// Concrete that is taken as uncracked has this tension.
    ConcreteInTension { stress: Quantity },
    /// The concrete below the neutral axis is left out.
    Cracked,
    /// Some parts have a strength, and these do not.
    NoStrength,
    /// The solver stopped at its limits, with bounds on J that are wider than was asked. 0.01 is ±1 %.
    WideBounds { accuracy: f64 },
    /// The section is in pieces that no line of contact joins.
    PiecesApart,
    /// Concrete is taken as uncracked in torsion, with this G.
    ConcreteInTorsion { modulus: Quantity },
    /// The Euler load leaves out twisting, which may come first in such a section.
    TwistingMayGovern,
    /// A void misses every solid.
    IdleVoid,
    /// Voids leave too little of a part for its published figures to be used.
    MostlyCutAway,
    /// Steels of different standards are given one E.
    SteelsAsOne { modulus: Quantity },
    /// Parts that state no material are given that of the others.
    MaterialTakenAs { material: String },
    /// A section's root fillets were made smaller, so that another part fits against them.
    FilletsTrimmed { from: Quantity, to: Quantity, is_published: bool, neighbour: String },
    /// How a drawing was read, or what was left out of it.
    Drawing(DrawingNote),
}

impl Caveat {
    /// About the whole result.
    pub(crate) fn general(cause: Cause) -> Caveat {
        Caveat { subjects: Vec::new(), cause }
    }

    pub(crate) fn about(subject: impl Into<String>, cause: Cause) -> Caveat {
        Caveat { subjects: vec![subject.into()], cause }
    }

    /// One caveat for each cause, with all its subjects.
    pub fn merged(caveats: impl IntoIterator<Item = Caveat>) -> Vec<Caveat> {
        let mut merged: Vec<Caveat> = Vec::new();
        for caveat in caveats {
            match merged.iter_mut().find(|earlier| earlier.cause == caveat.cause) {
                Some(earlier) => earlier.subjects.extend(caveat.subjects),
                None => merged.push(caveat),
            }
        }
        for caveat in &mut merged {
            let mut seen = std::collections::HashSet::new();
            caveat.subjects.retain(|subject| seen.insert(subject.clone()));
        }
        merged
    }

    /// The same caveat with its sizes and moduli in the system of a base length.
    pub fn in_units(mut self, length: LengthUnit) -> Caveat {
        match &mut self.cause {
            Cause::OpenSizes(sizes) => sizes.iter_mut().for_each(|size| size.value = size.value.in_units(length)),
            Cause::PliesUnlikeName { width, .. } => *width = width.in_units(length),
            Cause::GradedAsTimber { modulus: Some(modulus) }
            | Cause::Transformed { modulus: Some(modulus), .. }
            | Cause::SteelsAsOne { modulus } => {
                *modulus = modulus.in_units(length);
            }
            _ => {}
        }
        self
    }
}

impl Cause {
    /// Its name in JSON and CSV.
    pub fn name(&self) -> &'static str {
        match self {
            Cause::OpenSizes(_) => "open-sizes",
            Cause::Drawing(note) => note.name(),
            Cause::NoOutline => "no-outline",
            Cause::PublishedOnly => "published-only",
            Cause::UnusedSizes { .. } => "unused-sizes",
            Cause::PliesUnlikeName { .. } => "plies-unlike-name",
            Cause::ImpossibleOutline { .. } => "impossible-outline",
            Cause::PliesAsOne => "plies-as-one",
            Cause::SkewAxes => "skew-axes",
            Cause::GradedAsTimber { .. } => "graded-as-timber",
            Cause::NotConcrete { .. } => "not-concrete",
            Cause::Edition { .. } => "edition",
            Cause::Rejected { .. } => "rejected",
            Cause::KeptOut { .. } => "kept-out",
            Cause::MoreRejected { .. } => "more-rejected",
            Cause::MixedMaterials { .. } => "mixed-materials",
            Cause::RankedByArea => "ranked-by-area",
            Cause::LeftOut { .. } => "left-out",
            Cause::TinyRequirement { .. } => "tiny-requirement",
            Cause::MechanicsOnly => "mechanics-only",
            Cause::ShortSpan => "short-span",
            Cause::Transformed { .. } => "transformed",
            Cause::FreeBending => "free-bending",
            Cause::ThickPlate { .. } => "thick-plate",
            Cause::OutsizePlate { .. } => "outsize-plate",
            Cause::TinyPlate { .. } => "tiny-plate",
            Cause::LoosePart { .. } => "loose-part",
            Cause::UprightTee { .. } => "upright-tee",
            Cause::PairAsOne { .. } => "pair-as-one",
            Cause::ConcreteModulus { .. } => "concrete-modulus",
            Cause::UnlikelyConcrete { .. } => "unlikely-concrete",
            Cause::UnlikelySlab { .. } => "unlikely-slab",
            Cause::UnlikelyDeck { .. } => "unlikely-deck",
            Cause::UnlikelySteel { .. } => "unlikely-steel",
            Cause::SharedStrength { .. } => "shared-strength",
            Cause::ConcreteInTension { .. } => "concrete-in-tension",
            Cause::Cracked => "cracked",
            Cause::NoStrength => "no-strength",
            Cause::WideBounds { .. } => "wide-bounds",
            Cause::PiecesApart => "pieces-apart",
            Cause::ConcreteInTorsion { .. } => "concrete-in-torsion",
            Cause::TwistingMayGovern => "twisting-may-govern",
            Cause::IdleVoid => "idle-void",
            Cause::MostlyCutAway => "mostly-cut-away",
            Cause::SteelsAsOne { .. } => "steels-as-one",
            Cause::MaterialTakenAs { .. } => "material-taken-as",
            Cause::FilletsTrimmed { .. } => "fillets-trimmed",
        }
    }

    /// The figures that it is about.
    fn keys(&self) -> Vec<Key> {
        match self {
            Cause::Rejected { keys, .. } | Cause::KeptOut { keys, .. } | Cause::UnusedSizes { keys } => keys.clone(),
            Cause::OpenSizes(sizes) => sizes.iter().map(|size| size.key).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether the result may be wrong, or not what was meant. The other causes say what a sound result rests on.
    pub fn is_warning(&self) -> bool {
        match self {
            Cause::OpenSizes(_)
            | Cause::NoOutline
            | Cause::PublishedOnly
            | Cause::ImpossibleOutline { .. }
            | Cause::PliesAsOne
            | Cause::SkewAxes
            | Cause::GradedAsTimber { .. }
            | Cause::Edition { .. }
            | Cause::MechanicsOnly
            | Cause::Transformed { .. }
            | Cause::UprightTee { .. }
            | Cause::PairAsOne { .. }
            | Cause::ConcreteModulus { .. }
            | Cause::Cracked
            | Cause::SharedStrength { .. }
            | Cause::PiecesApart
            | Cause::ConcreteInTorsion { .. }
            | Cause::TwistingMayGovern
            | Cause::MostlyCutAway
            | Cause::SteelsAsOne { .. }
            | Cause::MaterialTakenAs { .. } => false,
            Cause::FilletsTrimmed { is_published, .. } => *is_published,
            Cause::Drawing(note) => note.is_warning(),
            _ => true,
        }
    }
}

fn open_sizes_in_words(sizes: &[OpenSize]) -> String {
    if sizes.is_empty() {
        return "computed values rest on radii or a wall that the table does not give".to_owned();
    }
    let clause = |is_fitted: bool, source: &str| {
        let chosen = sizes.iter().filter(|size| size.is_fitted == is_fitted);
        let texts: Vec<String> = chosen.map(|size| format!("{} = {:.3}", size.key, size.value)).collect();
        (!texts.is_empty()).then(|| format!("{} ({source})", listed(&texts, "and")))
    };
    let clauses: Vec<String> =
        [clause(false, "assumed"), clause(true, "fitted to the published figures")].into_iter().flatten().collect();
    format!("computed values use sizes that the table does not give: {}", clauses.join("; "))
}

/// `DF-L No.2 (E = 1600 ksi)`, or just the name.
pub(crate) fn with_modulus(material: &str, modulus: Option<Quantity>) -> String {
    modulus.map_or_else(|| material.to_owned(), |modulus| format!("{material} (E = {modulus:.5})"))
}

/// What is lacking, as a noun.
impl fmt::Display for Lack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Lack::Figure(key) => write!(f, "a published or computed {key}"),
            Lack::MaterialFor(key) => write!(f, "a material to compute {key} from"),
            Lack::Density(material) => write!(f, "a density for {material}"),
            Lack::TimbersModulus(material) => write!(f, "an E for {material} in timbers 5 in and thicker"),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::OpenSizes(sizes) => f.write_str(&open_sizes_in_words(sizes)),
            Cause::Drawing(note) => note.fmt(f),
            Cause::NoOutline => {
                f.write_str("the table lacks a dimension or the shape, so there is no outline to compute from")
            }
            Cause::PublishedOnly => {
                f.write_str("the shape 'other' has no outline, so nothing is computed from its dimensions")
            }
            Cause::UnusedSizes { keys } => write!(
                f,
                "computed values leave out {}, which this shape does not have; check the shape",
                listed(keys, "and")
            ),
            Cause::PliesUnlikeName { named, width } => write!(
                f,
                "it is taken as {width:.4} wide, which is not the {named} plies of its name; b is the width of one ply \
                 beside a column of plies, and of them all without one"
            ),
            Cause::ImpossibleOutline { reason } => write!(f, "nothing is computed from these dimensions: {reason}"),
            Cause::PliesAsOne => f.write_str(
                "the plies are taken as one solid piece; about y and in torsion that needs them fastened to act as one",
            ),
            Cause::SkewAxes => f.write_str(
                "x and y are not the principal axes, so figures about them hold only while the member is restrained \
                 sideways; free, it is more flexible, more highly stressed, and buckles about its minor axis (I2, rv)",
            ),
            Cause::GradedAsTimber { modulus: Some(modulus) } => write!(
                f,
                "sawn members 5 in and thicker are graded as timbers, with E = {modulus:.5} (NDS Table 4D), which is \
                 below that of dimension lumber"
            ),
            Cause::GradedAsTimber { modulus: None } => f.write_str(
                "sawn members 5 in and thicker are graded as timbers (NDS Table 4D), and no E is known here for \
                 timbers of this grade",
            ),
            Cause::NotConcrete { class } => {
                write!(f, "{class} is taken as the softwood class of EN 338, not as concrete")
            }
            Cause::Edition { remark } => f.write_str(remark),
            Cause::Rejected { finding, .. } => write!(f, "the audit rejects a figure. {finding}"),
            Cause::KeptOut { finding, .. } => write!(
                f,
                "left out on a figure that the audit rejects; with that corrected, it may qualify. {finding}"
            ),
            Cause::MoreRejected { rows } => {
                write!(f, "the audit also rejects figures in {}, which may bear on this", counted(*rows, "more row"))
            }
            Cause::MixedMaterials { first, other } => write!(
                f,
                "these sections are of different materials ({first} and {other}), so the same I or S is not the same \
                 stiffness or strength"
            ),
            Cause::RankedByArea => f.write_str("no section has a weight, so they are ranked by area"),
            Cause::LeftOut { count, of, lack } => write!(f, "{count} of {of} sections are left out, for want of {lack}"),
            Cause::TinyRequirement { key, least } => {
                write!(f, "even the lightest has over {SUSPICIOUS_RESERVE} times the {key} asked for; is {least} in the unit you meant?")
            }
            Cause::MechanicsOnly => f.write_str(
                "this is mechanics, and no design-code check: the beam is taken as laterally restrained, and the loads \
                 as given; shear, bearing, buckling, shear deflection and creep are left to you",
            ),
            Cause::ShortSpan => f.write_str(
                "the span is short for this depth, so shear may govern and adds to the deflection; neither is checked",
            ),
            Cause::Transformed { to, modulus } => write!(
                f,
                "A, I and S are those of the section transformed to {}; the stress in another material is n times M / S",
                with_modulus(to, *modulus)
            ),
            Cause::FreeBending => f.write_str(
                "the section is unsymmetric, and its stresses and shear flows are for a member that is free to move \
                 sideways; restrained, as by a slab or a deck, it has M y / Ix and V Q / Ix, which may be larger",
            ),
            Cause::ThickPlate { width, thickness } => {
                write!(f, "it is {width} wide and {thickness} thick; the thickness is written last, unless PL comes first")
            }
            Cause::OutsizePlate { width, thickness } => {
                write!(f, "it is {width} by {thickness}, far larger than the section; is that the unit you meant?")
            }
            Cause::TinyPlate { width, thickness } => {
                write!(f, "it is {width} by {thickness}, far smaller than the section; is that the unit you meant?")
            }
            Cause::LoosePart { support } => {
                write!(f, "it does not touch '{support}', because it is placed against that part's bounding box")
            }
            Cause::UprightTee { joined_by } => write!(f, "the tee stands upright, so it is joined by its {joined_by}"),
            Cause::PairAsOne { gap } if gap.value == 0.0 => {
                f.write_str("the two sections have no gap, and are taken as fastened to act as one")
            }
            Cause::PairAsOne { gap } => write!(
                f,
                "the two sections are {gap} apart, and are taken to act as one; that needs battens or packs, whose own \
                 flexibility is left out"
            ),
            Cause::ConcreteModulus { strength, modulus, formula } => write!(
                f,
                "concrete with a cylinder strength of {strength} has E = {modulus}, from {formula}; that is for \
                 short-term loads, and for a normal weight of 2400 kg/m3"
            ),
            Cause::UnlikelyConcrete { modulus } => write!(
                f,
                "the modular ratio gives this concrete E = {modulus}; it is the reference material's E over the concrete's"
            ),
            Cause::UnlikelySlab { width, thickness } => {
                write!(f, "it is {width} wide and {thickness} thick, which is odd for this beam; is that the unit you meant?")
            }
            Cause::UnlikelyDeck { height } => {
                write!(f, "its deck is {height} high, which is odd for a deck; is that the unit you meant?")
            }
            Cause::UnlikelySteel { strength } => {
                write!(f, "{strength} is an odd strength for structural steel; is that the unit you meant?")
            }
            Cause::SharedStrength { strength } => write!(
                f,
                "each is given {strength}, whatever its grade, since a grade sets only E; a file can give each part its \
                 own strength"
            ),
            Cause::ConcreteInTension { stress } => write!(
                f,
                "it is taken as uncracked, and has a tension of {stress}; if it cracks, the section is less stiff and \
                 the other parts are more highly stressed"
            ),
            Cause::Cracked => f.write_str(
                "the concrete below the neutral axis is cracked and left out; these figures hold under a sagging moment, \
                 for a member that is held sideways",
            ),
            Cause::NoStrength => f.write_str("it has no strength, so there are no plastic moments"),
            Cause::WideBounds { accuracy } => write!(
                f,
                "the mesh reached its limit with J known to ±{} % only; its bounds still hold, and the other torsion \
                 figures may be rougher",
                significant(100.0 * accuracy, 2)
            ),
            Cause::PiecesApart => f.write_str(
                "the pieces stand apart or meet only in points, so J is the sum of their own, and there is no Cw or shear \
                 centre; battens, packs or studs would add to it",
            ),
            Cause::ConcreteInTorsion { modulus } => write!(
                f,
                "in torsion the concrete is taken as uncracked, with G = E / 2.4 = {modulus}; once cracked it is far more \
                 flexible"
            ),
            Cause::TwistingMayGovern => f.write_str(
                "the Euler load is for bending alone; a tee, a channel, an angle or a built-up open section may twist and \
                 buckle at a lower load",
            ),
            Cause::IdleVoid => f.write_str("the void removes nothing"),
            Cause::MostlyCutAway => f.write_str(
                "voids take so much of it that its rounded published figures would mislead; it is computed from its outline",
            ),
            Cause::SteelsAsOne { modulus } => write!(f, "the steels are taken as one, with E = {modulus}"),
            Cause::MaterialTakenAs { material } => write!(f, "no material is stated, so it is taken as {material}"),
            Cause::FilletsTrimmed { from, to, is_published: false, neighbour } => write!(
                f,
                "its root radius, which the table does not give, is taken as {to:.3} and not {from:.3}, to clear \
                 '{neighbour}'; check the fit"
            ),
            Cause::FilletsTrimmed { from, to, is_published: true, neighbour } => write!(
                f,
                "'{neighbour}' meets its root fillets of {from:.3}, which are cut back to {to:.3} here; the parts sit \
                 flush only if a corner is ground"
            ),
        }
    }
}

/// The first few subjects, then the cause.
impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.subjects.is_empty() {
            write!(f, "{}: ", listed_briefly(&self.subjects, MOST_NAMED))?;
        }
        self.cause.fmt(f)
    }
}

impl Serialize for Caveat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entry = serializer.serialize_struct("Caveat", 5)?;
        entry.serialize_field("severity", if self.cause.is_warning() { "warning" } else { "note" })?;
        entry.serialize_field("kind", self.cause.name())?;
        entry.serialize_field("subjects", &self.subjects)?;
        entry.serialize_field("fields", &self.cause.keys())?;
        entry.serialize_field("message", &self.to_string())?;
        entry.end()
    }
}
