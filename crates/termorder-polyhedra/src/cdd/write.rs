//! Writing a polyhedron as a file.

use std::fmt::Write;

use super::file::Representation;
use crate::scalar::dehomogenize;
use crate::{Integer, Polyhedron};

/// One description of a polyhedron as the text of a file. Lines or equations come first.
///
/// The generators of the empty set are a table without rows. cdd writes that too, but neither it nor lrs
/// reads it; they do read the constraints of the empty set.
pub fn write(polyhedron: &Polyhedron, representation: Representation) -> String {
    let constant = |value: i8| {
        vec![(0..=polyhedron.ambient).map(|j| Integer::from(if j == 0 { value } else { 0 })).collect()]
    };
    let (letter, linear, others): (char, &[Vec<Integer>], &[Vec<Integer>]) = match representation {
        Representation::Generators => ('V', &polyhedron.lines, &polyhedron.generators),
        Representation::Constraints if polyhedron.is_empty() => ('H', &[], &constant(-1)),
        Representation::Constraints if polyhedron.facets.is_empty() => {
            ('H', &polyhedron.equations, &constant(1))
        }
        Representation::Constraints => ('H', &polyhedron.equations, &polyhedron.facets),
    };
    let mut text = format!("{letter}-representation\n");
    let mut write_table = || {
        if !linear.is_empty() {
            write!(text, "linearity {}", linear.len())?;
            (1..=linear.len()).try_for_each(|row| write!(text, " {row}"))?;
            text.push('\n');
        }
        writeln!(text, "begin\n{} {} rational", linear.len() + others.len(), polyhedron.ambient + 1)?;
        for row in linear.iter().chain(others) {
            if letter == 'V' && row[0] > 1 {
                text.push_str("1 ");
                dehomogenize(row).iter().try_for_each(|entry| write!(text, "{entry} "))?;
            } else {
                row.iter().try_for_each(|entry| match i64::try_from(entry) {
                    Ok(small) => {
                        text.write_str(itoa::Buffer::new().format(small)).and_then(|()| text.write_char(' '))
                    }
                    Err(_) => write!(text, "{entry} "),
                })?;
            }
            text.pop();
            text.push('\n');
        }
        writeln!(text, "end")
    };
    write_table().expect("writing to a string does not fail");
    text
}
