//! A lexer's [`TokenCode`] as functions.
//!
//! A state that only one other leads to is written inside that one's arm. The others are labelled
//! blocks, and those that share a cycle share a function. So no function recurses, even in a debug
//! build, and each is small. The optimiser inlines a call or makes a jump of it.

use std::fmt::Write;

use regex_core::cost::tokens::MAX_INLINED_STATES;
use regex_core::text::ByteSet;

use super::flow::{Flow, in_flow_order};
use super::{Emit, Emitter, indent, listed, literal};
use crate::parts::{
    ErrorSpan, KeywordTable, Keywords, LexerPlan, TokenCode, TokenState, TokenStep, byte_ranges,
};

/// Bytes in a class, up to which they are compared one by one and not looked up.
const FEW_BYTES: usize = 3;
/// Arms inside each other. rustc recurses on them.
const DEEPEST: usize = 16;
/// The state in which a token starts.
const START: usize = 0;

/// The parameters of each function but the first, and the arguments for them.
const PARAMETERS: &str = "lexer: &mut rt::LexerState, text: &[u8], mut at: usize, mut saved: usize";
const ARGUMENTS: &str = "lexer, text, at, saved";

struct Writer<'c, 'p> {
    code: &'c TokenCode,
    out: &'c mut Emitter<'p>,
    /// The blocks of each function. Each is called only by those before it.
    flows: Vec<Flow>,
    /// The function of each state that is a block, and the one that is being written.
    functions: Vec<Option<usize>>,
    present: usize,
    /// The classes that are looked up, eight to a table.
    classes: Vec<ByteSet>,
}

fn function(may_inline: bool, name: &str, parameters: &str, body: &str) -> String {
    let inline = if may_inline { "inline" } else { "inline(never)" };
    format!(
        "#[{inline}]\n\
         #[allow(unused, unreachable_code, clippy::all, clippy::pedantic, clippy::nursery)]\n\
         fn {name}({parameters}) -> usize {{\n    {}\n}}",
        indent(body)
    )
}

impl TokenCode {
    /// Writes `fn token`, and what that calls.
    pub(super) fn emit_items(&self, plan: &LexerPlan, out: &mut Emitter<'_>) {
        let (mut flows, mut functions) = (Vec::new(), vec![None; self.states.len()]);
        for blocks in self.cycles() {
            blocks.iter().for_each(|&state| functions[state] = Some(flows.len()));
            flows.push(Flow::new(blocks));
        }
        let count = flows.len();
        let mut writer =
            Writer { code: self, out, flows, functions, present: 0, classes: Vec::new() };
        for index in 0..count {
            writer.present = index;
            let is_apart = writer.flows[index].present().is_some_and(|first| self.is_apart(first));
            while let Some(state) = writer.flows[index].present() {
                let code = writer.state(state);
                writer.flows[index].push(code);
            }
            let body =
                std::mem::replace(&mut writer.flows[index], Flow::new(Vec::new())).finish("{}");
            writer.out.push(&if index == START {
                let body = format!(
                    "let (mut at, mut saved, state) = (lexer.end, rt::UNMATCHED, 0);\n{body}"
                );
                function(true, "token", "lexer: &mut rt::LexerState, text: &[u8]", &body)
            } else {
                let (name, parameters) =
                    (format!("part_{index}"), format!("{PARAMETERS}, mut state: u32"));
                function(!is_apart && !self.is_large(), &name, &parameters, &body)
            });
        }
        for (index, classes) in writer.classes.chunks(8).enumerate() {
            let bits =
                |byte| classes.iter().rfold(0, |bits, it| bits << 1 | u8::from(it.contains(byte)));
            let table = literal::bytes(&Vec::from_iter((0..=u8::MAX).map(bits)));
            out.push(&format!("static CLASSES_{index}: [u8; 256] = *{table};"));
        }
        out.push(&function(!self.is_large(), "back", PARAMETERS, &self.back(plan)));
        self.keywords.iter().for_each(|keywords| keywords.emit_items(out));
    }

