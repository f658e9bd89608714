//! A problem together with its plan, ready to run here, from a checkpoint, or on the workers of a cluster.

use std::sync::Arc;

use termorder_control::Control;
use termorder_poly::Natural;

use crate::plan::{Plan, new_blocks};
use crate::problem::{Problem, SentProblem};
use crate::run::checkpoint::File;
use crate::run::{Identity, Snapshot};
use crate::search::{Block, Findings};
use crate::{Error, format1, wire};

#[derive(Clone)]
pub(crate) struct Detection {
    pub(crate) problem: Arc<Problem>,
    /// The independent blocks, which are the stages of a run. There is at least one.
    pub(crate) blocks: Arc<Vec<Block>>,
}

impl Detection {
    pub(crate) fn new(problem: Problem, control: &Control) -> Result<Self, Error> {
        Ok(Self { blocks: Arc::new(new_blocks(&problem, control)?), problem: Arc::new(problem) })
    }

    pub(crate) fn group_order(&self) -> Natural {
        self.blocks.iter().map(|block| &block.symmetries.order).product()
    }

    /// The same problem with the plan of `checkpoint`, and how far each of its blocks had come. Without a checkpoint
    /// it is this detection at its start.
    pub(crate) fn resumed(
        &self,
        checkpoint: Option<&[u8]>,
        control: &Control,
    ) -> Result<(Self, Vec<Snapshot<Findings>>), Error> {
        let Some(checkpoint) = checkpoint else { return Ok((self.clone(), Vec::new())) };
        let (file, problem) = (File::open(checkpoint)?, Arc::clone(&self.problem));
        if file.version == 1 && problem.extension.is_some() {
            return Err(Error::ForeignCheckpoint);
        } else if file.version == 1 {
            let (block, snapshot) = format1::read(&file, &problem, control)?;
            return Ok((Self { problem, blocks: Arc::new(vec![block]) }, vec![snapshot]));
        }
        let (plan, snapshots): (Plan, _) = file.body(&self.question())?;
        let is_ours = plan == Plan::of(&self.blocks);
        let blocks =
            if is_ours { Arc::clone(&self.blocks) } else { Arc::new(plan.blocks(&problem, control)?) };
        Ok((Self { problem, blocks }, snapshots))
    }
}

/// The blocks that [`Identity::briefing`] describes.
pub(crate) fn briefed_blocks(briefing: &[u8], control: &Control) -> Result<Vec<Block>, Error> {
    let (problem, plan): (SentProblem, Plan) = wire::decode(briefing)?;
    plan.blocks(&Problem::from_sent(problem, control)?, control)
}

impl Identity for Detection {
    fn question(&self) -> Vec<u8> {
        self.problem.statement()
    }

    fn plan(&self) -> Vec<u8> {
        wire::encode(&Plan::of(&self.blocks))
    }

    fn briefing(&self) -> Vec<u8> {
        wire::encode(&(self.problem.to_sent(), Plan::of(&self.blocks)))
    }
}
