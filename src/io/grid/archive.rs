//! Zip archives: a workbook's parts, or a folder of tables.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::model::limits;
use crate::sorting::Sorting;

/// The endings of the names of files that may hold a table.
const TABLE_ENDINGS: [&str; 8] = [".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"];

pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> io::Result<Self> {
        Ok(Self(ZipArchive::new(Cursor::new(bytes))?))
    }

    /// Measured by unpacking, up to the limit: the sizes that an archive declares may be false.
    pub fn unpacked_size(&mut self) -> io::Result<u64> {
        let mut size = 0;
        for index in 0..self.0.len() {
            let room = (limits::UNPACKED_WORKBOOK_BYTES + 1).saturating_sub(size);
            size += io::copy(&mut self.0.by_index(index)?.take(room), &mut io::sink())?;
        }
        Ok(size)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.index_for_name(name).is_some()
    }

    pub fn contents(&mut self, name: &str) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.by_name(name)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The names of the files that may hold a table, in order.
    pub fn tables(&self) -> Vec<String> {
        let names = self.0.file_names().flatten().map(|name| name.to_string());
        let mut names: Vec<_> = names.filter(|name| may_hold_a_table(name)).collect();
        names.order();
        names
    }
}

/// Not so of a picture, a read-me, or what an operating system or a spreadsheet leaves in a folder.
fn may_hold_a_table(path: &str) -> bool {
    let path = path.to_lowercase();
    let is_litter = |part: &str| [".", "~$", "__macosx", "readme", "licen"].iter().any(|start| part.starts_with(start));
    TABLE_ENDINGS.iter().any(|ending| path.ends_with(ending))
        && !path.split('/').any(|part| part != "." && is_litter(part))
}
