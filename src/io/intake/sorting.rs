//! Tells what each sheet of the dropped files holds.

use super::{Dropped, Intake, Preview};
use crate::io::Fault;
use crate::io::fault::shortened;
use crate::io::grid::Sheet;
use crate::io::read::columns::known_headers;
use crate::io::read::layout::unknown_columns;
use crate::io::read::names::Names;
use crate::io::read::{Kind, Layout, Table, arcs, cities};

const PREVIEW_ROWS: usize = 7;
const PREVIEW_COLUMNS: usize = 60;
/// Tables that Telpak writes and can't read, since they follow from the routes: by how their headers start.
const RESULTS: [&str; 9] = [
    "from,to,miles,wires,",
    "from,to,km,wires,",
    "from,to,miles,mbps,",
    "from,to,km,mbps,",
    "action,from,to,service,",
    "table,routes_kept,",
    "kind,what,requests_lost,",
    "from,to,link_",
    "design,",
];

pub struct Found {
    pub file: usize,
    pub held: bool,
    pub table: Table,
}

/// A sheet, and its file's position in the drop.
type Source = (usize, Sheet);

fn is_a_result(sheet: &Sheet) -> bool {
    let header = sheet.rows[0].cells().collect::<Vec<_>>().join(",");
    // routes.csv starts as links.csv does, but doesn't end in a cost.
    RESULTS.iter().any(|start| header.starts_with(start)) && (!header.starts_with("from,") || header.ends_with(",cost"))
}

pub fn preview(file: usize, sheet: &Sheet, layout: Option<Layout>) -> Preview {
    let rows = sheet.rows.iter().take(layout.as_ref().map_or(1, |layout| layout.skip) + PREVIEW_ROWS);
    let rows = rows.map(|row| row.cells().take(PREVIEW_COLUMNS).map(shortened).collect()).collect();
    Preview { file, label: sheet.label.clone(), rows, layout }
}

impl Intake {
    /// The tables in the files. `loaded` names the cities that are there already.
    pub(super) fn sort(&mut self, files: &[Dropped], loaded: Names) -> Vec<Found> {
        let sources = self.sheets_in(files);
        let layout_of = |(file, sheet): &Source, names: &Names| match files[*file].layouts.get(&sheet.label) {
            Some(Some(layout)) => Some((layout.clone(), true)),
            _ => Some((Layout::detect(sheet, names)?, false)),
        };
        let table_of = |sheet: Sheet, (layout, is_assigned)| Table { is_assigned, ..Table::new(sheet, layout) };
        // The cities come first, since their names help to tell the other tables.
        let names = sources.iter().rev().find_map(|source| {
            let layout = layout_of(source, &Names::default()).filter(|layout| layout.0.kind == Kind::Cities)?;
            Some(cities::possible_names(&table_of(source.1.clone(), layout)))
        });
        let names = names.unwrap_or(loaded);

        let layouts: Vec<_> = sources.iter().map(|source| layout_of(source, &names)).collect();
        let has_table: Vec<_> = (0..files.len())
            .map(|file| sources.iter().zip(&layouts).any(|(source, layout)| source.0 == file && layout.is_some()))
            .collect();
        let mut found = Vec::new();
        for ((file, sheet), layout) in sources.into_iter().zip(layouts) {
            match layout {
                Some(layout) => found.push(Found { file, held: files[file].held, table: table_of(sheet, layout) }),
                None => self.set_aside(file, &sheet, has_table[file], &names),
            }
        }
        found
    }

    /// Those that are to be read.
    fn sheets_in(&mut self, files: &[Dropped]) -> Vec<Source> {
        let mut sources = Vec::new();
        for (at, dropped) in files.iter().enumerate() {
            let sheets = Sheet::read(dropped.file, known_headers).map_err(|faults| self.faults.merge(faults));
            for sheet in sheets.unwrap_or_default() {
                let cause = match dropped.layouts.get(&sheet.label) {
                    Some(Some(layout)) if !layout.is_complete(&sheet) => {
                        self.faults.add(|| Fault::in_file(&sheet.label, layout.needs()));
                        self.unclear.push(preview(at, &sheet, Some(layout.clone())));
                        continue;
                    }
                    Some(None) => "left out, as you chose",
                    None if sheet.is_hidden => "left out, since the sheet is hidden",
                    None if is_a_result(&sheet) => "skipped, since it follows from the routes; load routes.csv",
                    _ => {
                        sources.push((at, sheet));
                        continue;
                    }
                };
                self.notes.push(format!("{}: {cause}.", sheet.label));
                if !is_a_result(&sheet) {
                    self.tables.push(preview(at, &sheet, None));
                }
            }
        }
        sources
    }

    /// A sheet of remarks beside a workbook's tables is skipped. Any other is for the user to explain.
    fn set_aside(&mut self, file: usize, sheet: &Sheet, is_beside_a_table: bool, names: &Names) {
        let top = &sheet.rows[..sheet.rows.len().min(PREVIEW_ROWS + 1)];
        let guess = Layout::find(sheet, Kind::Requests, names);
        if is_beside_a_table && guess.is_none() && top.iter().all(|row| known_headers(row) < 2) {
            self.notes.push(format!("{}: skipped, since it is no table that Telpak knows.", sheet.label));
            self.tables.push(preview(file, sheet, None));
            return;
        }
        let kinds = [Kind::Requests, Kind::Cities, Kind::Tariff, Kind::LinkRules, Kind::Routes];
        self.faults.add(|| unknown_columns(sheet, &kinds));
        if top.iter().any(|row| row.cells().len() > 1 || row.cell(0).contains(" > ")) {
            self.unclear.push(preview(file, sheet, guess.or_else(|| Some(Layout::nearest(sheet, &kinds, names)))));
        }
    }
}

/// The cities that a list of requests gives the coordinates of.
pub fn cities_beside(requests: &Found) -> Option<Found> {
    let table = arcs::cities_in(&requests.table.sheet, &requests.table.layout)?;
    Some(Found { table, ..*requests })
}
