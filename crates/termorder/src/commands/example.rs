//! `example`: well-known families of polynomials.

use serde::{Deserialize, Serialize};
use termorder_poly::extension::ExtendedSystem;
use termorder_poly::families::{self as known, FamilyError};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::Input;

/// The options of [`example`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ExampleOptions {
    /// The name of a family, such as `grassmannian`, or of a member, such as `gr-3-6`. It must be given.
    pub name: Option<String>,
    /// The parameters that the name does not hold.
    pub parameters: Vec<usize>,
}

impl ExampleOptions {
    /// The member of the family `name` with these parameters.
    pub fn new(name: &str, parameters: &[usize]) -> Self {
        Self { name: Some(name.into()), parameters: parameters.into() }
    }
}

/// A member of a family.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Example {
    /// One line that describes it.
    pub title: String,
    /// The number of polynomials in each block, for a family that has blocks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub blocks: Vec<usize>,
    /// Its polynomials.
    #[serde(skip)]
    pub input: Input,
}

/// All that [`example`] knows.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Families {
    /// The families. One without parameters is a single example.
    pub families: Vec<Family>,
}

/// A family of examples.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Family {
    /// Its name.
    pub name: &'static str,
    /// The names of its parameters.
    pub parameters: &'static [&'static str],
    /// One line that describes it.
    pub title: String,
}

/// A member of one of the [`families`].
///
/// # Errors
/// If no family has the name, which is an [`Error::Option`]; if the parameters do not fit; and when stopped.
pub fn example(options: &ExampleOptions, context: &Context) -> Result<Answer<Example>> {
    let name = options.name.as_deref().unwrap_or_default();
    let (family, mut parameters) =
        known::find_member(name).map_err(|error| Error::option("name", error.to_string()))?;
    parameters.extend(&options.parameters);
    let system = family.build(&parameters, context.control()).map_err(|error| match error {
        FamilyError::Stopped(stopped) => Error::Stopped(stopped),
        other => Error::refused(other.to_string()),
    })?;
    let input = match family.is_valued() {
        true => Input::from(ExtendedSystem::from_cleared(system, 1, context.control())?),
        false => Input::from(system),
    };
    Ok(Answer::new(
        &input.clone(),
        Example { title: family.title(&parameters), blocks: input.blocks().to_vec(), input },
    ))
}

/// The families of [`example`].
pub fn families() -> Answer<Families> {
    let describe = |family: &known::Family| Family {
        name: family.name(),
        parameters: family.parameters(),
        title: family.title(&[]),
    };
    Answer::new(None, Families { families: known::all().iter().map(describe).collect() })
}
