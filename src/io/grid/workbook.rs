//! The sheets of a workbook: .xlsx, .xls or .ods.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Data, Dimensions, Ods, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::archive::Archive;
use super::sheet::{Row, Sheet, UNCALCULATED};
use super::{File, comments, extent, looks};
use crate::io::Fault;
use crate::model::grouped;

/// The widest sheet that Excel writes.
const COLUMNS: u32 = 16_384;

/// The end of the year 9999, as a workbook counts days.
const LAST_DAY: f64 = 2_958_466.0;

type Bytes<'a> = Cursor<&'a [u8]>;

pub fn unreadable(file: File, format: &str, error: &dyn Display) -> Fault {
    Fault::in_file(file.name, format!("is not a readable {format} workbook ({error})"))
}

pub fn xlsx(file: File, archive: &mut Archive) -> Result<Vec<Sheet>, Fault> {
    let unreadable = |error: &dyn Display| unreadable(file, ".xlsx", error);
    let mut workbook = Xlsx::new(Cursor::new(file.bytes)).map_err(|error| unreadable(&error))?;
    let settings = archive.contents("xl/workbook.xml").unwrap_or_default();
    let asks_for_calculation = String::from_utf8_lossy(&settings).contains("fullCalcOnLoad=\"1\"");
    let mut sheets = Vec::new();
    for (tab, sheet) in blank_sheets(file, &workbook) {
        // Cell by cell, because a range would be as large as the rectangle around the farthest stray cell.
        let mut reader = workbook.worksheet_cells_reader(&tab).map_err(|error| unreadable(&error))?;
        let mut filling = Filling::new(sheet);
        let mut formulas = Vec::new();
        let mut all_zero = true;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(|error| unreadable(&error))? {
            let value = Data::from(cell.value);
            let is_formula = cell.formula.is_some();
            let text = if is_formula && value == Data::Empty { UNCALCULATED.to_owned() } else { text_of(value) };
            if is_formula && text != UNCALCULATED {
                all_zero &= text == "0";
                formulas.extend(all_zero.then_some(cell.pos));
            }
            filling.put(cell.pos, text)?;
        }
        let mut sheet = filling.finish()?;
        // A program that writes formulas without calculating them may store a zero for each.
        if asks_for_calculation && all_zero {
            formulas.into_iter().for_each(|position| mark_uncalculated(&mut sheet, position));
        }
        let styles: Vec<_> = reader.styles().iter().map(looks::look_of).collect();
        drop(reader);
        if styles.iter().any(Option::is_some) {
            let mut reader = workbook.worksheet_cells_reader(&tab).map_err(|error| unreadable(&error))?;
            while let Some((row, column, style)) = reader.next_style_id().map_err(|error| unreadable(&error))? {
                styles.get(style).into_iter().flatten().for_each(|look| looks::dress(&mut sheet, (row, column), look));
            }
        }
        looks::fill_merged(&mut sheet, &workbook.merge_cells_by_sheet_name(&tab).map_err(|error| unreadable(&error))?);
        comments::attach(archive, &tab, &mut sheet);
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn mark_uncalculated(sheet: &mut Sheet, (row, column): (u32, u32)) {
    if let Ok(at) = sheet.rows.binary_search_by_key(&row.saturating_add(1), |row| row.number) {
        sheet.rows[at].replace(column as usize, UNCALCULATED);
    }
}

pub fn xls(file: File) -> Result<Vec<Sheet>, Fault> {
    let advice = "is not a readable .xls workbook, or has a password; save it as CSV, or as .xlsx without one";
    check_extent(file, extent::of_xls(file.bytes).ok_or_else(|| Fault::in_file(file.name, advice))?)?;
    let workbook = Xls::new(Cursor::new(file.bytes)).map_err(|_| Fault::in_file(file.name, advice))?;
    by_ranges(file, ".xls", workbook, |workbook, tab| workbook.merge_cells_by_sheet_name(tab).unwrap_or_default())
}

fn check_extent(file: File, cells: u64) -> Result<(), Fault> {
    if cells <= extent::MOST_CELLS {
        return Ok(());
    }
    let advice = "delete any stray cell far from the tables, or save it as .xlsx or CSV";
    Err(Fault::in_file(file.name, format!("spans more than {} cells; {advice}", grouped(extent::MOST_CELLS))))
}

pub fn ods(file: File, archive: &mut Archive) -> Result<Vec<Sheet>, Fault> {
    let content = archive.contents("content.xml").map_err(|error| unreadable(file, ".ods", &error))?;
    check_extent(file, extent::of_ods(&String::from_utf8_lossy(&content)))?;
    let workbook = Ods::new(Cursor::new(file.bytes)).map_err(|error| unreadable(file, ".ods", &error))?;
    by_ranges(file, ".ods", workbook, |_, _| Vec::new())
}

fn by_ranges<'a, R>(
    file: File,
    format: &str,
    mut workbook: R,
    merges: fn(&R, &str) -> Vec<Dimensions>,
) -> Result<Vec<Sheet>, Fault>
where
    R: Reader<Bytes<'a>, Error: Display>,
{
    let mut sheets = Vec::new();
    for (tab, sheet) in blank_sheets(file, &workbook) {
        let values = workbook.worksheet_range(&tab).map_err(|error| unreadable(file, format, &error))?;
        let (top, left) = values.start().unwrap_or_default();
        let mut filling = Filling::new(sheet);
        for (row, column, value) in values.used_cells() {
            filling.put((top + row as u32, left + column as u32), text_of(value.clone()))?;
        }
        let mut sheet = filling.finish()?;
        let formulas = workbook.worksheet_formula(&tab).unwrap_or_default();
        let (top, left) = formulas.start().unwrap_or_default();
        let positions = || formulas.used_cells().map(|(row, column, _)| (top + row as u32, left + column as u32));
        // In these formats a result of "" may be stored as no value, so only a sheet with no result at all is doubted.
        if positions().all(|position| values.get_value(position).is_none_or(|value| *value == Data::Empty)) {
            positions().for_each(|position| mark_uncalculated(&mut sheet, position));
        }
        looks::fill_merged(&mut sheet, &merges(&workbook, &tab));
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// Each worksheet's name, and a sheet with no rows yet.
fn blank_sheets<'a>(file: File, workbook: &impl Reader<Bytes<'a>>) -> Vec<(String, Sheet)> {
    let tabs: Vec<_> = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).collect();
    let blank = |tab: &calamine::Sheet| {
        let label = if tabs.len() > 1 { format!("{} [{}]", file.name, tab.name) } else { file.name.to_owned() };
        let mut sheet = Sheet::new(label, (tabs.len() > 1).then(|| tab.name.clone()), None);
        sheet.lone_tab = (tabs.len() == 1).then(|| tab.name.clone());
        sheet.is_hidden = tab.visible != SheetVisible::Visible;
        sheet
    };
    tabs.iter().map(|tab| (tab.name.clone(), blank(tab))).collect()
}

/// A sheet whose cells come row by row.
struct Filling {
    sheet: Sheet,
    number: u32,
    cells: Vec<String>,
}

impl Filling {
    fn new(sheet: Sheet) -> Self {
        Self { sheet, number: 0, cells: Vec::new() }
    }

    fn put(&mut self, (row, column): (u32, u32), text: String) -> Result<(), Fault> {
        if row.saturating_add(1) != self.number {
            self.sheet.push(Row::new(self.number, self.cells.drain(..)))?;
            self.number = row.saturating_add(1);
        }
        if !text.is_empty() && column < COLUMNS {
            self.cells.resize(self.cells.len().max(column as usize + 1), String::new());
            self.cells[column as usize] = text;
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Sheet, Fault> {
        self.sheet.push(Row::new(self.number, self.cells.into_iter()))?;
        Ok(self.sheet)
    }
}

fn text_of(value: Data) -> String {
    match value {
        Data::Empty => String::new(),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => text,
        Data::Int(number) => number.to_string(),
        // Excel shows 15 digits. The rest are binary noise, which would turn 2.1 into 2.099999999999.
        Data::Float(number) => format!("{number:.14e}").parse().unwrap_or(number).to_string(),
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        Data::DateTime(date) if (0.0..LAST_DAY).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        Data::DateTime(_) => "(a date)".to_owned(),
        Data::Error(error) => error.to_string(),
    }
}
