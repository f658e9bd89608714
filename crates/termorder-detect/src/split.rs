//! Generators in disjoint sets of variables are separate problems.
//!
//! Weights on disjoint sets of variables can be chosen freely, so a class of the whole is a class of each part. The
//! algebra is the tensor product of the parts' algebras, and the ring modulo the ideal that of their quotients. The
//! same holds for their initial algebras and ideals, so the whole is a basis exactly if each part is. A nonzero
//! constant makes any list a Gröbner basis, so the constants are given to every part.

use termorder_poly::{Exponent, Polynomial, Ring};

use crate::Error;

/// Some of the generators of a problem, and the variables of their ring. Both lists ascend.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) generators: Vec<usize>,
    pub(crate) variables: Vec<usize>,
}

impl Part {
    /// The problem as one part, unused variables included.
    pub(crate) fn whole(ring: &Ring, generators: &[Polynomial]) -> Self {
        Self { generators: (0..generators.len()).collect(), variables: (0..ring.variable_count()).collect() }
    }

    /// The ring and the generators of this part alone.
    pub(crate) fn restrict(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<(Ring, Vec<Polynomial>), Error> {
        let chosen = self.generators.iter().map(|&generator| &generators[generator]);
        if self.variables.len() == ring.variable_count() {
            return Ok((ring.clone(), chosen.cloned().collect()));
        }
        let ring = Ring::new(ring.field(), self.variables.iter().map(|&variable| &ring.names()[variable]))?;
        let monomial =
            |exponents: &[Exponent]| self.variables.iter().map(|&v| exponents[v]).collect::<Vec<_>>();
        // Leaving out unused variables keeps the order of the terms.
        let restricted = chosen.map(|f| ring.polynomial(f.terms().map(|(e, c)| (monomial(e), c.clone()))));
        let restricted = restricted.collect::<Result<_, _>>()?;
        Ok((ring, restricted))
    }
}

fn root(parents: &mut [usize], mut variable: usize) -> usize {
    while parents[variable] != variable {
        parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    variable
}

/// The finest parts, in the order of their first generators. Zero generators and unused variables are in none.
pub(crate) fn independent_parts(ring: &Ring, generators: &[Polynomial]) -> Vec<Part> {
    let mut parents: Vec<usize> = (0..ring.variable_count()).collect();
    let mut is_used = vec![false; parents.len()];
    let mut first_variables = Vec::new();
    for f in generators {
        let mut first = None;
        for (exponents, _) in f.terms() {
            for variable in (0..exponents.len()).filter(|&variable| exponents[variable] > 0) {
                is_used[variable] = true;
                let own = root(&mut parents, variable);
                parents[own] = root(&mut parents, *first.get_or_insert(variable));
            }
        }
        first_variables.push(first);
    }

    let constant = generators.iter().position(|f| f.is_constant() && !f.is_zero());
    let (mut parts, mut places) = (Vec::<Part>::new(), vec![None; parents.len()]);
    for (generator, first) in first_variables.into_iter().enumerate() {
        let Some(first) = first else { continue };
        let place = *places[root(&mut parents, first)].get_or_insert_with(|| {
            parts.push(Part { generators: constant.into_iter().collect(), variables: Vec::new() });
            parts.len() - 1
        });
        parts[place].generators.push(generator);
    }
    for variable in (0..parents.len()).filter(|&variable| is_used[variable]) {
        let place = places[root(&mut parents, variable)].expect("a used variable is in some generator");
        parts[place].variables.push(variable);
    }
    parts.iter_mut().for_each(|part| part.generators.sort_unstable());
    parts
}
