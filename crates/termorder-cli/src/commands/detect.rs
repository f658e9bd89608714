//! `classes`, `gb` and `sagbi`: the classes of term orders, or those for which the input is a basis.

use std::io::Write;

use termorder::text::counted;
use termorder::{
    Answer, CertificateFormat, Context, Criterion, DetectOptions, Detection, Input, RankBy, Search,
};

use super::verify::CertificateArgs;
use crate::arguments::{InputArgs, ValuationArgs, algebra_criterion, ideal_criterion};
use crate::error::Result;
use crate::missing;
use crate::search::{self, SearchArgs};
use crate::session::Session;

/// List the classes of term orders: the possible choices of leading monomials
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder classes -e 'x^2 + y^2 - 1, 2*x*y - 1' --cones
  termorder example grassmannian 3 6 | termorder classes - --count")]
#[command(mut_arg("valuation", |valuation| valuation.conflicts_with("certificate")))]
pub(crate) struct ClassesArgs {
    #[command(flatten)]
    detection: DetectionArgs,
    #[command(flatten)]
    valuation: ValuationArgs,
}

/// Find the term orders for which the input is a Gröbner basis of its ideal
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder gb -e 'x^2 + y^2, x*y, y^2'
  termorder example twisted-cubic | termorder gb - --format m2")]
pub(crate) struct GbArgs {
    #[command(flatten)]
    detection: DetectionArgs,
    /// How one class is tested
    #[arg(long, default_value = "auto", value_parser = ideal_criterion())]
    criterion: Criterion,
    /// Let only the classes pass whose initial ideal is squarefree
    #[arg(long, conflicts_with = "certificate")]
    squarefree: bool,
}

/// Find the term orders for which the input is a SAGBI basis of its algebra
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder sagbi -e 'x, x*y - y^2, x^2*y'
  termorder example minors 2 3 3 | termorder sagbi - --up-to-symmetry")]
#[command(mut_arg("valuation", |valuation| valuation.conflicts_with("certificate")))]
pub(crate) struct SagbiArgs {
    #[command(flatten)]
    detection: DetectionArgs,
    #[command(flatten)]
    valuation: ValuationArgs,
    /// How one class is tested
    #[arg(long, default_value = "auto", value_parser = algebra_criterion())]
    criterion: Criterion,
}

#[derive(clap::Args)]
struct DetectionArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Only count the classes
    #[arg(long, conflicts_with = "format")]
    count: bool,
    /// Stop at one class that passes
    #[arg(long, conflicts_with = "universal")]
    first: bool,
    /// Stop at the first class that fails
    #[arg(long)]
    universal: bool,
    /// List or count the classes that fail, in place of those that pass
    #[arg(long, conflicts_with = "universal")]
    failing: bool,
    /// Sample for a few seconds, and tell how many classes, orbits and core-hours to expect
    #[arg(long, conflicts_with_all = ["first", "universal", "certificate", "checkpoint", "format", "scheduler"])]
    estimate: bool,
    #[command(flatten)]
    proof: CertificateArgs,
    /// 1 lists every orbit in JSON, and 2 follows the pruned search [default: 1 up to a million classes]
    #[arg(long, value_name = "N", requires = "certificate", value_parser = clap::value_parser!(u8).range(1..=2))]
    certificate_format: Option<u8>,
    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Clone, Copy)]
enum Question {
    Classes,
    Gb,
    Sagbi,
}

pub(crate) fn classes(args: &ClassesArgs, session: &mut Session) -> Result {
    let mut options = DetectOptions::default();
    options.valuation.clone_from(&args.valuation.valuation);
    run(&args.detection, Question::Classes, options, session)
}

pub(crate) fn gb(args: &GbArgs, session: &mut Session) -> Result {
    let mut options = DetectOptions::default();
    (options.criterion, options.squarefree) = (Some(args.criterion), args.squarefree);
    run(&args.detection, Question::Gb, options, session)
}

pub(crate) fn sagbi(args: &SagbiArgs, session: &mut Session) -> Result {
    let mut options = DetectOptions::default();
    (options.criterion, options.valuation) = (Some(args.criterion), args.valuation.valuation.clone());
    run(&args.detection, Question::Sagbi, options, session)
}

