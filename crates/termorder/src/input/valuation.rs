//! The input under the valuation at `t = 0`, which stands for it by its initial forms.

use termorder_detect::ValuedGenerators;
use termorder_poly::{StatedOrder, System};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::message::Message;

/// What an input of initial forms remembers of the generators.
#[derive(Debug)]
pub(crate) struct Valuation {
    /// The name of `t`.
    pub(super) name: String,
    pub(crate) generators: ValuedGenerators,
    /// The generators as they were given.
    pub(super) texts: Vec<String>,
    /// The number of the first variables that stand for blocks.
    pub(super) block_variables: usize,
}

impl Valuation {
    /// The valuation at the variable `name` of `system`, and the initial forms with all that the text states of the rest.
    pub(super) fn of(
        mut system: System,
        name: &str,
        texts: Vec<String>,
        block_variables: usize,
        context: &Context,
    ) -> Result<(System, Self)> {
        let parameter = system.ring.names().iter().position(|own| own == name).expect("it is a variable");
        let generators = context.run(|control| {
            match ValuedGenerators::new(&system.ring, &system.polynomials, parameter, control) {
                Err(termorder_detect::Error::NotGraded) => {
                    let cause = Message::from("the input must be homogeneous; ");
                    Err(Error::option("valuation", cause.option("times_t").then(" makes it so")))
                }
                valued => Ok(valued?),
            }
        })?;
        (system.ring, system.polynomials) = (generators.ring().clone(), generators.initial_forms().to_vec());
        let variables = system.ring.variable_count();
        system
            .grading
            .iter_mut()
            .filter(|row| row.len() > variables)
            .for_each(|row| drop(row.remove(parameter)));
        if let StatedOrder::Term { order, wording } = &system.order
            && order.check(variables).is_err()
        {
            let cause = format!("has {name} among its variables");
            system.order = StatedOrder::Unusable { wording: wording.clone(), cause };
        }
        Ok((system, Self { name: name.into(), generators, texts, block_variables }))
    }
}
