//! Small pieces of prose, which the pictures and exports share with clients that print text.

use std::fmt::Display;

use termorder_poly::Integer;

/// An integer with commas between the thousands: `213,120`.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (position, digit) in digits.char_indices() {
        if text.ends_with(|last: char| last.is_ascii_digit()) && (digits.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A number with its noun: `1 class`, `1,024 classes`.
pub fn counted(number: impl Display, one: &str, many: &str) -> String {
    let number = grouped(number);
    format!("{number} {}", if number == "1" { one } else { many })
}

/// The items with `separator` between them.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// The inequalities of a cone, negated if the `lightest` term leads. Those that only fix a sign come last.
pub fn cone(
    rows: &[Vec<Integer>],
    lightest: bool,
    name: impl Fn(usize) -> String,
    times: &str,
) -> Vec<String> {
    let mut rows: Vec<&Vec<Integer>> = rows.iter().collect();
    rows.sort_by_key(|&row| (row.iter().all(|entry| *entry >= 0), std::cmp::Reverse(row)));
    let print = |row: &Vec<Integer>| match lightest {
        true => inequality(&row.iter().map(|entry| -entry).collect::<Vec<_>>(), &name, times),
        false => inequality(row, &name, times),
    };
    rows.into_iter().map(print).collect()
}

/// The inequality `row.w > 0` with no minus sign, such as `2 w1 > w2 + w3`. `times` follows a coefficient.
pub fn inequality(row: &[Integer], name: impl Fn(usize) -> String, times: &str) -> String {
    let side = |positive: bool| {
        let entries = row.iter().enumerate().filter(|(_, entry)| **entry != 0 && (**entry > 0) == positive);
        let terms = entries.map(|(i, entry)| match entry.unsigned_abs_ref() {
            size if *size == 1u32 => name(i),
            size => format!("{size}{times}{}", name(i)),
        });
        Some(joined(terms, " + ")).filter(|sum| !sum.is_empty()).unwrap_or_else(|| "0".into())
    };
    format!("{} > {}", side(true), side(false))
}