fn run(
    args: &DetectionArgs,
    question: Question,
    mut options: DetectOptions,
    session: &mut Session,
) -> Result {
    let format = session.format(&args.search.format)?;
    let (input, context) = (session.read(&args.input)?, session.context());
    let checkpoint = args.search.checkpoint.as_deref();
    let is_silent = args.proof.replaces_answer(checkpoint, session)?;
    let is_text = format.is_none() && !session.wants_json();
    // In text, --universal answers with a sentence.
    let lists = !(args.count || args.estimate || is_silent || args.universal && is_text);
    (options.search, options.first, options.universal) = (args.search.options(), args.first, args.universal);
    options.failing = args.failing;
    options.count = args.count || !lists && args.search.checkpoint.is_none();
    let search = match question {
        Question::Classes => Search::classes(&input, &options, &context)?,
        Question::Gb => Search::gb(&input, &options, &context)?,
        Question::Sagbi => Search::sagbi(&input, &options, &context)?,
    };
    if args.estimate {
        let estimate = search.estimate()?;
        return session.print(&estimate, |session| Ok(write!(session, "{}", *estimate)?));
    }
    let input = search.input().clone();
    let verb = if args.failing { "is not" } else { "is" };
    let opening =
        search.kind_of_basis().map_or("There are".into(), |basis| format!("The input {verb} a {basis} for"));
    let listing = lists.then(|| search::listing(&input, &search, format, &opening, session)).transpose()?;
    let mut ended = args.search.run(&search, listing, session)?;

    let mut conclusion = Vec::new();
    if !is_silent && !session.wants_json() {
        let found = &ended.found;
        conclusion.push(search.verdict(found));
        if search.kind_of_basis().is_some() && !args.failing {
            session.set_verdict(found.count > 0u32 && found.counterexample.is_none());
        }
        conclusion.extend(remarks(args, question, &options, found, &input, &context));
    }
    let printed = if is_silent { Ok(()) } else { ended.print(&conclusion, session) };
    let format = args
        .certificate_format
        .map(|n| if n == 1 { CertificateFormat::Classes } else { CertificateFormat::Tree });
    let found = printed.and_then(|()| ended.outcome());
    args.proof.write(found, checkpoint, session, |found, file| search.certify(&found, format, file))
}

fn remarks(
    args: &DetectionArgs,
    question: Question,
    options: &DetectOptions,
    found: &Answer<Detection>,
    input: &Input,
    context: &Context,
) -> Vec<String> {
    let is_sagbi = matches!(question, Question::Sagbi);
    if let Some(class) = &found.counterexample {
        let (weight, command) = (&class.weight, if is_sagbi { "sagbi" } else { "gb" });
        let mut convention = String::from(if input.is_lightest() { " --lightest" } else { "" });
        convention.extend(options.valuation.iter().map(|name| format!(" --valuation {name}")));
        let command = if options.squarefree { "groebner".into() } else { format!("check {command}") };
        return vec![
            format!("It fails for the weight {weight} of {}.", input.ring().names().join(", ")),
            format!("There the leading monomials are {}.", class.leading_monomials.join(", ")),
            format!("'termorder {command} --weight {weight}{convention}' shows why."),
        ];
    }
    if !found.is_complete() || found.count > 0u32 || args.failing {
        let refuted = found.refuted.as_ref().filter(|refuted| **refuted > 0u32 && !args.failing);
        let refuted =
            refuted.map(|count| format!("It fails for at least {}.", counted(count, "class", "classes")));
        return args.search.orbit_remark(found).into_iter().chain(refuted).collect();
    }
    if options.squarefree {
        return vec![
            "'termorder fan gb --squarefree' looks for a squarefree initial ideal among all others.".into(),
        ];
    }
    if let Some(name) = &options.valuation {
        return vec![format!(
            "'termorder body --valuation {name} --weight W' adds the leading monomials that are missing."
        )];
    }
    let missing = if args.count || found.no_finite_basis.is_some() {
        Vec::new()
    } else {
        missing::remarks(is_sagbi, input, context)
    };
    let advice = if is_sagbi {
        let is_weighted = termorder::fitting_measure(input, context).is_ok_and(|by| by == RankBy::Preferable);
        let measure = if is_weighted { "preferable" } else { "nice" };
        let ranking = format!("'termorder rank --by {measure}' finds the orders that come nearest.");
        match &found.no_finite_basis {
            Some(proof) => [format!("In fact {proof}."), ranking],
            None => {
                [ranking, "'termorder complete --weight W' then adds the elements that are missing.".into()]
            }
        }
    } else {
        [
            "'termorder rank --by groebner' finds the orders that come nearest, if the input is homogeneous.".into(),
            "'termorder groebner --weight W' gives a basis of the ideal, and 'termorder complete' one of the algebra.".into(),
        ]
    };
    missing.into_iter().chain(advice).collect()
}
