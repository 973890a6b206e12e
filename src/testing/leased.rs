//! Small networks with leases, written by hand.

use super::{Sketch, file, tariff};
use crate::io::{Answers, Faults, NetworkFiles, Read};
use crate::model::{Network, Problem};

pub const AS_OF: &str = "2027-01-15";

/// The text of a network's files.
#[derive(Clone, Copy)]
pub struct Leased<'a> {
    pub cities: &'a str,
    pub requests: &'a str,
    pub leases: &'a str,
    pub max_fill: u32,
}

impl<'a> Leased<'a> {
    /// Three cities, with 600 Mb/s between A and B and 300 between A and C.
    pub fn new(leases: &'a str) -> Self {
        let cities = "city,name,x,y\nA,Alder,0,0\nB,Birch,100,0\nC,Cedar,100,50";
        Self { cities, requests: "from,to,mbps\nA,B,600\nA,C,300", leases, max_fill: 100 }
    }

    pub fn read(&self, answers: &Answers) -> Result<Read<Network>, Faults> {
        let files = NetworkFiles::new(file("cities.csv", self.cities), file("requests.csv", self.requests));
        let leases = Some(file("leases.csv", self.leases));
        NetworkFiles { leases, as_of: Some(AS_OF), max_fill: self.max_fill, ..files }.read_with(answers)
    }

    pub fn under(&self, rates: &str) -> Sketch {
        Sketch { problem: Problem::new(self.read(&Answers::default()).unwrap().value, tariff(rates)).unwrap() }
    }
}
