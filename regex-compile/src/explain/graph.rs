//! A pattern's automaton, as something to draw.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::class::Notation;
use super::legend;
use crate::explore::{DEAD, Dfa};
use crate::minterms::Minterms;
use crate::parts::Plan;
use crate::planner::Need;

/// The automaton that matches a pattern from one position, without its dead state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Graph {
    /// The states, which edges name by index.
    pub states: Vec<GraphState>,
    /// The transitions.
    pub edges: Vec<Edge>,
    /// Each condition that a state asks, by its number, as a pattern.
    pub conditions: BTreeMap<usize, String>,
}

/// A state of a [`Graph`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GraphState {
    /// If a match can start here, after what: a class, or empty for anything.
    pub start: Option<String>,
    /// If a match can end here, before what: a class, or empty for anything.
    pub accepts: Option<String>,
    /// The number of the condition that it asks, if it does that in place of reading.
    pub asks: Option<usize>,
}

/// A transition of a [`Graph`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edge {
    /// The state that it leaves.
    pub from: usize,
    /// The state that it enters.
    pub to: usize,
    /// The class that it reads, or the answer to a condition.
    pub label: String,
}

impl Plan {
    /// The automaton that matches from one position, unless it is too large to explore.
    pub fn graph(&self) -> Option<Graph> {
        self.rebuild(|builder| {
            let dfa = builder.explore(builder.attempt_spec(), Need::Essential)?;
            let notation = Notation::new(self.pattern(), &self.options);
            let mut graph = draw(&dfa, &builder.minterms, &notation);
            let conditions = legend::conditions(builder, &notation);
            let asked = graph.states.iter().filter_map(|state| state.asks);
            graph.conditions = asked.map(|number| (number, conditions[number].clone())).collect();
            Some(graph)
        })?
    }
}

fn draw(dfa: &Dfa, minterms: &Minterms, notation: &Notation) -> Graph {
    let ranges = minterms.ranges();
    // Naming a class is slow, and a large automaton has the same few on most of its edges.
    let classes = RefCell::new(BTreeMap::new());
    let label = |columns: &[usize], edge: &str| {
        let (read, at_edge): (Vec<usize>, Vec<usize>) =
            columns.iter().partition(|&&column| column + 1 < dfa.columns);
        let read = (!read.is_empty()).then(|| {
            let class = |read: &Vec<usize>| {
                let members = read.iter().flat_map(|&column| ranges[column].clone());
                notation.class(members.collect(), minterms.encoding)
            };
            classes.borrow_mut().entry(read).or_insert_with_key(class).clone()
        });
        read.into_iter()
            .chain(at_edge.first().map(|_| edge.to_owned()))
            .collect::<Vec<_>>()
            .join(" or ")
    };
    let context = |columns: Vec<usize>, all: usize, edge| {
        (!columns.is_empty())
            .then(|| if columns.len() == all { String::new() } else { label(&columns, edge) })
    };

    // The automaton reports a match one step late. Drawn, the state before accepts instead, so
    // states that differ only in that report are one, and those with nothing else to do are gone.
    let (mut nodes, mut drawn) = (BTreeMap::new(), Vec::new());
    let node = |state: u32| {
        let key = (dfa.labels[state as usize].question, dfa.row(state));
        (state != DEAD && !dfa.is_over(state)).then(|| {
            *nodes.entry(key).or_insert_with(|| {
                drawn.push(state);
                drawn.len() - 1
            })
        })
    };
    let nodes: Vec<Option<usize>> = dfa.states().map(node).collect();
    let mut graph = Graph { states: Vec::new(), edges: Vec::new(), conditions: BTreeMap::new() };
    for (from, &state) in drawn.iter().enumerate() {
        let row = dfa.row(state);
        let starts = (0..dfa.starts.len())
            .filter(|&behind| nodes[dfa.starts[behind] as usize] == Some(from))
            .collect();
        let accepts = (0..dfa.columns)
            .filter(|&column| dfa.labels[row[column] as usize].matched.is_some())
            .collect();
        graph.states.push(GraphState {
            start: context(starts, dfa.starts.len(), "the start"),
            accepts: context(accepts, dfa.columns, "the end"),
            asks: dfa.labels[state as usize].question.map(|number| number as usize),
        });
        let mut by_target: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (column, to) in row
            .iter()
            .enumerate()
            .filter_map(|(column, &target)| Some((column, nodes[target as usize]?)))
        {
            by_target.entry(to).or_default().push(column);
        }
        let label = |columns: &[usize]| match (dfa.labels[state as usize].question, columns) {
            (Some(condition), [0]) => format!("not condition {condition}"),
            (Some(condition), [1]) => format!("condition {condition}"),
            (Some(_), _) => "always".to_owned(),
            (None, _) => label(columns, "the end"),
        };
        graph.edges.extend(by_target.iter().map(|(&to, columns)| Edge {
            from,
            to,
            label: label(columns),
        }));
    }
    graph
}
