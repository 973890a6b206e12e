//! The one vocabulary: the trade's words, by what they mean. It serves titles, remarks and cells in every kind of table.
//!
//! A word that is missing here is never a misreading. What it stands in becomes a question.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// A set of meanings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Senses(u128);

impl Senses {
    pub const fn any_of(all: &[Self]) -> Self {
        match all {
            [] => Self(0),
            [first, rest @ ..] => Self(first.0 | Self::any_of(rest).0),
        }
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl std::ops::BitOr for Senses {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Makes a constant of each sense, and `WORDS` of them all.
macro_rules! senses {
    ($($(#[$doc:meta])* $name:ident: $words:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "they number the constants")]
        enum Bit { $($name),* }
        $($(#[$doc])* pub const $name: Senses = Senses(1 << Bit::$name as u32);)*
        const WORDS: &[(Senses, &str)] = &[$(($name, $words)),*];
    };
}

// Two words that are listed as one (`crossconnect`) are read as one. A plural needn't be listed.
senses! {
    FILLER: "the of in for all are is and on at by with as an per our your each unit required requested offered proposed \
             quoted standard wholesale retail sell selling buy best flat optional decimal wgs n us rs survey shown stated below above";

    FROM: "from origin orig originating source src start a o hub local near head headend von";
    TO: "to destination dest dst target terminating z b d remote spoke far nach";
    END: "end side endpoint point termination ponta extrémité extremo";
    SITE: "site location loc node pop office airport ratecenter ratecentre wirecenter wirecentre datacenter datacentre \
           dc facility exchange branch standort";
    TOWN: "ciudad stadt ville cidade city cities town metro market municipality locality";
    CODE: "code clli iata";
    NAME: "name place label";
    STATE: "state province st";
    COUNTRY: "country nation";
    LATITUDE: "lat latitude";
    LONGITUDE: "lon lng long longitude";
    V_AXIS: "v vert vertical";
    H_AXIS: "h horiz horizontal";
    X_AXIS: "x easting";
    Y_AXIS: "y northing";
    COORDINATE: "coord coordinate wkt geom geometry";
    TRANSIT: "transit passthrough cantransit allowtransit transitallowed";

    /// One of what is leased.
    LINE: "circuit ckt line link trunk cid leitung leitungs circuito";
    COUNT: "circuits ckts lines links trunks channels waves wavelengths lambdas units ports qty quantity count multiplier";
    DEMAND: "demand traffic weight flow volume load peak freq usage percentile throughput forecast";
    GROWTH: "growth cagr yoy wachstum croissance crecimiento";
    WIRES: "wire wirecount";
    /// One direction of a link's traffic.
    ONE_WAY: "inbound outbound ingress egress rx tx out upstream downstream forward reverse";
    /// What a line carries, which may be less than its port could.
    COMMITTED: "bandwidth bw cir cdr evc commit committed commitrate bandbreite débit";
    SPEED: "speed capacity size linerate bitrate datarate velocidad velocidade velocità capacité capacidad";
    PORT: "port interface bearer handoff uni";
    UNIT: "unit units uom";
    PROTECT: "protect protection protected diversity diverse redundancy redundant resilience resilient resiliency dual";
    ROUTE: "route routing path citypair pair segment span link via working primary";
    BACKUP: "backup secondary protectionpath";
    HELD: "held owned";
    BANNED: "banned ban forbidden donotuse avoid blocked barred excluded exclude prohibited";
    ALLOWED: "allowed permitted usable";
    RISK: "risk srlg sharedrisk riskgroup duct conduit bridge tunnel crossing";

    SERVICE: "service product offering type item";
    /// Kinds of line that are alternatives, where other words name charges that add up.
    PRODUCT: "wave wavelength lambda dwdm otn ethernet eth epl evpl eline iplc mpls protected unprotected";
    CARRIER: "carrier provider vendor supplier operator bidder anbieter lieferant opérateur fournisseur proveedor operador operadora fornitore";
    CURRENCY: "currency ccy curr cur";
    TERM: "term contract commitment duration minimumperiod initialterm initialperiod leaseperiod contractperiod contractlength termlength agreement tcv laufzeit durée plazo prazo durata";
    BAND: "band mileage upto range zone";
    MOST: "max maximum reach limit";
    LEAST: "min minimum floor";

    PRICE: "price pricing priced cost charge charged fee rate amount rent rental recurring lease tariff fixed base \
            figures value mrc mrr mrf qrc arc yrc acv tcv opex preis preise entgelt entgelte miete kosten \
            prix loyer tarif precio cuota valor preço prezzo canone prijs";
    /// An offer, which as a column's title is its price.
    QUOTE: "quote quotation bid offer";
    ONCE: "nrc nrf otc nre onetime oneoff once nonrecurring install installation setup upfront activation connection \
           provisioning initial construction ecc iru capex einmal einmalig bereitstellung instalación instalação attivazione";
    /// A part of a line that has a price of its own.
    PART: "access port backbone core transport longhaul backhaul tail loop localloop lastmile channeltermination \
           maintenance interoffice half";
    /// A charge that comes on top of a line's price.
    ADD_ON: "crossconnect xconnect xc xcon xconn patch surcharge levy usf support management managed cpe nte router equipment \
             colocation colo additional extra addon plus admin";
    TOTAL: "total subtotal sum tcv acv extended contractvalue allin";
    WHOLE: "whole full entire prepaid lumpsum";
    FACTOR: "factor multiply uplift";
    NET: "net discounted final negotiated after";
    LIST: "list gross rrp before";
    DISCOUNT: "discount disc rebate off credit";
    /// A charge that only some lines bear.
    SOMETIMES: "optional additional extra second further subsequent if where";
    /// A figure that is shown for comparison, and that nobody would pay.
    NOT_PAID: "current existing previous prior old incumbent saving budget target benchmark was difference delta margin today";
    TAX: "vat tax taxes gst";
    INCLUDING: "incl inc including inclusive include included";
    EXCLUDING: "excl ex exc excluding exclusive exclude excluded without";
    FIRST: "first introductory intro promo promotional";
    THEREAFTER: "thereafter subsequent ongoing remaining";
    FREE: "free waived waive nocharge foc";
    /// What may be owed one day, but not for a month of service.
    SOME_DAY: "review increase indexation cpi rpi escalation escalator renewal early cancellation exit etf penalty late \
               servicecredit creditlimit creditcheck";
    BILLING: "billing billed invoiced payable paid payment frequency basis period chargetype feetype pricetype costtype";

    STATUS: "status state availability available feasibility response active enabled valid include included approved stage scope standing orderable";
    /// A row that no longer stands.
    WITHDRAWN: "cancelled canceled superseded withdrawn retracted rescinded expired declined rejected obsolete void revoked lapsed replaced \
                decommissioned deprovisioning disconnected ceased terminated inactive retired deleted discontinued \
                unavailable notavailable notfeasible nobid donotuse nolonger grandfathered example sample";
    STANDING: "active valid firm live current quoted accepted approved confirmed available feasible ok yes y true x new \
               onnet offnet nearnet budgetary indicative planned ordered provisioning inservice open final orderable ready offered priced";
    /// A list of what is leased already.
    INVENTORY: "inventory invoice estate installedbase bestand inventaire inventario";
    /// A price that is paid today, and one that would be paid in its place.
    INVOICED: "invoiced billed current existing actual today";
    PROPOSED: "proposed offered quoted renewal new";
    DISCONNECTION: "disconnect disconnected disconnection disco cease ceased decommission decommissioned cancellation cancelled canceled";
    /// What is left of a term, the day that it ends, and the day that it began.
    REMAINING: "left remaining restlaufzeit";
    EXPIRY: "end expiry expires expiration expire terminates termination until thru maturity renewal renews vertragsende \
             laufzeitende ende échéance fin vencimiento scadenza";
    BEGINNING: "start install installed installation activation activated commencement inservice golive live since \
                vertragsbeginn beginn début inicio";
    RENEWAL: "renew renews renewal autorenew autorenewal";
    /// Leaving within the term.
    EXIT: "exit etf etc etl penalty liability cancellation early";
    /// The status of a lease: it is paid for, it is out of use or out of term but paid for, or it is not paid for yet.
    IN_SERVICE: "active live inservice installed operational production up billing billed current incontract interm aktiv \
                 actif activo attivo";
    STILL_PAID: "deprovisioning decommissioning disconnecting offline down suspended expired lapsed notice";
    NOT_YET: "planned ordered onorder provisioning pending staged quoted proposed";
    /// What tells an older row from a newer.
    DATE: "date dated until valid validity effective operative expiry expires expiration issued updated created version \
           revision rev round";
    /// What tells one measurement of a flow from another.
    TIME: "period week day hour time timestamp interval scenario";
    ID: "id number no num nr ref reference référence nummer code key order ticket index row serial cid fid objectid uid po invoice sku item section";
    /// Says that a latency is no round trip.
    HALF_TRIP: "oneway owd";
    LATENCY: "latency latencies latenz latence latencia rtd rtt rtl owd roundtrip delay ms msec millisecond";
    /// Facts of a line that are no price, whatever else their title says.
    FACT: "latency latencies latenz latence latencia rtd rtt rtl owd roundtrip delay ms msec millisecond jitter loss sla uptime mtu hop distance length leadtime lead time days weeks rfs \
           note remark comment description address street zip postcode costcenter costcentre notice mttr ratio utilisation \
           utilization";
    /// More that changes no price, unless a word for a price stands beside it.
    OTHER: "delivery contact email phone owner customer account tenant department region vlan priority rank unnamed slug \
            tag npa nxx lata building suite rack floor fibre fiber connector technology application project score samples";
}

pub const AXIS: Senses = Senses::any_of(&[LATITUDE, LONGITUDE, X_AXIS, Y_AXIS, V_AXIS, H_AXIS]);
/// What a price's title may say without naming another charge.
pub const PLAIN_PRICE: Senses = Senses::any_of(&[
    PRICE, QUOTE, ONCE, PRODUCT, LINE, SERVICE, TERM, NET, LIST, TAX, INCLUDING, EXCLUDING, THEREAFTER, BILLING, BAND,
    UNIT, LEAST, STANDING,
]);

static SENSES: LazyLock<FxHashMap<&str, Senses>> = LazyLock::new(|| {
    let mut senses = FxHashMap::<_, Senses>::default();
    for &(sense, words) in WORDS {
        words.split_whitespace().for_each(|word| senses.entry(word).or_default().0 |= sense.0);
    }
    senses
});

/// `None` for a word that isn't known.
pub fn senses_of(word: &str) -> Option<Senses> {
    SENSES.get(word).or_else(|| SENSES.get(word.strip_suffix('s').filter(|stem| stem.len() > 1)?)).copied()
}

/// The months that a price is for, where its name says so.
pub fn period_in(word: &str) -> Option<u32> {
    match word.strip_suffix('s').unwrap_or(word) {
        "mrc" | "mrr" | "mrf" => Some(1),
        "qrc" => Some(3),
        "arc" | "yrc" | "acv" => Some(12),
        _ => None,
    }
}
