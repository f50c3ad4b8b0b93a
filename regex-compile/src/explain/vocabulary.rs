//! A set of characters as a formula over classes that have names, such as `\d` and `\p{Greek}`.

use super::ranges::{CHARS, Ranges, common, merged, size, without};
use crate::Options;
use crate::syntax::{Node, parse};

/// Some of a vocabulary's names, one to a bit.
type Names = u32;

/// The characters that are in just the same named classes.
struct Region {
    within: Names,
    members: Ranges,
}

/// The characters that are in all of some named classes and in none of some others.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Product<'v> {
    pub within: Vec<&'v str>,
    pub outside: Vec<&'v str>,
}

/// The union of the products and `added`, less `removed`.
pub(super) struct Formula<'v> {
    pub products: Vec<Product<'v>>,
    pub added: Ranges,
    pub removed: Ranges,
}

impl Formula<'_> {
    /// How many names and ranges a reader has to take in.
    pub fn length(&self) -> usize {
        let names =
            self.products.iter().map(|product| product.within.len() + product.outside.len());
        names.sum::<usize>() + self.added.len() + self.removed.len()
    }
}

pub(super) struct Vocabulary {
    names: Vec<String>,
    regions: Vec<Region>,
}

/// Each `\p{…}` and `\pL` in `text`, with `\P` as `\p`. Some may prove to be no class.
fn properties(text: &str) -> impl Iterator<Item = String> {
    text.split('\\').skip(1).filter_map(|escape| {
        let name = escape.strip_prefix(['p', 'P'])?;
        let end = if name.starts_with('{') { name.find('}')? } else { 0 };
        name.get(..=end).filter(|name| name.is_ascii()).map(|name| format!(r"\p{name}"))
    })
}

impl Vocabulary {
    /// The properties that `source` spells, and Perl's classes.
    pub fn new(source: &str) -> Self {
        let mut names: Vec<String> = Vec::new();
        let mut regions = vec![Region { within: 0, members: CHARS.to_vec() }];
        let mut add = |name: String| {
            let is_new = !names.contains(&name) && names.len() < Names::BITS as usize;
            let parsed = is_new.then(|| parse(&name, &Options::default()).ok()).flatten();
            let Some(Node::Class(class)) = parsed.map(|parsed| parsed.root) else { return };
            let split = |Region { within, members }| {
                let inside = common(&members, &class.ranges);
                let outside = Region { within, members: without(&members, &class.ranges) };
                [Region { within: within | 1 << names.len(), members: inside }, outside]
            };
            regions =
                regions.drain(..).flat_map(split).filter(|it| !it.members.is_empty()).collect();
            names.push(name);
        };
        [r"\d", r"\s", r"\w"]
            .map(String::from)
            .into_iter()
            .chain(properties(source))
            .for_each(&mut add);
        Self { names, regions }
    }

    /// A formula for exactly `set`: names for the regions that it mostly holds, and ranges for the
    /// rest. `None` if it takes no name.
    pub fn formula(&self, set: &[(u32, u32)]) -> Option<Formula<'_>> {
        let is_held =
            |region: &&Region| 2 * size(&common(&region.members, set)) > size(&region.members);
        let (held, others): (Vec<_>, Vec<_>) = self.regions.iter().partition(is_held);
        let named = merged(held.iter().flat_map(|region| &region.members).copied().collect());
        let mut formula = Formula {
            products: Vec::new(),
            added: without(set, &named),
            removed: without(&named, set),
        };

        let mut uncovered = held;
        while let Some((within, tested)) = self.widest_product(&uncovered, &others) {
            if tested == 0 {
                return None;
            }
            uncovered.retain(|region| (region.within ^ within) & tested != 0);
            let (within, outside) = (self.spell(tested & within), self.spell(tested & !within));
            formula.products.push(Product { within, outside });
        }
        formula.products.sort();
        (!formula.products.is_empty()).then_some(formula)
    }

    /// The product that covers most of `wanted` and none of `unwanted`, as the names that a region
    /// is within and those of them that matter.
    fn widest_product(&self, wanted: &[&Region], unwanted: &[&Region]) -> Option<(Names, Names)> {
        let covered = |regions: &[&Region], within: Names, tested: Names| {
            regions.iter().filter(|region| (region.within ^ within) & tested == 0).count()
        };
        // Which names are needless depends on the order of trying, so two orders are tried.
        let widen = |&&Region { within, .. }: &&Region| {
            let bits = (0..self.names.len()).map(|index| 1 << index);
            let drop_if_needless = |tested: Names, bit: &Names| {
                if covered(unwanted, within, tested & !bit) == 0 { tested & !bit } else { tested }
            };
            [bits.clone().collect(), bits.rev().collect()].map(|mut order: Vec<Names>| {
                // A name that the region is outside says less, so those are dropped first.
                order.sort_by_key(|bit| within & bit != 0);
                (within, order.iter().fold(order.iter().sum(), drop_if_needless))
            })
        };
        let merit = |&(within, tested): &(Names, Names)| {
            (covered(wanted, within, tested), tested.count_zeros())
        };
        wanted.iter().flat_map(widen).max_by_key(merit)
    }

    fn spell(&self, names: Names) -> Vec<&str> {
        let chosen = self.names.iter().enumerate().filter(|(index, _)| names >> index & 1 == 1);
        chosen.map(|(_, name)| name.as_str()).collect()
    }
}
