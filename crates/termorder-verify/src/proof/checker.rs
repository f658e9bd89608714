//! Reads a certificate frame by frame, and checks batches of frames on the current rayon pool.

use std::collections::HashSet;
use std::io::Read;

use rayon::prelude::*;
use termorder_control::Progress;
use termorder_poly::{Control, Natural, Polynomial};

use super::block::Block;
use super::format::{BATCH_BYTES, Frame, Lemma, MAGIC, Step};
use super::lemmas::Fact;
use super::one_order::Evidence;
use super::theorem::{Claim, Theorem};
use super::walk::walk;
use crate::error::{Error, rejected, require};
use crate::extension;
use crate::format::Question;
use crate::input::{Input, monic};

/// The most machine words that the lemmas and orbits of a block may take.
const MAX_KEPT_WORDS: usize = 1 << 27;

/// Checks every claim of a certificate of format 2. Only its lemmas and one vector for each orbit are kept in memory.
///
/// # Errors
/// As for [`crate::verify`].
pub fn verify(file: &mut dyn Read, control: &Control) -> Result<Theorem, Error> {
    let mut magic = [0; MAGIC.len()];
    if file.read_exact(&mut magic).is_err() || magic != *MAGIC {
        return Err(Error::Malformed("it does not begin as one of format 2".into()));
    }
    let Some((Frame::Header(names, characteristic, texts, question), _)) = Frame::read(file)? else {
        return Err(rejected("the header is missing"));
    };
    let (field, next) = match Frame::read(file)? {
        Some((Frame::Field(text), _)) => (Some(extension::field(&text, control)?), Frame::read(file)?),
        next => (None, next),
    };
    let input = Input::new(&names, (characteristic, field), &texts, control)?;
    let claim = match next {
        Some((Frame::Claim(order, argument), _)) => {
            Evidence { input: &input, question, file, control }.check(&order, &argument)?
        }
        _ if input.exact.is_some() => {
            return Err(rejected("over an extension, a claim must follow the field"));
        }
        first => check_blocks(&input, question, first, file, control)?,
    };
    let (generators, extended) = input.stated()?;
    Ok(Theorem { ring: input.ring, generators, extended, question, claim })
}

/// Checks the blocks from the frame `next` on, and multiplies their counts.
fn check_blocks(
    input: &Input,
    question: Question,
    mut next: Option<(Frame, usize)>,
    file: &mut dyn Read,
    control: &Control,
) -> Result<Claim, Error> {
    // A nonzero constant makes any list a Gröbner basis.
    let has_unit =
        question == Question::Gb && input.generators.iter().any(|f| f.is_constant() && !f.is_zero());
    let asked = if has_unit { Question::Classes } else { question };
    let mut unproved: HashSet<Polynomial> =
        input.generators.iter().filter(|f| !f.is_constant()).map(monic).collect();
    let (mut used_variables, mut count, mut has_refutation) = (HashSet::new(), Natural::from(1u32), false);

    while let Some((frame, _)) = next {
        let Frame::Block(description) = frame else { return Err(rejected("a frame is outside all blocks")) };
        let block = Block::new(input, asked, &description, control)?;
        let mut generators = description.levels.iter().map(|level| monic(&input.generators[level.generator]));
        require(generators.all(|f| unproved.remove(&f)), "a generator is on two levels")?;
        require(
            block.variables.iter().all(|&variable| used_variables.insert(variable)),
            "two blocks share a variable",
        )?;
        let mut state = BlockState { open: HashSet::from([Vec::new()]), ..BlockState::default() };
        next = state.read(&block, file, control)?;
        require(state.open.is_empty(), "a branch is missing")?;
        count *= state.count;
        has_refutation |= state.has_refutation;
    }
    require(unproved.is_empty(), "a generator is in no block")?;
    let universal = if count == 0u32 { Some(false) } else { (!has_refutation).then_some(true) };
    Ok(Claim::Count(count, universal))
}

/// What has been proved about one block so far.
#[derive(Default)]
struct BlockState {
    facts: Vec<Fact>,
    /// The nodes whose subtrees are still to come.
    open: HashSet<Vec<u32>>,
    /// The least vertex of each orbit that passes, and the number of classes in those orbits.
    orbits: HashSet<Vec<u64>>,
    count: Natural,
    has_refutation: bool,
    kept_words: usize,
}

impl BlockState {
    /// Checks the frames of a block, and returns the one after them.
    fn read(
        &mut self,
        block: &Block,
        file: &mut dyn Read,
        control: &Control,
    ) -> Result<Option<(Frame, usize)>, Error> {
        let (mut lemmas, mut subtrees, mut bytes) = (Vec::new(), Vec::new(), 0);
        loop {
            match Frame::read(file)? {
                Some((Frame::Lemma(lemma), length)) => {
                    lemmas.push(lemma);
                    bytes += length;
                }
                Some((Frame::Subtree(start, steps), length)) => {
                    subtrees.push((start, steps));
                    bytes += length;
                }
                other => return self.check(block, &lemmas, &subtrees, control).map(|()| other),
            }
            if bytes >= BATCH_BYTES {
                self.check(block, &lemmas, &subtrees, control)?;
                (lemmas, subtrees, bytes) = Default::default();
                control.report(|| Progress::new(format!("{} orbits checked", self.orbits.len())));
            }
        }
    }

    fn check(
        &mut self,
        block: &Block,
        lemmas: &[Lemma],
        subtrees: &[(Vec<u32>, Vec<Step>)],
        control: &Control,
    ) -> Result<(), Error> {
        let first = self.facts.len();
        let about = |number: usize| move |error: Error| error.about(format!("lemma {}", first + number));
        let facts = lemmas
            .par_iter()
            .enumerate()
            .map(|(i, lemma)| Fact::new(block, lemma, control).map_err(about(i)));
        self.facts.append(&mut facts.collect::<Result<_, _>>()?);
        let (facts, new_facts) = (&self.facts, &self.facts[first..]);
        new_facts
            .par_iter()
            .enumerate()
            .try_for_each(|(i, fact)| fact.check_model(block, facts, control).map_err(about(i)))?;
        self.kept_words += new_facts.iter().map(Fact::words).sum::<usize>();

        let walks = subtrees.par_iter().map(|(start, steps)| walk(block, facts, start, steps, control));
        for (walk, (start, _)) in walks.collect::<Result<Vec<_>, _>>()?.into_iter().zip(subtrees) {
            require(self.open.remove(start), "a subtree is repeated, or was not left for later")?;
            self.open.extend(walk.later);
            self.has_refutation |= walk.has_refutation;
            for (vertex, size) in walk.orbits {
                self.kept_words += vertex.len() + 4;
                require(self.orbits.insert(vertex), "an orbit is listed twice")?;
                self.count += size;
            }
        }
        let words = self.kept_words + self.open.len() * (block.choices.len() / 2 + 4);
        if words > MAX_KEPT_WORDS { Err(Error::TooLarge("the list of lemmas and orbits")) } else { Ok(()) }
    }
}