    /// The states that are blocks, in groups that share a cycle, and in the order of their code.
    fn cycles(&self) -> Vec<Vec<usize>> {
        let mut targets = vec![Vec::new(); self.states.len()];
        for (state, targets) in self.states.iter().zip(&mut targets) {
            let reads = |&target: &usize| self.states[target].only_step().is_none();
            targets.extend(state.steps().into_iter().filter_map(TokenStep::target).filter(reads));
        }
        let order = in_flow_order(&targets, &[Some(START)]);
        let mut sources = vec![Vec::new(); targets.len()];
        order
            .iter()
            .for_each(|&state| targets[state].iter().for_each(|&to| sources[to].push(state)));
        // As Kosaraju has it, what leads to a state and is in no earlier group shares its cycle.
        let (mut groups, mut cycles) = (vec![None; targets.len()], Vec::new());
        let mut depths = vec![0; targets.len()];
        for &state in &order {
            let mut pending = vec![state];
            while let Some(member) = pending.pop() {
                if groups[member].is_none() {
                    groups[member] = Some(cycles.len());
                    pending.extend(&sources[member]);
                }
            }
            let group = groups[state].expect("it has just been given one");
            cycles.resize(cycles.len().max(group + 1), Vec::new());
            let is_block = sources[state].len() != 1
                || self.states[state].run != ByteSet::EMPTY
                || self.is_apart(state)
                || (self.is_large() && sources[state] == [START])
                || depths[state] > DEEPEST;
            let depth = if is_block { 0 } else { depths[state] };
            targets[state].iter().for_each(|&to| depths[to] = depth + 1);
            cycles[group].extend(is_block.then_some(state));
        }
        cycles.retain(|blocks| !blocks.is_empty());
        cycles
    }

    /// Whether `state` is there to keep the decoding of characters out of the usual path.
    fn is_apart(&self, state: usize) -> bool {
        !self.is_plain && !self.states[state].chars.is_empty()
    }

    /// Whether its functions have to be kept apart, since rustc is slow on a large one.
    fn is_large(&self) -> bool {
        self.states.len() > MAX_INLINED_STATES
    }

    fn is_name(&self, action: u32) -> bool {
        self.keywords.as_ref().is_some_and(|keywords| keywords.names.contains(&action))
    }

    /// The body of `back`, for when the automaton has failed.
    fn back(&self, plan: &LexerPlan) -> String {
        let mut error = "lexer.start + 1".to_owned();
        if plan.errors == ErrorSpan::Read {
            error = "if at > lexer.start { at } else { at + 1 }".to_owned();
        }
        if self.is_str {
            error = format!("rt::pass_trailing(text, {error})");
        }
        let note = if plan.memoizer.with.0.is_some() { "lexer.read_in_vain(at);\n" } else { "" };
        let action = match &self.keywords {
            Some(Keywords { names, .. }) => {
                let names = Vec::from_iter(names.iter().map(u32::to_string)).join(" | ");
                format!(
                    "match saved {{ {names} => name(lexer, text, lexer.end, saved), _ => saved }}"
                )
            }
            None => "saved".to_owned(),
        };
        format!("if saved == rt::UNMATCHED {{ lexer.end = {error}; }}\n{note}{action}")
    }
}

impl Keywords {
    /// Writes `fn name`, which ends a token that may be a keyword.
    fn emit_items(&self, out: &mut Emitter<'_>) {
        let mut body = "lexer.end = at;\n".to_owned();
        for (index, KeywordTable { words, multiplier, slots }) in self.tables.iter().enumerate() {
            let mut keywords = vec!["rt::Keyword::new(b\"\", 0)".to_owned()];
            for (text, action) in words {
                keywords.push(format!("rt::Keyword::new({}, {action})", literal::text_bytes(text)));
            }
            out.push(&format!(
                "const KEYWORDS_{index}: rt::Keywords = rt::Keywords {{\n    \
                     multiplier: {multiplier:#x},\n    slots: {},\n    keywords: &{},\n\
                 }};",
                indent(&literal::bytes(slots)),
                indent(&listed(&keywords, "[", "]"))
            ));
            _ = writeln!(body, "saved = KEYWORDS_{index}.action(text, lexer.start, at, saved);");
        }
        out.push(&function(self.tables.len() == 1, "name", PARAMETERS, &(body + "saved")));
    }
}

fn size(bytes: ByteSet) -> usize {
    bytes.0.iter().map(|word| word.count_ones() as usize).sum()
}

/// A pattern that names each of `bytes`. rustc makes one jump of such arms, but tests each range.
fn each_of(bytes: ByteSet) -> String {
    Vec::from_iter(bytes.iter().map(literal::byte)).join(" | ")
}

impl Writer<'_, '_> {
    /// The table and the bit of a class that agrees with `bytes` outside `ruled_out`.
    fn class(&mut self, bytes: ByteSet, ruled_out: ByteSet) -> String {
        let known = self.classes.iter().position(|&class| class & !ruled_out == bytes);
        let index = known.unwrap_or_else(|| {
            self.classes.push(bytes);
            self.classes.len() - 1
        });
        format!("&CLASSES_{}, {}", index / 8, 1 << (index % 8))
    }

