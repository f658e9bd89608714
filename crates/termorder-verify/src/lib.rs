//! A small, plain checker for the certificates of termorder.
//!
//! A [`Certificate`] lists classes of term orders with evidence that none is missing and that each verdict is
//! right. [`verify`] checks it in exact arithmetic and gives the [`Statement`] that is then proved. The file is
//! not trusted. The checker solves no linear program, looks for no symmetry, and has only polynomial
//! arithmetic in common with the solver. The module [`proof`] checks format 2, which is for large answers and
//! for answers about one order.
//!
//! ```
//! use termorder_verify::{Certificate, Control, verify};
//!
//! let file = br#"{"format": 1, "variables": ["x", "y"], "characteristic": 0, "generators": ["x + y"],
//!     "question": "classes", "exhaustive": true, "count": 2, "symmetries": [[1, 0]],
//!     "classes": [{"weight": [2, 1], "leading_monomials": ["x"], "orbit_size": 2, "walls": [[1, -1]]}]}"#;
//! let statement = verify(&Certificate::from_json(file)?, &Control::new())?;
//! assert_eq!(statement.count, 2);
//! println!("{statement}");
//! # Ok::<(), termorder_verify::Error>(())
//! ```

mod class;
mod error;
mod expression;
mod extension;
pub mod format;
mod input;
mod lattice;
mod monoid;
mod number;
mod orbits;
pub mod proof;
mod statement;
mod toric;
mod variable_order;
mod verdict;

use class::CheckedClass;
pub use error::Error;
use error::require;
pub use format::Certificate;
use format::Question;
use input::Input;
use orbits::Orbits;
pub use statement::Statement;
pub use termorder_control::Control;
use termorder_control::Progress;

/// Checks every claim of a certificate.
///
/// # Errors
/// [`Error::Rejected`] if a claim is false or unproved, [`Error::TooLarge`] past a limit, and when stopped.
pub fn verify(certificate: &Certificate, control: &Control) -> Result<Statement, Error> {
    if certificate.format != format::VERSION {
        return Err(Error::Version(certificate.format));
    }
    let field = certificate.field.as_deref().map(|text| extension::field(text, control)).transpose()?;
    let input = Input::new(
        &certificate.variables,
        (certificate.characteristic, field),
        &certificate.generators,
        control,
    )?;
    let mut orbits = Orbits::new(&input, certificate, control)?;
    require(!certificate.classes.is_empty(), "no class is listed")?;
    let about = |index: usize| move |error: Error| error.about(format!("class {index}"));
    let mut statement = Statement::new(certificate, &input)?;
    let mut vertices = Vec::new();
    for (index, class) in certificate.classes.iter().enumerate() {
        let done = index as f64 / certificate.classes.len() as f64;
        control.report(|| Progress::new(format!("checking class {index}")).with_fraction(done));
        let checked = CheckedClass::new(&input, class, control).map_err(about(index))?;
        let passes = verdict::check(&checked, certificate.question, class, control).map_err(about(index))?;
        if certificate.exhaustive {
            orbits.want(checked.neighbours(class, control).map_err(about(index))?, index)?;
        }
        vertices.push(checked.vertex());
        statement.add(class, passes)?;
    }
    orbits.check(&vertices, &certificate.classes, control)?;
    require(statement.count == certificate.count, "`count` is not the number of classes that pass")?;
    Ok(statement)
}

impl Question {
    fn basis(self) -> Option<&'static str> {
        match self {
            Self::Classes => None,
            Self::Gb => Some("a Gröbner basis of their ideal"),
            Self::Sagbi => Some("a SAGBI basis of their algebra"),
        }
    }
}
