//! The comments on an .xlsx workbook's cells, which calamine doesn't read.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::archive::Archive;
use super::sheet::Sheet;

/// Calls `visit` with each element of a part that has this name, and the text inside it. A broken part ends early.
fn each_element(archive: &mut Archive, part: &str, name: &str, mut visit: impl FnMut(&BytesStart, &str)) {
    let xml = String::from_utf8_lossy(&archive.contents(part).unwrap_or_default()).into_owned();
    let mut reader = Reader::from_str(&xml);
    let mut open = None;
    let mut text = String::new();
    while let Ok(event) = reader.read_event() {
        match event {
            Event::Empty(tag) if tag.local_name().as_ref() == name => visit(&tag, ""),
            Event::Start(tag) if tag.local_name().as_ref() == name => (open, text) = (Some(tag), String::new()),
            Event::Text(more) => text += &more,
            Event::GeneralRef(entity) => text.push(entity.resolve_char_ref().ok().flatten().unwrap_or(' ')),
            Event::End(tag) if tag.local_name().as_ref() == name => {
                open.take().iter().for_each(|tag| visit(tag, &text))
            }
            Event::Eof => break,
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> String {
    let found = tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name);
    found.and_then(|found| Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())).unwrap_or_default()
}

/// The part that this one refers to by the first relationship that is `wanted`.
fn related(archive: &mut Archive, part: &str, wanted: impl Fn(&BytesStart) -> bool) -> Option<String> {
    let (folder, name) = part.rsplit_once('/')?;
    let mut target = None;
    each_element(archive, &format!("{folder}/_rels/{name}.rels"), "Relationship", |tag, _| {
        target = target.take().or_else(|| wanted(tag).then(|| attribute(tag, "Target")));
    });
    let target = target?;
    Some(match (target.strip_prefix('/'), target.strip_prefix("../")) {
        (Some(whole), _) => whole.to_owned(),
        (_, Some(rest)) => format!("{}/{rest}", folder.rsplit_once('/')?.0),
        _ => format!("{folder}/{target}"),
    })
}

/// Gives each row the comments on its cells. One on an empty row goes to the row above.
pub fn attach(archive: &mut Archive, tab: &str, sheet: &mut Sheet) -> Option<()> {
    let mut id = None;
    each_element(archive, "xl/workbook.xml", "sheet", |tag, _| {
        id = id.take().or_else(|| (attribute(tag, "name") == tab).then(|| attribute(tag, "id")));
    });
    let part = related(archive, "xl/workbook.xml", |tag| Some(attribute(tag, "Id")) == id)?;
    let comments = related(archive, &part, |tag| attribute(tag, "Type").ends_with("/comments"))?;
    each_element(archive, &comments, "comment", |tag, text| {
        let number = attribute(tag, "ref").trim_start_matches(char::is_alphabetic).parse().unwrap_or(0u32);
        let at = sheet.rows.partition_point(|row| row.number <= number).saturating_sub(1);
        sheet.rows.get_mut(at).into_iter().for_each(|row| row.add_comment(text));
    });
    Some(())
}
