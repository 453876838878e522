//! The numbers of one column, or of one part of a column that holds `b x d`.

use compact_str::CompactString;

use super::body::Body;
use super::header::Header;
use super::heading::{Heading, Lettering, words_of};
use super::labels::Labels;
use super::padding::{idle_decimals, without_padding};
use super::sizes::{is_slashed, size_symbols, split_sizes};
use super::vocabulary::{self, Term};
use crate::catalogue::Designation;
use crate::import::purpose::Purpose;
use crate::import::source::cell::{self, DecimalMark, Marks, Number, Unreadable, is_ditto, looks_numeric};
use crate::import::source::grid::CellKind;
use crate::property::Key;
use crate::shapes::Shape;

pub(crate) struct Field {
    pub column: usize,
    pub heading: Heading,
    /// By row, if the field is not the whole cell.
    parts: Option<Vec<CompactString>>,
    /// Whether its numbers are sizes from the rows' names, which are written here with a decimal point.
    is_from_names: bool,
    /// The numbers of decimals to which a workbook's format merely pads the column.
    idle_decimals: Vec<usize>,
    mark: Option<DecimalMark>,
    /// Whether the decimal mark rests on custom, with no cell to show it.
    pub mark_is_assumed: bool,
}

impl Field {
    pub fn all(header: &Header, labels: &Labels, body: &Body, decimal: Option<DecimalMark>) -> Vec<Field> {
        let mut fields = Vec::new();
        let mut unlabelled_sizes = None;
        for (column, heading) in header.headings.iter().enumerate() {
            let examples = if heading.is_fixed || heading.purpose == Purpose::Ignored {
                Vec::new()
            } else {
                body.examples(column)
            };
            let is_sizes = |text: &&&str| {
                split_sizes(text, is_slashed(heading)).filter(|part| looks_numeric(part) || is_ditto(part)).count() > 1
            };
            if 2 * examples.iter().filter(is_sizes).count() > examples.len() {
                let symbols = size_symbols(&heading.text);
                if symbols.is_empty() && !labels.name.contains(&column) && !words_of(&heading.text).contains("nominal")
                {
                    unlabelled_sizes.get_or_insert(column);
                }
                let count = symbols.len();
                let with_unit = symbols.into_iter().map(|symbol| Heading {
                    unit: heading.unit,
                    text: heading.text.clone(),
                    ..symbol
                });
                fields
                    .extend(with_unit.enumerate().map(|(part, symbol)| Field::part(body, column, symbol, part, count)));
            } else if heading.purpose == Purpose::Figure && !labels.name.contains(&column) {
                fields.push(Field::new(column, heading.clone(), None));
            }
        }
        let gives =
            |key| fields.iter().any(|field: &Field| field.heading.meanings(Lettering::Xy).first() == Some(&key));
        let (has_depth, has_gap) = (gives(Key::D), gives(Key::Gap));
        if !header.is_own_layout {
            let from_names = |size: &dyn Fn(&Designation) -> Option<f64>| {
                let text = |row| {
                    size(&Designation::parse(&labels.name(body, row))).map(|size| CompactString::from(size.to_string()))
                };
                (0..body.len()).map(|row| text(row).unwrap_or_default()).collect::<Vec<_>>()
            };
            let unlabelled = |column: usize, keys, is_vague| {
                let symbol = Some(Term { is_vague, ..vocabulary::keys(keys) });
                Heading { symbol, phrase: None, stated: None, ..header.headings[column].clone() }
            };
            // With no depth column the sizes may be in one cell or in the name. Only the properties can confirm that.
            let meanings: [&[Key]; 4] = [&[Key::D, Key::B], &[Key::B, Key::D, Key::T], &[Key::T, Key::Tw], &[Key::Tf]];
            for (part, keys) in meanings.into_iter().enumerate().filter(|_| !has_depth) {
                fields.extend(match (unlabelled_sizes, labels.name.first()) {
                    (Some(column), _) => Some(Field::part(body, column, unlabelled(column, keys, true), part, 4)),
                    (None, Some(&column)) => {
                        let sizes = from_names(&|name| name.sizes.get(part).map(|size| size.value));
                        Some(Field::from_names(column, unlabelled(column, keys, true), sizes))
                    }
                    (None, None) => None,
                });
            }
            // AISC gives a double angle's gap only as the fourth size of its name.
            let is_double = |row| {
                labels.name(body, row).starts_with(['2', 'L', 'D'])
                    && Designation::parse(&labels.name(body, row))
                        .family
                        .is_some_and(|it| it.shape == Shape::DoubleAngle)
            };
            if let Some(&column) = labels.name.first().filter(|_| !has_gap && (0..body.len()).any(is_double)) {
                let gaps = from_names(&|name| {
                    (name.family?.shape == Shape::DoubleAngle).then(|| name.sizes.get(3).map_or(0.0, |gap| gap.value))
                });
                fields.push(Field::from_names(column, unlabelled(column, &[Key::Gap], false), gaps));
            }
        }
        settle_marks(&mut fields, body, decimal);
        // JSON has no formats, and those of an export show exactly the digits that were printed.
        let may_be_padded = body.grid.sheet.is_some() && body.group_column.is_none();
        for field in fields.iter_mut().filter(|field| field.parts.is_none() && may_be_padded) {
            field.idle_decimals = idle_decimals((0..body.len()).map(|row| body.cell(row, field.column)));
        }
        for field in fields.iter_mut().filter(|field| field.heading.unit.is_none()) {
            let first = (0..body.len().min(200)).find_map(|row| field.number(body, row).ok().flatten());
            field.heading.unit = first.and_then(|number| number.unit);
        }
        fields
    }

