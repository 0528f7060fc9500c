//! Ray shooting, by trying every vertex and edge.

use super::{Element, Plane, Spot, cross, dot, minus};

impl Plane {
    /// The first element on `origin + t * direction` for `t > 0`, and its `t`, rounded.
    pub fn shoot(&self, origin: Spot, direction: Spot) -> Option<(Element, f64)> {
        let offset = |p: Spot| cross(direction, minus(p, origin));
        let vertices = self.vertices().filter(|&v| offset(v) == 0).map(|v| {
            let along = dot(minus(v, origin), direction);
            (Element::Vertex(v), along, dot(direction, direction))
        });
        let straddles = |&&(a, b): &&(Spot, Spot)| offset(a).signum() * offset(b).signum() < 0;
        let edges = self.edges().iter().filter(straddles).map(|&(a, b)| {
            let rate = cross(direction, minus(b, a));
            let gap = cross(minus(a, origin), minus(b, a));
            (Element::Edge((a, b)), gap * rate.signum(), rate.abs())
        });
        let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
        (vertices.chain(edges))
            .filter(|&(_, numerator, _)| numerator > 0)
            .min_by(|a, b| product(a.1, b.2).cmp(&product(b.1, a.2)))
            .map(|(element, numerator, denominator)| {
                (element, numerator as f64 / denominator as f64)
            })
    }
}
