//! `polytope mixed-volume`

use serde::{Deserialize, Serialize, Serializer};
use termorder_control::Control;
use termorder_poly::{Integer, Rational};
use termorder_polyhedra::cdd::Description;
use termorder_polyhedra::{Support, mixed_cells};

use super::reading::check_same_space;
use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::json::exact;

/// The options of [`mixed_volume`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MixedVolumeOptions {
    /// How often each polytope is taken. By default each is taken once, or a single one as often as it must be.
    pub multiplicities: Option<Vec<usize>>,
    /// Also list the mixed cells.
    pub cells: bool,
}

/// A mixed volume.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MixedVolume {
    /// It is scaled so that standard simplices have 1. In JSON it is a number if it is an integer.
    #[serde(serialize_with = "number_if_whole")]
    pub mixed_volume: Rational,
    /// The mixed cells of one fine mixed subdivision, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cells: Option<Vec<MixedCell>>,
}

/// A sum of simplices, one from each polytope, whose dimensions are the multiplicities.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MixedCell {
    /// The vertices of each simplex. There are none for a polytope that is not taken.
    #[serde(serialize_with = "exact")]
    pub simplices: Vec<Vec<Vec<Rational>>>,
    /// The cell's share of the mixed volume.
    #[serde(serialize_with = "number_if_whole")]
    pub volume: Rational,
}

fn number_if_whole<S: Serializer>(volume: &Rational, serializer: S) -> Result<S::Ok, S::Error> {
    match Integer::try_from(volume) {
        Ok(whole) => exact(&whole, serializer),
        Err(_) => exact(volume, serializer),
    }
}

/// The mixed volume of polytopes. For lattice polytopes it counts the solutions in the torus of a general system.
///
/// # Errors
/// Unless [`check_same_space`] passes, each polyhedron is bounded, and as many are taken as the space has
/// dimensions; and when stopped.
pub fn mixed_volume(
    parts: &[Description],
    options: &MixedVolumeOptions,
    context: &Context,
) -> Result<Answer<MixedVolume>> {
    check_same_space(parts)?;
    let (dimension, count) = (parts[0].ambient_dimension(), parts.len());
    let evident = || if count == 1 { vec![dimension] } else { vec![1; count] };
    let multiplicities = options.multiplicities.clone().unwrap_or_else(evident);
    let sum = multiplicities.iter().fold(0, |sum: usize, &times| sum.saturating_add(times));
    if multiplicities.len() != count || sum != dimension {
        let cause = format!(
            "expected one for each of the {count} polytopes, with the dimension {dimension} as their sum"
        );
        return Err(Error::option("multiplicities", cause));
    }
    context.run(|control| {
        let points = parts.iter().map(|part| points(part, control)).collect::<Result<Vec<_>>>()?;
        let supports: Vec<_> =
            points.iter().zip(multiplicities).map(|(own, k)| Support::new(own, k)).collect();
        if !options.cells {
            let mixed_volume = termorder_polyhedra::mixed_volume(&supports, control)?;
            return Ok(Answer::new(None, MixedVolume { mixed_volume, cells: None }));
        }
        let mut cells = Vec::new();
        for cell in mixed_cells(&supports, control)? {
            control.check()?;
            let simplices = cell.points.iter().zip(&points);
            let simplices = simplices.map(|(chosen, all)| chosen.iter().map(|&i| all[i].clone()).collect());
            cells.push(MixedCell { simplices: simplices.collect(), volume: cell.volume });
        }
        let mixed_volume = cells.iter().map(|cell| &cell.volume).sum();
        Ok(Answer::new(None, MixedVolume { mixed_volume, cells: Some(cells) }))
    })
}

/// Points whose hull is the polytope. Those of a file need not be vertices, so no hull is taken of them.
fn points(part: &Description, control: &Control) -> Result<Vec<Vec<Rational>>> {
    if let Description::Generators(given) = part
        && given.rays().is_empty()
        && given.lines().is_empty()
        && let points @ [_, ..] = &given.points()[..]
    {
        return Ok(points.to_vec());
    }
    let polyhedron = part.polyhedron(control)?;
    if !polyhedron.is_bounded() {
        return Err(Error::refused("a polyhedron is unbounded, and only polytopes have a mixed volume"));
    }
    Ok(polyhedron.vertices())
}
