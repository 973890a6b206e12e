//! What the lines outside a table's rows have said of them.

use super::roles::Role;
use crate::io::words::phrase::Per;
use crate::io::words::speed::Speed;
use crate::io::words::units::Scale;

/// Each holds where a column and a cell say nothing else.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub speed: Option<Speed>,
    pub term: Option<u32>,
    pub currency: Option<String>,
    /// The months that a price is for.
    pub period: Option<u32>,
    pub per: Option<Per>,
    pub multiple: Option<Scale>,
    pub data_rate: Option<Scale>,
    pub length: Option<Scale>,
    pub is_in_wires: bool,
    pub carrier: Option<String>,
    /// A heading that says what the rows under it are charges for, such as "Installation".
    pub label: Option<String>,
    pub is_withdrawn: bool,
    /// Charges on every line, each with its amount and the months that this is for.
    pub charges: Vec<(Role, String, u32)>,
}