    fn new(column: usize, heading: Heading, parts: Option<Vec<CompactString>>) -> Field {
        Field {
            column,
            heading,
            parts,
            is_from_names: false,
            idle_decimals: Vec::new(),
            mark: None,
            mark_is_assumed: false,
        }
    }

    fn from_names(column: usize, heading: Heading, sizes: Vec<CompactString>) -> Field {
        Field { is_from_names: true, ..Field::new(column, heading, Some(sizes)) }
    }

    /// One of `count` sizes in a cell. A cell with more is left whole, to be reported as unreadable.
    fn part(body: &Body, column: usize, heading: Heading, part: usize, count: usize) -> Field {
        let mut parts: Vec<CompactString> = Vec::with_capacity(body.len());
        for (row, cell) in (0..body.len()).map(|row| (row, body.text(row, column))) {
            let sizes = || split_sizes(cell, is_slashed(&heading));
            let text = if sizes().count() > count { cell } else { sizes().nth(part).unwrap_or("") };
            let above = parts.last().filter(|_| is_ditto(text) && !body.follows_gap(row));
            parts.push(above.cloned().unwrap_or_else(|| text.into()));
        }
        Field::new(column, heading, Some(parts))
    }

    pub fn text<'a>(&'a self, body: &Body<'a>, row: usize) -> &'a str {
        self.parts.as_ref().map_or_else(|| body.text(row, self.column), |parts| &parts[row])
    }

    pub fn number(&self, body: &Body, row: usize) -> Result<Option<Number>, Unreadable> {
        let text = self.text(body, row);
        let number = match self.kind(body, row) {
            CellKind::Text => cell::read(text, self.mark)?,
            CellKind::Number => cell::read(without_padding(text, &self.idle_decimals), Some(DecimalMark::Point))?,
            CellKind::Uncalculated => return Err(Unreadable::Uncalculated),
        };
        // An export must come back digit for digit.
        Ok(if body.group_column.is_some() { number } else { number.map(Number::without_noise) })
    }

    fn kind(&self, body: &Body, row: usize) -> CellKind {
        match body.grid.delimiter {
            _ if self.is_from_names => CellKind::Number,
            Some(_) => CellKind::Text,
            None => body.cell(row, self.column).kind,
        }
    }
}

/// Which decimal marks some cells show.
#[derive(Clone, Copy, Default)]
struct Evidence {
    point: bool,
    comma: bool,
    open_comma: bool,
    open_point: bool,
}

impl Evidence {
    fn mark(self) -> Option<DecimalMark> {
        (self.point != self.comma).then_some(if self.point { DecimalMark::Point } else { DecimalMark::Comma })
    }
}

/// A column's own text cells decide its decimal mark; failing that the table's do, and failing that its separator.
/// A typed number says nothing of how its owner writes text.
fn settle_marks(fields: &mut [Field], body: &Body, chosen: Option<DecimalMark>) {
    let evidence_of = |field: &Field| {
        let text_rows = (0..body.len()).filter(|&row| field.kind(body, row) == CellKind::Text);
        text_rows.map(|row| field.text(body, row)).fold(Evidence::default(), |seen, text| match cell::marks(text) {
            Marks::Show(DecimalMark::Point) => Evidence { point: true, ..seen },
            Marks::Show(DecimalMark::Comma) => Evidence { comma: true, ..seen },
            Marks::Either if text.contains(',') => Evidence { open_comma: true, ..seen },
            Marks::Either => Evidence { open_point: true, ..seen },
            _ => seen,
        })
    };
    let columns: Vec<Evidence> = fields.iter().map(evidence_of).collect();
    let any = |shows: fn(&Evidence) -> bool| columns.iter().any(shows);
    let table = Evidence {
        point: any(|it| it.point),
        comma: any(|it| it.comma),
        open_comma: any(|it| it.open_comma),
        ..Evidence::default()
    };
    for (field, column) in fields.iter_mut().zip(columns) {
        // Semicolons come from countries that write 2.731 for thousands.
        let may_be_thousands = column.open_point && body.grid.delimiter == Some(b';');
        let customary = !table.comma && !may_be_thousands && (!table.open_comma || body.grid.delimiter == Some(b','));
        let shown = column.mark().or(table.mark());
        field.mark = chosen.or(shown).or(customary.then_some(DecimalMark::Point));
        field.mark_is_assumed = column.open_comma && chosen.or(shown).is_none() && customary;
    }
}
