//! The names of the families and examples, and how each is built.

use super::builder::{Built, MAX_ENTRIES, MAX_TERMS, MAX_VARIABLES, Unbuilt, require};
use super::{cox_nagata, determinantal, systems};
use crate::{Control, Error, ReadOptions, Stopped, System};

/// A member of a family could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// No family has this name.
    #[error("there is no example called '{name}'{hint}", name = .0, hint = nearest_name(.0))]
    Unknown(String),
    /// There are too few or too many parameters, or they are out of range.
    #[error("expected {0}")]
    Parameters(String),
    /// The member is past a limit on size.
    #[error(
        "this example is too large: the limits are {MAX_VARIABLES} variables, {MAX_TERMS} terms, \
         and {MAX_ENTRIES} for their product"
    )]
    TooLarge,
    /// Building was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// A hint at the family whose name is most like `label`, if one is near.
fn nearest_name(label: &str) -> String {
    let name = label.split(|c: char| c.is_ascii_digit()).next().unwrap_or(label).trim_end_matches('-');
    let likeness = |family: &Family| (strsim::jaro_winkler(&name.to_lowercase(), family.name), family.name);
    let nearest = FAMILIES.iter().map(likeness).max_by(|a, b| a.0.total_cmp(&b.0));
    nearest
        .filter(|near| near.0 > 0.8)
        .map(|near| format!(" (the nearest is '{}')", near.1))
        .unwrap_or_default()
}

impl From<Unbuilt> for FamilyError {
    fn from(cause: Unbuilt) -> Self {
        match cause {
            Unbuilt::Parameters(condition) => Self::Parameters(condition.into()),
            Unbuilt::TooLarge => Self::TooLarge,
            Unbuilt::Stopped(stopped) => Self::Stopped(stopped),
        }
    }
}

impl From<Error> for FamilyError {
    fn from(error: Error) -> Self {
        Unbuilt::from(error).into()
    }
}

/// A family of systems over QQ. One without parameters is a single example.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    name: &'static str,
    parameters: &'static [&'static str],
    /// With `{NAME}` for each parameter.
    title: &'static str,
    recipe: Recipe,
    is_valued: bool,
}

#[derive(Clone, Copy, Debug)]
enum Recipe {
    Code(fn(&[usize], &Control) -> Built),
    Text(&'static str),
}

const fn family(
    name: &'static str,
    parameters: &'static [&'static str],
    title: &'static str,
    build: fn(&[usize], &Control) -> Built,
) -> Family {
    Family { name, parameters, title, recipe: Recipe::Code(build), is_valued: false }
}

const fn named(name: &'static str, title: &'static str, text: &'static str) -> Family {
    Family { name, parameters: &[], title, recipe: Recipe::Text(text), is_valued: false }
}

#[rustfmt::skip]
static FAMILIES: &[Family] = &[
    family("grassmannian", &["K", "N"], "Pluecker coordinates of Gr({K},{N})",
        |p, c| determinantal::grassmannian(p[0], p[1], c)),
    family("chart", &["K", "N"], "Gr({K},{N}) on its affine chart, times t",
        |p, c| determinantal::chart(p[0], p[1], c)),
    family("coupled-cluster", &["K", "N"],
        "Gr({K},{N}) on its affine chart, times t, beside its linear forms times u",
        |p, c| determinantal::coupled_cluster(p[0], p[1], c)),
    family("flag", &["N"], "Pluecker coordinates of the complete flag variety Fl({N})",
        |p, c| determinantal::flag(p[0], c)),
    family("flag-blocks", &["N"], "Pluecker coordinates of Fl({N}), in a block for each Grassmannian",
        |p, c| determinantal::flag_blocks(p[0], c)),
    Family { is_valued: true, ..family("del-pezzo", &["D"], "The Cox-Nagata ring of a del Pezzo surface of degree {D}, for the valuation at t",
        |p, c| cox_nagata::del_pezzo(p[0], c)) },
    family("minors", &["K", "M", "N"], "{K} x {K} minors of a generic {M} x {N} matrix",
        |p, c| determinantal::minors(p[0], p[1], p[2], c)),
    family("symmetric-minors", &["K", "N"], "{K} x {K} minors of a symmetric {N} x {N} matrix",
        |p, c| determinantal::symmetric_minors(p[0], p[1], c)),
    family("principal-minors", &["N"], "Principal minors of a symmetric {N} x {N} matrix, times t",
        |p, c| determinantal::principal_minors(p[0], c)),
    family("normal-curve", &["D"], "Rational normal curve of degree {D}",
        |p, c| determinantal::normal_curve(p[0], c)),
    family("sullivant-talaska", &["N"], "Sullivant-Talaska ideal of the {N}-cycle",
        |p, c| determinantal::sullivant_talaska(p[0], c)),
    family("elementary", &["N"], "Elementary symmetric polynomials in {N} variables",
        |p, c| systems::elementary(p[0], c)),
    family("resonator", &["N"],
        "Supports of a nonlinear resonator with {N} frequencies, one t for each equation",
        |p, c| systems::resonator(p[0], c)),
    family("oscillators", &["N", "M"],
        "{N} coupled Duffing oscillators with {M} frequencies, in blocks for two equations each",
        |p, c| systems::oscillators(p[0], p[1], 2, c)),
    family("unpaired-oscillators", &["N", "M"],
        "{N} coupled Duffing oscillators with {M} frequencies, in a block for each equation",
        |p, c| systems::oscillators(p[0], p[1], 1, c)),
    family("cyclic", &["N"], "The cyclic {N}-roots", |p, c| systems::cyclic(p[0], c)),
    family("katsura", &["N"], "Katsura's system in x0, ..., x{N}", |p, c| systems::katsura(p[0], c)),
    family("eco", &["N"], "Morgan's economics system in {N} variables", |p, c| systems::eco(p[0], c)),
    named("circle-hyperbola", "A circle and a hyperbola", "x^2 + y^2 - 1, 2*x*y - 1"),
    named("conic", "A parametrised conic", "x^2 + y^2, x*y, y^2"),
    named("gaussian-ci", "A Gaussian conditional independence ideal",
        "ring QQ[s13, s12, s22, s23]\ns13, s12*s23 - s13*s22"),
    named("no-finite-sagbi", "No finite SAGBI basis for any order", "x + y, x*y, x*y^2"),
    named("one-finite-order", "A finite SAGBI basis only when y > x", "x, x*y - y^2, x^2*y"),
    named("three-surfaces", "Three surfaces with one good class",
        "x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1"),
    family("truncation-1-3", &[], "The truncation variety V_{1,3}, times t",
        |_, c| determinantal::truncation(c)),
    named("twisted-cubic", "The twisted cubic", "ring QQ[x, y, z, w]\nx*z - y^2, x*w - y*z, y*w - z^2"),
];

