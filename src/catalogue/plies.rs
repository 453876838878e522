//! Beams of several timbers side by side.

use std::collections::HashSet;

use super::section::Section;

/// Each timber of `sections` in two to `most` plies, leaving out those that `sections` already list.
pub fn plied(sections: &[Section], most: u8) -> Vec<Section> {
    let listed: HashSet<String> = sections.iter().map(Section::qualified_name).collect();
    let singles = sections.iter().filter(|section| !section.is_used_singly());
    let built = singles.flat_map(|section| (2..=most).filter_map(|count| section.plies(count)));
    built.filter(|section| !listed.contains(&section.qualified_name())).collect()
}
