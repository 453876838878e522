//! Delimited text: its encoding, its separator and its records.

use std::borrow::Cow;
use std::ops::{ControlFlow, Range};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Grid, ImportError, header};

pub(super) struct Text<'a> {
    pub content: Cow<'a, str>,
    pub delimiter: u8,
}

pub(super) struct Record<'a> {
    pub line: u32,
    /// Where it is in the content, without its line end.
    pub span: Range<usize>,
    pub cells: &'a csv::StringRecord,
}

impl<'a> Text<'a> {
    pub fn decode(bytes: &'a [u8], file: &str) -> Result<Text<'a>, ImportError> {
        let content = decoded(bytes);
        if content.bytes().take(4096).filter(|&byte| byte < b'\t').count() > 8 {
            return Err(ImportError::NotATable { file: file.to_owned(), cause: "it is neither text nor a workbook" });
        }
        // The right separator is the one that turns the top of the file into the best header.
        let top = &content[..(0..=content.len().min(100_000)).rfind(|&at| content.is_char_boundary(at)).unwrap_or(0)];
        let merit = |&delimiter: &u8| {
            let mut grid = Grid::new(file, None, Some(delimiter));
            Text { content: top.into(), delimiter }.each_record(|record| {
                let fits = grid.push_row(record.line, record.cells.iter()).is_ok();
                if fits && grid.height() < header::SEARCHED_ROWS {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            });
            (
                header::best_row(&grid).map_or(0, |(_, score)| score),
                (0..grid.height()).map(|row| grid.width(row)).sum::<usize>(),
            )
        };
        let present: Vec<u8> = b",|;\t".iter().copied().filter(|byte| top.as_bytes().contains(byte)).collect();
        let delimiter =
            if let [only] = present[..] { only } else { present.into_iter().max_by_key(merit).unwrap_or(b',') };
        Ok(Text { content, delimiter })
    }

    pub fn each_record<T>(&self, mut visit: impl FnMut(Record) -> ControlFlow<T>) -> Option<T> {
        let bytes = self.content.as_bytes();
        let mut reader =
            csv::ReaderBuilder::new().delimiter(self.delimiter).has_headers(false).flexible(true).from_reader(bytes);
        let (mut cells, mut start, mut counted, mut line) = (csv::StringRecord::new(), 0, 0, 1);
        let is_break = |byte: &&u8| matches!(byte, b'\r' | b'\n');
        // Valid UTF-8 in memory, with rows of any length, gives the reader nothing to fail on.
        while reader.read_record(&mut cells).unwrap_or(false) {
            // The reader's own line count misses bare carriage returns, and its positions lie before blank lines.
            let end = reader.position().byte() as usize;
            start += bytes[start..end].iter().take_while(is_break).count();
            let passed = &bytes[counted..start];
            let ends_line =
                |at: &usize| passed[*at] == b'\n' || (passed[*at] == b'\r' && passed.get(at + 1) != Some(&b'\n'));
            line += (0..passed.len()).filter(ends_line).count() as u32;
            let span = start..end - bytes[start..end].iter().rev().take_while(is_break).count();
            if let ControlFlow::Break(result) = visit(Record { line, span, cells: &cells }) {
                return Some(result);
            }
            (counted, start) = (start, end);
        }
        None
    }

    pub fn grid(&self, file: &str) -> Result<Grid, ImportError> {
        // The reader keeps eight bytes for each cell of a record, so an endless line is refused before it gets there.
        let longest = self.content.split(['\n', '\r']).map(str::len).max().unwrap_or(0);
        super::Limit::LineBytes.check(longest, file)?;
        let mut grid = Grid::new(file, None, Some(self.delimiter));
        let failure = self.each_record(|record| match grid.push_row(record.line, record.cells.iter()) {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => ControlFlow::Break(error),
        });
        failure.map_or(Ok(grid), Err)
    }
}

fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    let top = &bytes[..bytes.len().min(512)];
    let zeros_from =
        |first: usize| 2 * top.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > top.len() / 2;
    let encoding = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (Some((encoding, _)), _) => encoding,
        _ if zeros_from(1) => UTF_16LE,
        _ if zeros_from(0) => UTF_16BE,
        (None, Ok(text)) => return text.into(),
        _ if is_nearly_utf8(bytes) => encoding_rs::UTF_8,
        // A table's few signs (², ×, ½, dashes) give a detector nothing to go on; words of another script do.
        _ if !bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) => WINDOWS_1252,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&bytes[..bytes.len().min(1 << 20)], true);
            detector.guess(None, Utf8Detection::Deny)
        }
    };
    encoding.decode(bytes).0
}

/// UTF-8 with a stray byte in it. Text in a code page hardly ever forms a valid sequence by chance.
fn is_nearly_utf8(bytes: &[u8]) -> bool {
    let count = |chunk: std::str::Utf8Chunk| {
        (chunk.valid().chars().filter(|c| !c.is_ascii()).count(), usize::from(!chunk.invalid().is_empty()))
    };
    let (valid, invalid) = bytes.utf8_chunks().map(count).fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    valid > 2 * invalid
}