/// Every family.
pub fn all() -> &'static [Family] {
    FAMILIES
}

/// The family of this name. `gr` is short for `grassmannian`.
///
/// # Errors
/// If there is none.
pub fn find(name: &str) -> Result<&'static Family, FamilyError> {
    let full = if name == "gr" { "grassmannian" } else { name };
    FAMILIES.iter().find(|family| family.name == full).ok_or_else(|| FamilyError::Unknown(name.into()))
}

/// The family and parameters of a label such as `conic`, `gr-3-6` or `minors-2-of-3x4`.
///
/// # Errors
/// If it names no family.
pub fn find_member(label: &str) -> Result<(&'static Family, Vec<usize>), FamilyError> {
    let (name, numbers) = match (find(label), label.find(|c: char| c.is_ascii_digit())) {
        (Err(_), Some(start)) => label.split_at(start),
        (family, _) => return Ok((family?, Vec::new())),
    };
    let words = numbers.split(['-', 'x']).filter(|word| *word != "of");
    let parameters: Option<Vec<usize>> = words.map(|word| word.parse().ok()).collect();
    let family = find(name.strip_suffix('-').unwrap_or(name)).ok();
    family.zip(parameters).ok_or_else(|| FamilyError::Unknown(label.into()))
}

/// The system with a label that [`find_member`] reads.
///
/// # Errors
/// As for [`find_member`] and [`Family::build`].
pub fn example(label: &str) -> Result<System, FamilyError> {
    let (family, parameters) = find_member(label)?;
    family.build(&parameters, &Control::new())
}

impl Family {
    /// The name, such as `grassmannian`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The names of the parameters, such as `K` and `N`.
    pub fn parameters(&self) -> &'static [&'static str] {
        self.parameters
    }

    /// Whether the last variable of each member stands for the parameter of a valuation.
    pub fn is_valued(&self) -> bool {
        self.is_valued
    }

    /// One line that describes a member. Parameters that are not given appear by name.
    pub fn title(&self, parameters: &[usize]) -> String {
        self.parameters.iter().enumerate().fold(self.title.to_owned(), |title, (i, name)| {
            let value = parameters.get(i).map_or_else(|| name.to_string(), usize::to_string);
            title.replace(&format!("{{{name}}}"), &value)
        })
    }

    /// The member with these parameters.
    ///
    /// # Errors
    /// If the parameters do not fit the family or the member passes a limit, and when stopped.
    pub fn build(&self, parameters: &[usize], control: &Control) -> Result<System, FamilyError> {
        if parameters.len() != self.parameters.len() {
            let words: Vec<&str> =
                std::iter::once(self.name).chain(self.parameters.iter().copied()).collect();
            return Err(FamilyError::Parameters(format!("'{}'", words.join(" "))));
        }
        require(!parameters.contains(&0), "positive parameters")?;
        if parameters.iter().any(|&parameter| parameter > MAX_VARIABLES) {
            return Err(FamilyError::TooLarge);
        }
        match self.recipe {
            Recipe::Code(build) => Ok(build(parameters, control)?),
            Recipe::Text(text) => {
                Ok(crate::read(text, &ReadOptions::default()).expect("the named examples are well formed"))
            }
        }
    }
}
