//! The families that publishers use, and the other letters that people write for them.

use crate::shapes::{Convention, Shape};

/// Whose standard a family belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    America,
    /// Metric standards other than India's.
    Metric,
    India,
    /// Letters that many standards use.
    Anywhere,
}

#[derive(Debug)]
pub(crate) struct Family {
    pub name: &'static str,
    /// Upper-case letters that stand for it, besides its name.
    spellings: &'static [&'static str],
    /// The series that it is a variant of, and the variant's letters: HEA is HE and A.
    pub variant_of: Option<(&'static str, &'static str)>,
    pub shape: Shape,
    pub origin: Origin,
    /// The conventions that its tables follow; empty if it could be any.
    pub conventions: &'static [Convention],
    /// Whether the first number of a name is the true depth.
    pub names_depth: bool,
}

const fn family(name: &'static str, shape: Shape, origin: Origin, conventions: &'static [Convention]) -> Family {
    Family { name, spellings: &[], variant_of: None, shape, origin, conventions, names_depth: false }
}

impl Family {
    const fn or(self, spellings: &'static [&'static str]) -> Family {
        Family { spellings, ..self }
    }

    const fn variant(self, series: &'static str, letters: &'static str) -> Family {
        Family { variant_of: Some((series, letters)), ..self }
    }

    const fn true_depth(self) -> Family {
        Family { names_depth: true, ..self }
    }

    /// The family that upper-case `letters` stand for.
    pub fn spelled(letters: &str) -> Option<&'static Family> {
        FAMILIES.iter().find(|family| family.name.eq_ignore_ascii_case(letters) || family.spellings.contains(&letters))
    }

    /// The family that a cell or a flag names, in any case and spacing.
    pub fn named(text: &str) -> Option<&'static Family> {
        Family::spelled(&text.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_uppercase())
    }

    /// The families that a name of this family may also mean.
    pub fn kinds(&self) -> &'static [&'static str] {
        match self.name {
            "SHS" => &["HFSHS", "CFSHS"],
            "RHS" => &["HFRHS", "CFRHS"],
            _ => &[],
        }
    }

    /// The shape of a member whose name has `sizes` numbers: an HSS with two is round.
    pub fn shape_with(&self, sizes: usize) -> Shape {
        if self.name == "HSS" && sizes == 2 { Shape::Tube } else { self.shape }
    }
}

const FAMILIES: &[Family] = {
    use Convention::*;
    use Origin::*;
    use Shape::*;
    const GIVEN: &[Convention] = &[AsGiven];
    const AISC_HOLLOW: &[Convention] = &[DesignWall, NominalWall, FullWall];
    &[
        family("W", I, America, GIVEN).or(&["WF"]),
        family("M", I, America, &[LooseFillet]),
        family("S", I, America, &[OneInSix]),
        family("HP", I, America, &[LooseFillet]),
        family("C", Channel, America, &[OneInSix, AsGiven, VariableSlope]),
        family("MC", Channel, America, &[VariableSlope]),
        family("WT", Tee, America, GIVEN),
        family("MT", Tee, America, &[LooseFillet]),
        family("ST", Tee, America, &[OneInSix]),
        family("HSS", Box, America, AISC_HOLLOW).or(&["TS"]),
        family("Pipe", Tube, America, AISC_HOLLOW),
        family("L", Angle, Anywhere, GIVEN).or(&["UKA", "RSA", "ANGLE"]),
        // Australia's angles are thinner than their names say, so they must not meet Europe's.
        family("EA", Angle, Metric, GIVEN),
        family("UA", Angle, Metric, GIVEN),
        family("2L", DoubleAngle, Anywhere, GIVEN).or(&["LL", "DBLL"]),
        family("IPE", I, Metric, GIVEN).true_depth(),
        family("IPEA", I, Metric, GIVEN).variant("IPE", "A"),
        family("IPEAA", I, Metric, GIVEN).variant("IPE", "AA"),
        family("IPEO", I, Metric, GIVEN).variant("IPE", "O"),
        family("IPER", I, Metric, GIVEN).variant("IPE", "R"),
        family("IPEV", I, Metric, GIVEN).variant("IPE", "V"),
        family("HE", I, Metric, GIVEN),
        family("HEA", I, Metric, GIVEN).variant("HE", "A").or(&["IPBL"]),
        family("HEAA", I, Metric, GIVEN).variant("HE", "AA"),
        family("HEB", I, Metric, GIVEN).variant("HE", "B").or(&["IPB"]).true_depth(),
        family("HEC", I, Metric, GIVEN).variant("HE", "C"),
        family("HEM", I, Metric, GIVEN).variant("HE", "M").or(&["IPBV"]),
        family("H", I, Anywhere, GIVEN),
        family("HD", I, Metric, GIVEN),
        family("HL", I, Metric, GIVEN),
        family("IPN", I, Metric, &[Ipn]).or(&["INP", "NPI"]).true_depth(),
        family("UPN", Channel, Metric, &[Upn]).or(&["UNP", "NPU"]).true_depth(),
        family("UPE", Channel, Metric, GIVEN).true_depth(),
        family("UAP", Channel, Metric, GIVEN).true_depth(),
        family("UB", I, Metric, GIVEN).or(&["UKB"]),
        family("UC", I, Metric, GIVEN).or(&["UKC"]),
        family("UBP", I, Metric, GIVEN).or(&["UKBP"]),
        family("PFC", Channel, Metric, GIVEN).or(&["UKPFC"]).true_depth(),
        family("WB", I, Metric, &[]),
        family("WC", I, Metric, GIVEN),
        family("TFB", I, Metric, &[]),
        family("BT", Tee, Metric, GIVEN).or(&["UKT"]),
        family("CT", Tee, Metric, GIVEN),
        family("CHS", Tube, Metric, GIVEN).or(&["HFCHS", "CFCHS"]),
        family("SHS", Box, Metric, &[]),
        family("RHS", Box, Metric, &[]),
        family("HFSHS", Box, Metric, &[HotFinished]).or(&["SHSHF"]),
        family("HFRHS", Box, Metric, &[HotFinished]).or(&["RHSHF"]),
        family("CFSHS", Box, Metric, &[ColdFormed]).or(&["SHSCF"]),
        family("CFRHS", Box, Metric, &[ColdFormed]).or(&["RHSCF"]),
        family("ISMB", I, India, &[VariableSlope]).or(&["MB"]).true_depth(),
        family("ISWB", I, India, &[VariableSlope]).true_depth(),
        family("ISLB", I, India, &[VariableSlope]).or(&["LB"]).true_depth(),
        family("ISJB", I, India, &[VariableSlope]).or(&["JB"]).true_depth(),
        family("ISHB", I, India, &[VariableSlope]).true_depth(),
        family("ISMC", Channel, India, &[VariableSlope]).true_depth(),
        family("ISLC", Channel, India, &[VariableSlope]).true_depth(),
        family("ISA", Angle, India, GIVEN),
    ]
};