    /// A pattern for `Some` of `bytes`, which may also take those that are `ruled_out`.
    fn pattern(&mut self, bytes: ByteSet, ruled_out: ByteSet) -> String {
        match byte_ranges(bytes)[..] {
            _ if size(bytes) <= FEW_BYTES => format!("rt::Some({})", each_of(bytes)),
            [(first, last)] => {
                format!("rt::Some({}..={})", literal::byte(first), literal::byte(last))
            }
            _ => format!(
                "rt::Some(&byte) if rt::is_in_class(byte, {})",
                self.class(bytes, ruled_out)
            ),
        }
    }

    /// Statements before the state's first test.
    fn prelude(&mut self, state: usize) -> String {
        let TokenState { run, skip, bytes, .. } = &self.code.states[state];
        if state == START {
            let read =
                "let rt::Some(mut first) = text.get(at) else { return lexer.stop_at(at) };\n";
            // The second read keeps this a branch. Adding the outcome would delay every token.
            let blank = "if *first == b' ' {\n    \
                             if let (rt::Some(next), false) = (text.get(at + 1), lexer.is_partial) {\n        \
                                 (at, first) = (at + 1, next);\n    \
                             }\n\
                         }\n";
            let blank = if self.code.passes_blank { blank } else { "" };
            return format!("{read}{blank}lexer.start = at;\n");
        } else if *run == ByteSet::EMPTY {
            return String::new();
        }
        let class = self.class(*run, ByteSet::EMPTY);
        let by_bytes = format!("at = rt::pass_class(text, at, {class});\n");
        let Some(skip) = skip else { return by_bytes };
        let (is_whole, skip) = (skip.bytes().count() == size(*run), skip.emit(self.out));
        let by_vectors = if is_whole {
            format!("at = rt::skip_class(text, at, &const {{ {skip} }}, {class});\n")
        } else {
            format!("at = const {{ {skip} }}.skip(text, at);\n{by_bytes}")
        };
        // In a word of another script a vector would stop at once, at each letter.
        let spells_on = |(step, bytes): &(TokenStep, ByteSet)| {
            matches!(step, TokenStep::Go { .. }) && bytes.first() >= Some(0xC2)
        };
        if bytes.iter().any(spells_on) && (0xC2..=0xFF).all(|lead| !run.contains(lead)) {
            return format!(
                "if let rt::Some(..0xC2) = text.get(at) {{ {} }}\n",
                by_vectors.trim_end()
            );
        }
        by_vectors
    }

    /// The code of a state, which is the present block or inside it.
    fn state(&mut self, state: usize) -> String {
        let own @ TokenState { run, bytes, at_end, waits, .. } = &self.code.states[state];
        if let Some(step) = own.only_step().filter(|_| state != START) {
            return self.step(step, "");
        }
        let prelude = self.prelude(state);
        let stops = bytes.iter().filter(|(step, _)| step.target().is_none());
        let otherwise = stops.max_by_key(|(_, bytes)| size(*bytes)).map_or(*at_end, |stop| stop.0);
        let (mut arms, mut ruled_out) = (String::new(), *run);
        if state == START && !self.code.is_plain {
            ruled_out = self.first_arms(&mut arms);
        }
        let mut smallest_first = Vec::new();
        for &(step, bytes) in
            bytes.iter().filter(|it| it.0 != otherwise && it.1 & ruled_out != it.1)
        {
            let place = smallest_first.partition_point(|(_, other)| size(*other) <= size(bytes));
            smallest_first.insert(place, (step, bytes));
        }
        for (step, bytes) in smallest_first {
            let pattern = if state == START && !self.code.is_plain && bytes.first() < Some(0x80) {
                format!("rt::Some({})", each_of(bytes))
            } else {
                self.pattern(bytes, ruled_out)
            };
            ruled_out = ruled_out | bytes;
            _ = write!(arms, "\n{pattern} => {},", self.step(step, "at += 1;"));
        }
        if !own.chars.is_empty() {
            _ = write!(arms, "\nrt::Some(&lead @ 0x80..) => {},", self.long_char(own));
        }
        if *waits && state != START {
            arms += "\nrt::None if lexer.is_partial => return lexer.stop_at(lexer.start),";
        }
        if *at_end != otherwise && state != START {
            _ = write!(arms, "\nrt::None => {},", self.step(*at_end, ""));
        }
        let otherwise = self.step(otherwise, "");
        let next = if state == START { "rt::Some(first)" } else { "text.get(at)" };
        format!("{prelude}match {next} {{{}\n    _ => {otherwise},\n}}", indent(&arms))
    }

