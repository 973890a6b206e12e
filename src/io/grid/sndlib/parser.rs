//! The text of a native file to its nodes, links and demands.

use super::SIGNATURE;
use crate::io::Fault;
use crate::model::Decimal;

pub struct Node<'a> {
    pub line: u32,
    pub name: &'a str,
    pub position: Option<[Decimal; 2]>,
}

pub struct Link<'a> {
    pub line: u32,
    pub ends: [&'a str; 2],
    pub installed: Decimal,
    /// In the order of [`COSTS_LEFT_OUT`].
    pub other_costs: [Decimal; 3],
    /// Each with its capacity and its cost.
    pub modules: Vec<[Decimal; 2]>,
}

pub const COSTS_LEFT_OUT: [&str; 3] = ["cost of pre-installed capacity", "routing cost", "set-up cost"];

pub struct Demand<'a> {
    pub line: u32,
    pub ends: [&'a str; 2],
    pub value: Decimal,
    pub has_hop_limit: bool,
}

#[derive(Default)]
pub struct Network<'a> {
    pub nodes: Vec<Node<'a>>,
    pub links: Vec<Link<'a>>,
    pub demands: Vec<Demand<'a>>,
    pub has_admissible_paths: bool,
}

pub fn parse<'a>(name: &'a str, text: &'a str) -> Result<Network<'a>, Fault> {
    Parser::new(name, text)?.network()
}

struct Parser<'a> {
    name: &'a str,
    /// Words and brackets, each with its line.
    tokens: std::iter::Peekable<Box<dyn Iterator<Item = (&'a str, u32)> + 'a>>,
    line: u32,
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    let bare = line.split('#').next().unwrap_or_default();
    let pieces = bare.split_whitespace().flat_map(|word| word.split_inclusive(['(', ')']));
    let parted = pieces.flat_map(|piece| <[_; 2]>::from(piece.split_at(piece.trim_end_matches(['(', ')']).len())));
    parted.filter(|word| !word.is_empty())
}

impl<'a> Parser<'a> {
    fn new(name: &'a str, text: &'a str) -> Result<Self, Fault> {
        let is_signature = |line: &str| line.trim_start().starts_with(SIGNATURE);
        let signature = text.lines().find(|line| is_signature(line)).unwrap_or_default();
        if let Some(kind) = signature.split(';').find_map(|part| part.trim().strip_prefix("type:"))
            && kind.trim() != "network"
        {
            return Err(Fault::at(name, 1, kind.trim(), "this type of SNDlib file holds no network"));
        }
        let lines = text.lines().zip(1..).filter(move |(line, _)| !is_signature(line));
        let tokens: Box<dyn Iterator<Item = _>> =
            Box::new(lines.flat_map(|(line, number)| words(line).map(move |word| (word, number))));
        Ok(Self { name, tokens: tokens.peekable(), line: 1 })
    }

    fn unexpected(&self, word: &str, wanted: &str) -> Fault {
        Fault::at(self.name, self.line, word, format!("SNDlib's format has {wanted} here"))
    }

    fn next(&mut self) -> Result<&'a str, Fault> {
        let cut_short = || Fault::at(self.name, self.line, "", "the file ends inside a section; is it cut short?");
        let (word, line) = self.tokens.next().ok_or_else(cut_short)?;
        self.line = line;
        Ok(word)
    }

    fn takes(&mut self, bracket: &str) -> bool {
        self.tokens.next_if(|token| token.0 == bracket).is_some()
    }

    fn expect(&mut self, bracket: &str) -> Result<(), Fault> {
        let word = self.next()?;
        if word == bracket { Ok(()) } else { Err(self.unexpected(word, &format!("\"{bracket}\""))) }
    }

    fn word(&mut self, what: &str) -> Result<&'a str, Fault> {
        let word = self.next()?;
        if word == "(" || word == ")" { Err(self.unexpected(word, what)) } else { Ok(word) }
    }

    fn number(&mut self, what: &str) -> Result<Decimal, Fault> {
        let word = self.next()?;
        Decimal::parse(word).ok_or_else(|| self.unexpected(word, &format!("a number, {what},")))
    }

    fn amount(&mut self, what: &str) -> Result<Decimal, Fault> {
        let number = self.number(what)?;
        if number < Decimal::ZERO {
            return Err(Fault::at(self.name, self.line, &number.to_string(), format!("{what} is negative")));
        }
        Ok(number)
    }

    fn ends(&mut self) -> Result<[&'a str; 2], Fault> {
        self.expect("(")?;
        let ends = [self.word("a node")?, self.word("a node")?];
        self.expect(")")?;
        Ok(ends)
    }

    /// Everything up to the bracket that closes the list.
    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
        let mut items = Vec::new();
        while !self.takes(")") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Returns whether the section held anything.
    fn skip_section(&mut self) -> Result<bool, Fault> {
        let is_empty = self.takes(")");
        let mut depth = usize::from(!is_empty);
        while depth > 0 {
            match self.next()? {
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
        }
        Ok(!is_empty)
    }

    fn node(&mut self) -> Result<Node<'a>, Fault> {
        let name = self.word("a node")?;
        let line = self.line;
        let mut position = None;
        if self.takes("(") {
            position = Some([self.number("the longitude")?, self.number("the latitude")?]);
            self.expect(")")?;
        }
        Ok(Node { line, name, position })
    }

    fn link(&mut self) -> Result<Link<'a>, Fault> {
        self.word("a link's name")?;
        let line = self.line;
        let ends = self.ends()?;
        let installed = self.amount("the pre-installed capacity")?;
        let other_costs = [self.number("a cost")?, self.number("a cost")?, self.number("a cost")?];
        self.expect("(")?;
        let modules =
            self.list(|parser| Ok([parser.amount("a module's capacity")?, parser.amount("a module's cost")?]))?;
        Ok(Link { line, ends, installed, other_costs, modules })
    }

    fn demand(&mut self) -> Result<Demand<'a>, Fault> {
        self.word("a demand's name")?;
        let line = self.line;
        let ends = self.ends()?;
        self.number("the routing unit")?;
        let value = self.amount("the demand")?;
        let has_hop_limit = !self.takes("UNLIMITED");
        if has_hop_limit {
            self.number("the hop limit")?;
        }
        Ok(Demand { line, ends, value, has_hop_limit })
    }

    fn network(mut self) -> Result<Network<'a>, Fault> {
        let mut network = Network::default();
        while self.tokens.peek().is_some() {
            let section = self.next()?;
            self.expect("(")?;
            match section {
                "NODES" => network.nodes.extend(self.list(Self::node)?),
                "LINKS" => network.links.extend(self.list(Self::link)?),
                "DEMANDS" => network.demands.extend(self.list(Self::demand)?),
                "ADMISSIBLE_PATHS" => network.has_admissible_paths |= self.skip_section()?,
                "META" => _ = self.skip_section()?,
                _ => return Err(self.unexpected(section, "NODES, LINKS, DEMANDS or ADMISSIBLE_PATHS")),
            }
        }
        if network.nodes.is_empty() {
            return Err(Fault::in_file(self.name, "is an SNDlib file with no nodes"));
        }
        let names: rustc_hash::FxHashSet<_> = network.nodes.iter().map(|node| node.name).collect();
        for link in &network.links {
            if let Some(end) = link.ends.iter().find(|end| !names.contains(*end)) {
                return Err(Fault::at(self.name, link.line, end, "this end of the link is not among the nodes"));
            }
        }
        Ok(network)
    }
}
