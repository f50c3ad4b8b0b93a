//! The statics for a plan's groups.

use super::literal::{bytes, option, slice};
use super::machines::extras;
use super::{Emitter, code, record};
use crate::plan::{GroupsPlan, Offset, Plan, Style, TaggedPlan};

fn fixed(offsets: &[Offset]) -> String {
    record(
        "Fixed",
        &[("offsets", slice(offsets.iter().map(|offset| format!("rt::Offset::{offset:?}"))))],
    )
}

impl Emitter<'_> {
    pub(super) fn groups(&mut self, plan: &Plan) -> String {
        let general = match &plan.groups {
            GroupsPlan::Fixed(offsets) => {
                self.declare("GROUPS", |_| ("rt::Fixed<'static>".to_owned(), fixed(offsets)))
            }
            GroupsPlan::Tagged(tagged) => self.tagged(tagged, 2 * plan.names.len()),
            GroupsPlan::Simulated(id) => self.machine(*id),
            GroupsPlan::Derived(terms) => self.declare_struct("GROUPS", "Derived", |this| {
                vec![
                    ("reader", this.reader()),
                    ("terms", bytes(terms)),
                    ("cache_size", this.cache_size()),
                ]
            }),
        };
        let Some((len, offsets)) = &plan.shortest_groups else { return general };
        let shaped = self.declare_struct("SHAPED_GROUPS", "ShapedGroups", |this| {
            let shape = option(plan.shape.as_ref().map(|shape| this.shape(shape)));
            vec![
                ("shape", shape),
                ("len", len.to_string()),
                ("shortest", fixed(offsets)),
                ("general", general),
            ]
        });
        if plan.shape.is_none() {
            return shaped;
        }
        // Called by name, so that the optimiser folds the shape and the offsets into the code.
        self.declare_impl("SpecialisedGroups", "Groups", |_| {
            format!(
                "{RESOLVE} {{\n    rt::Groups::resolve({shaped}, text, found, scratch, slots);\n\
                 }}\n\
                 {CAPTURES} {{\n    rt::Groups::captures({shaped}, search, text, start, slots)\n\
                 }}"
            )
        })
    }

    fn tagged(&mut self, tagged: &TaggedPlan, slots: usize) -> String {
        if tagged.style == Style::Code {
            return self.declare_impl("Captures", "Groups", |this| {
                code::groups(tagged, slots, &this.machines.alphabet, &this.reader())
            });
        }
        let table = self.declare_struct("GROUPS", "Tagged", |this| {
            vec![
                ("reader", this.reader()),
                ("wide", tagged.wide.to_string()),
                ("cells", bytes(&tagged.cells)),
                ("rows", tagged.rows.to_string()),
                ("starts", bytes(&tagged.starts)),
                ("moves", bytes(&tagged.moves)),
                ("extras", extras(&tagged.extras)),
                ("anchored", tagged.anchored.to_string()),
            ]
        });
        if tagged.style == Style::Small {
            return table;
        }
        self.declare("FAST_GROUPS", |this| {
            (
                format!("rt::FastTagged<'static, {}, {}>", this.unit, tagged.wide),
                record("FastTagged", &[("dfa", table)]),
            )
        })
    }
}

const RESOLVE: &str = "fn resolve(&self, text: &[u8], found: rt::Found, \
                       scratch: &mut rt::Scratch, slots: &mut [usize])";
const CAPTURES: &str = "fn captures(&self, search: &dyn rt::Search<u8>, text: &[u8], \
                        start: usize, slots: &mut [usize]) -> bool";