    /// Writes the arms for the likeliest first bytes of a token, and gives those bytes.
    ///
    /// They are tests, which are quicker than the jump that follows: one for names, and one for the
    /// bytes that are a whole token each. A jump to an arm for each would often be mispredicted.
    fn first_arms(&mut self, arms: &mut String) -> ByteSet {
        let letters = ByteSet::from_iter(b'a'..=b'z');
        let own = &self.code.states[START].bytes;
        let is_name = |(step, bytes): &&(TokenStep, ByteSet)| {
            matches!(step, TokenStep::Go { .. }) && 2 * size(*bytes & letters) > size(letters)
        };
        let names = own.iter().find(is_name).map_or(ByteSet::EMPTY, |&(step, bytes)| {
            let pattern = self.pattern(bytes, ByteSet::EMPTY);
            _ = write!(arms, "\n{pattern} => {},", self.step(step, "at += 1;"));
            bytes
        });
        let (mut all, mut actions) = (ByteSet::EMPTY, vec![0; 256]);
        for &(step, bytes) in own.iter().filter(|(_, bytes)| *bytes != names) {
            if let TokenStep::Go { state, .. } = step
                && let Some(TokenStep::Finish(action @ ..256)) = self.code.states[state].only_step()
                && !self.code.is_name(action)
            {
                all = all | bytes;
                bytes.iter().for_each(|byte| actions[usize::from(byte)] = action as u8);
            }
        }
        if size(all) <= FEW_BYTES {
            return names;
        }
        self.out.push(&format!("static ACTIONS: [u8; 256] = *{};", literal::bytes(&actions)));
        let pattern = self.pattern(all, names);
        let finish = "{ lexer.end = at + 1; return ACTIONS[*first as usize] as usize }";
        _ = write!(arms, "\n{pattern} => {finish},");
        all | names
    }

    /// A `match` on the minterm of the character at `at`, whose first byte is `lead`.
    fn long_char(&mut self, TokenState { run, chars, read_leads, .. }: &TokenState) -> String {
        let mut arms = String::new();
        for (index, (step, minterms)) in chars.iter().enumerate() {
            let mut pattern = Vec::from_iter(minterms.iter().map(u32::to_string)).join(" | ");
            if index + 1 == chars.len() {
                pattern = "_".to_owned();
            }
            let mut code = self.step(*step, "at = after;");
            if *step == TokenStep::Back && *read_leads != ByteSet::EMPTY {
                let class = self.class(*read_leads, ByteSet::EMPTY);
                code = format!("{{ at += rt::is_in_class(lead, {class}) as usize; {code} }}");
            }
            _ = write!(arms, "\n({pattern}, after) => {code},");
        }
        let view = self.out.name(self.code.view);
        let mut read = format!("{view}.alphabet.after(text, at)");
        if *run != ByteSet::EMPTY && !self.code.is_plain {
            // Where whole words are read, the short cut is worth inlining.
            read = format!("{view}.alphabet.trie.after(text, at).unwrap_or_else(|| {read})");
        }
        format!("match {read} {{{}\n}}", indent(&arms))
    }

    /// `advance` is the statement that moves past what has been read.
    fn step(&mut self, step: TokenStep, advance: &str) -> String {
        let (state, saves, advance) = match step {
            TokenStep::Go { state, saves } => (state, saves, advance),
            TokenStep::Decode(state) => (state, None, ""),
            TokenStep::Finish(action) => return self.finish(action),
            TokenStep::Back => return format!("return back({ARGUMENTS})"),
        };
        let save = saves.map_or(String::new(), |it| format!("(lexer.end, saved) = (at, {it}); "));
        let next = match self.functions[state] {
            Some(function) if function == self.present => self.flows[function].jump(state),
            Some(function) => {
                format!(
                    "return part_{function}({ARGUMENTS}, {})",
                    self.flows[function].entry(state)
                )
            }
            None => self.state(state),
        };
        if next.contains('\n') {
            format!("{{\n    {save}{advance}\n    {}\n}}", indent(&next))
        } else {
            format!("{{ {save}{advance} {next} }}")
        }
    }

    fn finish(&self, action: u32) -> String {
        if self.code.is_name(action) {
            format!("return name(lexer, text, at, {action})")
        } else {
            format!("{{ lexer.end = at; return {action} }}")
        }
    }
}
