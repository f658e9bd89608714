//! Finds the orders for which the minors of Gr(2,5) are a SAGBI basis, and degenerates the variety by one.

use termorder::{Context, DetectOptions, ExampleOptions};

fn main() -> termorder::Result {
    let context = Context::new().with_notes(|note| eprintln!("note: {note}"));
    let input = &termorder::example(&ExampleOptions::new("grassmannian", &[2, 5]), &context)?.input;

    let mut options = DetectOptions::default();
    options.search.up_to_symmetry = true;
    let found = termorder::sagbi(input, &options, &context)?.into_whole()?;
    println!("{} classes pass, in {} orbit.", found.count, found.orbits);

    let tropical = termorder::tropical(input, &(&found.orders[0]).into(), &context)?;
    if let Some(degeneration) = &tropical.degeneration {
        println!("The flat family for {}:", tropical.term_order);
        degeneration.family.texts().for_each(|equation| println!("  {equation}"));
    }
    Ok(())
}
