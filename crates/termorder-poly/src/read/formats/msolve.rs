//! The bases that msolve writes, whose ring and order are in a header of comments.

use super::frame::Frame;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::script::order_rows::{NOT_UNDERSTOOD, Rows, Ties, Unusable};
use crate::{Field, StatedOrder, TermOrder};

/// The frame of the text, if its first comments name a characteristic or variables as msolve does.
pub(crate) fn frame(text: &str) -> Reading<Option<Frame>> {
    if !text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').starts_with('#') {
        return Ok(None);
    }
    let lines = text
        .trim_start_matches('\u{feff}')
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let header: Vec<&str> = lines.map_while(|line| line.strip_prefix('#')).map(str::trim).take(40).collect();
    // Older versions have the second wording of each line.
    let value = |keys: &[&str]| {
        header.iter().find_map(|line| keys.iter().find_map(|key| Some(line.split_once(key)?.1.trim())))
    };
    let characteristic = value(&["field characteristic:", "for input in characteristic"]);
    let variables = value(&["variable order:", "for variable order"]);
    let (Some(characteristic), Some(variables)) = (characteristic, variables) else { return Ok(None) };
    if value(&["boolean ring:"]).is_some() {
        return Err(Fault::quotient_ring(0));
    }
    let names: Vec<String> = variables.split(',').map(|name| name.trim().to_owned()).collect();
    let number =
        characteristic.parse().map_err(|_| Fault::new(0, "the characteristic in the header is no number"));
    let field = number.and_then(|number| {
        Field::new(number).map(Into::into).map_err(|error| Fault::new(0, error.to_string()))
    });
    let order = value(&["monomial order:", "w.r.t."]).map(|wording| match order(wording, names.len()) {
        Ok(order) => StatedOrder::Term { order, wording: wording.to_owned() },
        Err(cause) => StatedOrder::Unusable { wording: wording.to_owned(), cause: cause.to_owned() },
    });
    let count =
        value(&["length of basis:", "consisting of"]).and_then(|rest| rest.split(' ').next()?.parse().ok());
    let frame = Frame::new(0..text.len(), Dialect::Plain);
    Ok(Some(Frame { ring: Some((field, names)), order, counts: [count, None], ..frame }))
}

/// Grevlex, or two blocks of it as in `eliminating first 2 variables, blocks: graded reverse lexicographical`.
fn order(wording: &str, variables: usize) -> Result<TermOrder, Unusable> {
    let first = wording.strip_prefix("eliminating first ").map(|rest| rest.split(' ').next().unwrap_or(""));
    let first = first.map_or(0, |count| count.parse().unwrap_or(1));
    if first > variables || !wording.contains("graded reverse lex") && !wording.contains("grevlex") {
        return Err(NOT_UNDERSTOOD);
    }
    let mut rows = Rows::new(variables);
    for block in [0..first, first..variables].into_iter().filter(|block| !block.is_empty()) {
        rows.block(&Vec::from_iter(block.clone()), Some(&vec![1; block.len()]), Ties::ReverseLex)?;
    }
    rows.finish()
}
