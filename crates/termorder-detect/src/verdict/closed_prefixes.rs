//! The first generators of a tree, where they must be a basis by themselves if all of them are.
//!
//! A prefix of the generators is *closed* if every term that can lead any other generator has a variable that the
//! prefix does not use. An element of the prefix's algebra has its leading monomial in the prefix's variables. If the
//! whole is a SAGBI basis, that monomial is a product of leading monomials, and only those of the prefix can occur in
//! it. So the prefix is a SAGBI basis too, and a class that fails there refutes everything below its node.

use termorder_control::{Control, Stopped};
use termorder_poly::{Exponent, Polynomial};

use crate::tree::{ChoiceTree, Literal};

/// The trees of some closed prefixes, the smallest first. Each has at most two thirds of the generators of the next,
/// so that testing them all costs little beside a test of the whole.
pub(super) fn closed_prefixes(tree: &ChoiceTree, control: &Control) -> Result<Vec<ChoiceTree>, Stopped> {
    let mut is_used = vec![false; tree.variables];
    let mark = |is_used: &mut [bool], f: &Polynomial| {
        for (exponents, _) in f.terms() {
            is_used.iter_mut().zip(exponents).for_each(|(is_used, &exponent)| *is_used |= exponent > 0);
        }
    };
    let is_inside = |is_used: &[bool], monomial: &[Exponent]| {
        monomial.iter().zip(is_used).all(|(&e, &used)| e == 0 || used)
    };
    let fixed_leads: Vec<&[Exponent]> = tree.leading_monomials(&[]).collect();
    let (mut fixed_inside, mut fixed_outside) = (Vec::new(), (0..tree.fixed.len()).collect::<Vec<_>>());
    // Each closed prefix is given by its numbers of fixed generators and of levels.
    let mut closed = Vec::new();
    for levels in 1..tree.levels() {
        control.check()?;
        mark(&mut is_used, &tree.generators[tree.fixed.len() + levels - 1]);
        while let Some(place) = fixed_outside.iter().position(|&g| is_inside(&is_used, fixed_leads[g])) {
            mark(&mut is_used, &tree.generators[fixed_outside[place]]);
            fixed_inside.push(fixed_outside.swap_remove(place));
        }
        let mut later = tree.literals(levels).start..tree.literal_count() as Literal;
        if !later.any(|literal| is_inside(&is_used, tree.monomial(literal))) {
            closed.push((fixed_inside.len(), levels));
        }
    }

    let (mut trees, mut size) = (Vec::new(), tree.generators.len());
    for (fixed, levels) in closed.into_iter().rev() {
        if 3 * (fixed + levels) <= 2 * size && fixed + levels > 1 {
            size = fixed + levels;
            let chosen = fixed_inside[..fixed].iter().copied().chain((tree.fixed.len()..).take(levels));
            trees.push(tree.selection(&chosen.collect::<Vec<_>>()).expect("the fixed generators come first"));
        }
    }
    trees.reverse();
    Ok(trees)
}
