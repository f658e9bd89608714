//! Places the nodes of a connected graph so that their distances on the page follow those in the graph.
//!
//! This is stress majorisation from a fixed start, with only the operations that IEEE 754 rounds exactly, so
//! that the picture is the same everywhere.

use std::collections::VecDeque;

use termorder_control::{Control, Stopped};

use super::plane::{Point, distance};

const ROUNDS: usize = 150;

/// Places within about a square of that `side`, no two closer than about `gap`.
pub(super) fn layout(
    count: usize,
    edges: &[[usize; 2]],
    side: f64,
    gap: f64,
    control: &Control,
) -> Result<Vec<Point>, Stopped> {
    let steps = distances(count, edges, control)?;
    let farthest = |from: &[usize]| {
        let nearest = |node: usize| from.iter().map(|&other| steps[other][node]).fold(f64::MAX, f64::min);
        (0..count).max_by(|&a, &b| nearest(a).total_cmp(&nearest(b))).unwrap_or(0)
    };
    let west = farthest(&[0]);
    let east = farthest(&[west]);
    let north = farthest(&[west, east]);
    let south = farthest(&[west, east, north]);
    let start = |node: usize| {
        let jitter = [0.754_877_666, 0.569_840_291].map(|turn: f64| (turn * node as f64).fract());
        [
            steps[west][node] - steps[east][node] + jitter[0],
            steps[north][node] - steps[south][node] + jitter[1],
        ]
    };
    let mut places: Vec<Point> = (0..count).map(start).collect();
    for _ in 0..ROUNDS {
        control.check()?;
        for node in 0..count {
            let (mut sum, mut total) = ([0.0; 2], 0.0);
            for other in (0..count).filter(|&other| other != node) {
                let (ideal, here, there) = (steps[node][other], places[node], places[other]);
                let (weight, stretch) = (1.0 / (ideal * ideal), ideal / distance(here, there).max(1e-9));
                sum = [0, 1]
                    .map(|axis| sum[axis] + weight * (there[axis] + stretch * (here[axis] - there[axis])));
                total += weight;
            }
            if total > 0.0 {
                places[node] = sum.map(|coordinate| coordinate / total);
            }
        }
    }
    let span = |axis: usize| {
        let values = || places.iter().map(|place| place[axis]);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    let scale = side / span(0).max(span(1)).max(2.0);
    places.iter_mut().for_each(|place| *place = place.map(|coordinate| scale * coordinate));
    separate(&mut places, gap, control)?;
    Ok(places)
}

/// The number of edges between each two nodes.
fn distances(count: usize, edges: &[[usize; 2]], control: &Control) -> Result<Vec<Vec<f64>>, Stopped> {
    let mut neighbours = vec![Vec::new(); count];
    for &[a, b] in edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let from = |start: usize| {
        control.check()?;
        let mut steps = vec![count as f64; count];
        steps[start] = 0.0;
        let mut queue = VecDeque::from([start]);
        while let Some(node) = queue.pop_front() {
            for &next in &neighbours[node] {
                if steps[next] > steps[node] + 1.0 {
                    steps[next] = steps[node] + 1.0;
                    queue.push_back(next);
                }
            }
        }
        Ok(steps)
    };
    (0..count).map(from).collect()
}

/// Pushes apart the nodes that are closer than `gap`.
fn separate(places: &mut [Point], gap: f64, control: &Control) -> Result<(), Stopped> {
    for _ in 0..ROUNDS {
        control.check()?;
        for a in 0..places.len() {
            for b in 0..a {
                let apart = distance(places[a], places[b]);
                if apart < gap {
                    let way = if apart < 1e-6 {
                        [1.0, 0.0]
                    } else {
                        [0, 1].map(|axis| (places[a][axis] - places[b][axis]) / apart)
                    };
                    for axis in 0..2 {
                        places[a][axis] += way[axis] * (gap - apart) / 2.0;
                        places[b][axis] -= way[axis] * (gap - apart) / 2.0;
                    }
                }
            }
        }
    }
    Ok(())
}
