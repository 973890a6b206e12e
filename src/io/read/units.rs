//! What the units in a column's title do to its role and to its numbers.

use super::columns::{Kind, Role};
use super::title::{KM, Scale, Title, Unit, unit};

/// The role that a title's units make of the one that its name claims: `Demand (Mb/s)` is not in circuits.
pub fn role_in_units(kind: Kind, role: Role, title: &Title) -> Role {
    title.units().fold(role, |role, (unit, _, _)| match (role, unit) {
        (Role::Circuits, Unit::DataRate(_)) => Role::Mbps,
        (Role::Circuits, Unit::Wires) if kind == Kind::Requests => Role::Wires,
        (Role::PerMile | Role::PerMonth, Unit::Length(KM)) => Role::PerKm,
        (Role::PerMonth, Unit::Length(Scale::ONE)) => Role::PerMile,
        (Role::UpToMiles, Unit::Length(KM)) => Role::UpToKm,
        (Role::X, Unit::Degrees) => Role::Lon,
        (Role::Y, Unit::Degrees) => Role::Lat,
        _ => role,
    })
}

/// The factor that brings a column's numbers to its role's own unit, or the word for a unit that can't be converted.
pub fn conversion(role: Role, title: &Title) -> Result<Scale, &str> {
    use Role::*;
    if let Some(word) = other_basis(role, title) {
        return Err(word);
    }
    let mut scale = Scale::ONE;
    let mut seen = Vec::new();
    for (unit, word, is_per) in title.units() {
        // "Annual charge (per year)" says one thing twice.
        if seen.contains(&unit) {
            continue;
        }
        if seen.iter().any(|other| std::mem::discriminant(other) == std::mem::discriminant(&unit)) && role.is_number() {
            return Err(word);
        }
        seen.push(unit);
        let factor = match (role, unit) {
            _ if !role.is_number() => Scale::ONE,
            (Mbps | Held, Unit::DataRate(factor)) | (X | Y, Unit::Length(factor)) => factor,
            (TermMonths, Unit::Period(months)) => months,
            (PerMile | PerKm | PerMonth, Unit::Period(Scale(months, _))) => Scale(1, months),
            (PerMile | PerKm | PerMonth | OneTime | Circuits | Wires | Mbps, Unit::Multiple(factor)) if !is_per => {
                factor
            }
            (PerMile | UpToMiles, Unit::Length(Scale::ONE)) | (PerKm | UpToKm, Unit::Length(KM)) => Scale::ONE,
            (Wires, Unit::Wires) | (Lat | Lon, Unit::Degrees) => Scale::ONE,
            // Gigabytes a month are no data rate.
            (Mbps, Unit::Period(_)) if is_per => return Err(word),
            // "Circuits (year 2)" and "Busy-hour circuits" are circuits all the same.
            (Circuits | Wires | Mbps, Unit::Period(_)) => Scale::ONE,
            (Circuits | Wires | Mbps, Unit::Foreign) if ["hour", "day", "daily"].contains(&word) && !is_per => {
                Scale::ONE
            }
            (Lat | Lon, _) if title.has_any("dd deg degrees") => Scale::ONE,
            _ => return Err(word),
        };
        scale = scale.times(factor);
    }
    Ok(scale)
}

/// The word that makes a price one for something else than a unit of the service: `per 100 miles`, `per end`, `3 years`.
fn other_basis(role: Role, title: &Title) -> Option<&str> {
    if !matches!(role, Role::PerMile | Role::PerKm | Role::PerMonth | Role::OneTime) {
        return None;
    }
    let is_a_count = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_digit()) || ["semi", "half", "bi", "two", "three", "five"].contains(&word)
    };
    title.words.windows(2).find_map(|two| match (two[0].as_str(), unit(&two[1])) {
        ("per", None) if !["unit", "link", "service", "trunk"].contains(&two[1].as_str()) => Some(two[1].as_str()),
        // "MRC (36 months)" names a term, and is monthly all the same.
        (_, Some(Unit::Period(Scale::ONE))) => None,
        (count, Some(Unit::Period(_) | Unit::Length(_))) if is_a_count(count) && count != "000" => Some(count),
        _ => None,
    })
}
