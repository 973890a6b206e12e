//! ADDREQ, section 3.4.2 and appendix B: a link is bent through a dangling city, which becomes an inner one.

use super::Work;
use crate::model::{Bandwidth, CityId};
use crate::routing::{LinkId, Mesh};

/// Equations B.4: the loads of AB and AC once all of BC's traffic goes by way of A.
fn deflected_loads(mesh: &Mesh, ab: LinkId, bc: LinkId) -> [Bandwidth; 2] {
    let on_both = mesh.links[ab].riders.iter().filter(|&&rider| mesh.paths[rider].links.contains(&bc));
    let through: Bandwidth = on_both.map(|&rider| mesh.wires(rider)).sum();
    [(mesh.loads[ab].wires - through) + (mesh.loads[bc].wires - through), mesh.loads[bc].wires]
}

/// Makes the deflection that saves the most, of the links BC out of `b`, if any saves. `a` dangles from `b`.
pub fn deflect(work: &mut Work, a: CityId, b: CityId) -> bool {
    let mesh = &work.mesh;
    let ab = mesh.link_between(a, b).expect("a dangling city has its link");
    let savings = mesh.edges[b].iter().filter(|bc| bc.link != ab).map(|bc| {
        let [on_ab, on_ac] = deflected_loads(mesh, ab, bc.link);
        let after =
            mesh.prices.cost(mesh.loads[ab].class, on_ab) + mesh.prices.cost(mesh.class_between(a, bc.to), on_ac);
        (mesh.links[ab].cost + mesh.links[bc.link].cost - after, bc.to)
    });
    let Some((1.., c)) = savings.max() else { return false };
    let pays = work.try_change(|work| {
        for rider in work.riders_of([b, c]) {
            work.mesh.splice(rider, &[b, a, c]);
        }
        true
    });
    if pays {
        work.accept_links(&[a, c]);
    }
    pays
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{routes, work_on};
    use crate::testing::Sketch;

    #[test]
    fn the_deflection_of_figure_6_has_the_fills_of_equations_b4() {
        let sketch = Sketch::new("A 100 20, B 0 0, C 300 0, D -200 0", "A B 20, A C 30, B C 150, B D 100");
        let mut work = work_on(&sketch, "A B, A B C, B C, B D");
        let [a, b, c] = ["A", "B", "C"].map(|code| sketch.city(code));
        let link = |work: &Work, from, to| work.mesh.link_between(from, to).unwrap();
        let expected = [(50 + 180 - 2 * 30) * 12, 180 * 12];
        assert_eq!(deflected_loads(&work.mesh, link(&work, a, b), link(&work, b, c)), expected);

        assert_eq!(work.mesh.cost(), (102 * 28 + 300 * 60 + 200 * 56) * 100);
        assert!(deflect(&mut work, a, b));
        assert_eq!(work.mesh.cost(), (102 * 60 + 201 * 60 + 200 * 56) * 100);
        assert_eq!(routes(&work), "A B, A C, B A C, B D");
        assert_eq!([link(&work, a, b), link(&work, a, c)].map(|link| work.mesh.loads[link].wires), expected);
    }

    #[test]
    fn a_deflection_that_would_cost_more_is_not_made() {
        let sketch = Sketch::new("A 0 200, B 0 0, C 300 0", "A B 1, B C 200");
        let mut work = work_on(&sketch, "A B, B C");
        assert!(!deflect(&mut work, sketch.city("A"), sketch.city("B")));
        assert_eq!(routes(&work), "A B, B C");
    }
}
