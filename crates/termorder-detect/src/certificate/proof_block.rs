//! What the threads share while they write the proof for one block of generators.

use std::sync::Mutex;

use termorder_control::Control;
use termorder_machine::hash::Stream;
use termorder_poly::{Polynomial, Ring};
use termorder_subduction::generator_degrees;
use termorder_verify::format;
use termorder_verify::proof::format::{Block, Frame, Grading, Level};
use termorder_verify::proof::jacobian_rank;

use super::certify::stated;
use super::draft::Output;
use super::farkas::refutation;
use super::lemmas::KnownLemmas;
use crate::split::Part;
use crate::symmetry::{Symmetries, SymmetryKind};
use crate::tree::ChoiceTree;
use crate::verdict::{ClassTester, LazyCount, Reach, generic_degrees};
use crate::{Error, Options, Question, Symmetry, grading};

/// The number of points at which the Jacobian matrix is tried over a small field.
const POINTS: usize = 16;

pub(super) fn header(ring: &Ring, generators: &[Polynomial], question: Question) -> Result<Frame, Error> {
    let texts = generators.iter().map(|f| ring.display(f).to_string()).collect();
    Ok(Frame::Header(ring.names().to_vec(), ring.field().characteristic(), texts, stated(question)?))
}

/// Adds to the `degrees` of the variables a second grading, which is as fine as can be.
pub(super) fn with_colours(tree: &ChoiceTree, degrees: &[u64], control: &Control) -> Result<Grading, Error> {
    Ok(degrees.iter().copied().zip(generic_degrees(tree, control)?.1).collect())
}

pub(super) struct ProofBlock<'a, 'file> {
    pub(super) question: format::Question,
    pub(super) ring: Ring,
    pub(super) tree: ChoiceTree,
    /// The generators in the order of the tree, with the coefficients that the input gives them.
    pub(super) generators: Vec<Polynomial>,
    /// Their indices in the input.
    indices: Vec<usize>,
    pub(super) symmetries: Symmetries,
    kind: SymmetryKind,
    /// The degrees of the variables and those of the generators, if there is a grading.
    pub(super) degrees: Option<(Vec<u64>, Vec<u64>)>,
    /// The fast tester, which tells where to look for a witness, and the count. Each thread takes a copy of both.
    pub(super) tester: Option<ClassTester>,
    pub(super) count: Option<LazyCount>,
    /// For an algebra, a point and the rank that the checker finds for the Jacobian matrix there.
    pub(super) jacobian: Option<(Vec<u64>, usize)>,
    pub(super) lemmas: KnownLemmas,
    pub(super) output: &'a Mutex<Output<'file>>,
}

impl<'a, 'file> ProofBlock<'a, 'file> {
    pub(super) fn new(
        (ring, input): (&Ring, &[Polynomial]),
        part: &Part,
        question: Question,
        symmetry: Symmetry,
        output: &'a Mutex<Output<'file>>,
        control: &Control,
    ) -> Result<Self, Error> {
        let (ring, given) = part.restrict(ring, input)?;
        let mut tree = ChoiceTree::new(ring.variable_count(), &given, control)?;
        let (kind, grading) = match question {
            Question::Classes => (SymmetryKind::Supports, None),
            Question::Groebner(_) => {
                tree = tree.by_degree();
                (SymmetryKind::Scalings, grading::positive_grading(&ring, &given, control)?)
            }
            Question::Sagbi(_) => (SymmetryKind::Scalings, grading::algebra_grading(&ring, &given, control)?),
            _ => return Err(Error::NoCertificate),
        };
        let mut sources = vec![0; tree.generators.len()];
        for (source, place) in tree.places.iter().enumerate().rev() {
            sources[place.expect("a part has no zero generator")] = source;
        }
        let generators: Vec<Polynomial> = sources.iter().map(|&source| given[source].clone()).collect();
        let symmetries = match symmetry {
            Symmetry::Off => Symmetries::none(),
            _ => Symmetries::find(&tree, kind, false, None, control)?,
        };
        let is_sagbi = matches!(question, Question::Sagbi(_));
        let tester = is_sagbi.then(|| ClassTester::new(&ring, &tree, question, &Options::default(), control));
        // Over a small field a few points are tried. Without a rank the proof is only longer.
        let is_small_field = (1..1000).contains(&ring.field().characteristic());
        let (mut stream, tries) = (Stream::default(), if is_small_field { POINTS } else { 1 });
        let ranked = |_| {
            let point: Vec<u64> = (0..tree.variables).map(|_| stream.below(u64::MAX)).collect();
            jacobian_rank(&generators, &point, control).ok().map(|rank| (point, rank))
        };
        let jacobian =
            is_sagbi.then(|| (0..tries).filter_map(ranked).max_by_key(|(_, rank)| *rank)).flatten();
        let reach = if is_sagbi { Reach::Pairs } else { Reach::Multiples };
        let degrees = grading
            .map(|grading| generator_degrees(&ring, &generators, &grading).map(|degrees| (grading, degrees)));
        let degrees = degrees.transpose()?;
        Ok(Self {
            question: stated(question)?,
            indices: sources.into_iter().map(|source| part.generators[source]).collect(),
            tester: tester.transpose()?.flatten(),
            // A piece is named by a degree of 64 bits.
            count: degrees
                .as_ref()
                .filter(|(_, all)| all.iter().all(|&d| d < 1 << 60))
                .map(|(grading, _)| LazyCount::new(reach, grading)),
            jacobian,
            lemmas: KnownLemmas::default(),
            ring,
            tree,
            generators,
            symmetries,
            kind,
            degrees,
            output,
        })
    }

    /// The frame that begins the block. A generator with one possible leading term is a level with one choice there.
    pub(super) fn description(&self, control: &Control) -> Result<Block, Error> {
        let (tree, mut block) = (&self.tree, Block::default());
        for (place, (f, &generator)) in self.generators.iter().zip(&self.indices).enumerate() {
            let choices: Vec<usize> = match place.checked_sub(tree.fixed.len()) {
                Some(level) => tree.literals(level).map(|literal| tree.term(literal).1).collect(),
                None => vec![tree.fixed[place]],
            };
            let never_leading = (0..f.len()).filter(|term| !choices.contains(term)).map(|term| {
                let is_multiple =
                    |&other: &usize| f.exponents(term).iter().zip(f.exponents(other)).all(|(a, b)| a <= b);
                if let Some(multiple) = choices.iter().copied().find(is_multiple) {
                    return Ok(vec![(place, multiple, "1".to_owned())]);
                }
                refutation(
                    &self.generators,
                    &choices.iter().map(|&other| (place, term, other)).collect::<Vec<_>>(),
                    control,
                )
            });
            let never_leading = never_leading.collect::<Result<_, _>>()?;
            block.levels.push(Level { generator, choices, never_leading });
        }
        block.symmetries =
            self.symmetries.with_matchings(tree, self.kind, control)?.into_iter().map(Into::into).collect();
        if let Some((grading, _)) = &self.degrees {
            block.grading = Some(with_colours(tree, grading, control)?);
        }
        Ok(block)
    }
}
